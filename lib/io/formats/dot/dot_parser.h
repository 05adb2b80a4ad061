// What the parts of the DOT reader share.
#ifndef EDGEKIT_IO_FORMATS_DOT_DOT_PARSER_H
#define EDGEKIT_IO_FORMATS_DOT_DOT_PARSER_H

#include "io/formats/dot/dot_subgraphs.h"
#include "io/formats/dot/dot_tokens.h"

// The graph or a subgraph, while it is open.
struct dot_scope {
    const struct dot_scope *outer; // NULL for the graph
    size_t depth;
    uint64_t serial;
    struct dot_settings defaults; // its own
};

// One end of an edge statement.
struct dot_end {
    struct dot_span stretch; // of the subgraphs' log
    bool is_subgraph;
    vertex_t subgraph; // its number, or UNNAMED
    size_t arrow;      // the document's piece for the arrow before it
};

// A statement that starts with a vertex or a subgraph, and may go on to join it to others.
struct dot_chain {
    size_t first_end; // in the parser's `ends`
    bool is_flat;
    size_t first_piece;     // of those that the document got during it
    struct dot_piece piece; // its last piece, or its only one
};

struct plain_batch;

struct dot_parser {
    struct reading *reading;
    struct dot_scanner scanner;
    struct dot_edges edges;
    struct dot_subgraphs subgraphs;
    struct dot_end *ends; // of the statements that are open
    size_t end_count, end_room;
    struct dot_mentions tails, heads;
    struct dot_settings settings; // of the statement at hand
    struct names *keys;
    char *held; // a statement's first name, while the next token tells what it is
    size_t held_room;
    bool has_split_word;
    struct plain_batch *batch;

    struct dot_document *document; // NULL unless the text is kept
    uint32_t passage;              // see struct dot_piece
    uint64_t rich_statements;      // so far: all that do more than name vertices
};

// Where a byte of the look-ahead lies in the document.
static inline size_t dot_offset(const struct dot_parser *parser, const char *byte) {
    return (size_t)(byte - parser->reading->source->bytes);
}

// See struct dot_piece; for a statement that is about to be read.
static inline vertex_t dot_first_dependent(const struct dot_parser *parser,
                                           const struct dot_scope *scope) {
    return scope->outer || !parser->document ? 0 : (vertex_t)parser->document->spellings.count;
}

// Reads from the brace that opens a graph to the token after the one that closes it.
enum status parse_dot_body(struct dot_parser *parser, struct dot_scope *scope);

// Makes the edges between the chain's ends, with the parser's `settings`.
enum status join_dot_chain(struct dot_parser *parser, const struct dot_chain *chain, vertex_t key);

// Reads any statements like `a -> b [weight=3]` that come next, much faster than token by token.
enum status read_plain_statements(struct dot_parser *parser, const struct dot_scope *scope);

#endif
