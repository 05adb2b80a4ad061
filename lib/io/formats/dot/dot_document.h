// The text of a DOT graph, and where its edges stand in it, so that it can be printed with fewer.
#ifndef EDGEKIT_IO_FORMATS_DOT_DOT_DOCUMENT_H
#define EDGEKIT_IO_FORMATS_DOT_DOT_DOCUMENT_H

#include "graph/edges.h"

// Offsets into the text, or indexes into an array.
struct dot_span {
    size_t begin, end;
};

// A vertex where a statement names it.
struct dot_mention {
    vertex_t vertex;
    uint32_t port; // an index into `ports` plus 1, or 0
};

// One pair that a statement joins. In a strict graph or under a key, several are the same edge.
struct dot_link {
    struct dot_mention tail, head;
    uint32_t edge;
};

// An edge statement is flat if its ends are only vertices, or bare vertices in braces. It is then
// one piece. Any other has subgraphs that must stay, and its pieces are the text between and after
// them.
enum dot_piece_kind {
    PIECE_FLAT,
    PIECE_ARROW,
    PIECE_ENDING, // the attributes and the semicolon
};

// Text that must change if one of its statement's links is dropped.
struct dot_piece {
    struct dot_span text;
    uint32_t attributes_at, attributes_length; // within `text`
    uint32_t first_link, link_count;
    // A passage is a run of statements in one subgraph and under the same defaults for vertices.
    uint32_t passage;
    // Vertices below this one lose nothing if the statement no longer names them.
    vertex_t first_dependent;
    enum dot_piece_kind kind;
};

struct dot_spans {
    struct dot_span *items;
    size_t count, room;
};

struct dot_document {
    char *text;
    size_t length;
    bool directed;
    struct dot_piece *pieces; // in the order of the text
    size_t piece_count, piece_room;
    struct dot_link *links;
    size_t link_count, link_room;
    struct dot_spans spellings; // by vertex
    struct dot_spans ports;     // each with its colon
};

enum status dot_spans_push(struct dot_spans *spans, struct dot_span span);
enum status dot_document_add_piece(struct dot_document *document, struct dot_piece piece);
enum status dot_document_add_link(struct dot_document *document, struct dot_link link);

// Keeps the spelling if the vertex is new. Vertices must come in the order of their numbers.
enum status dot_document_spell(struct dot_document *document, vertex_t vertex,
                               struct dot_span spelling);

// The document may be NULL.
void dot_document_free(struct dot_document *document);

#endif
