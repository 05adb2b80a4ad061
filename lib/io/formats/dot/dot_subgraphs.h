// The vertices of DOT's subgraphs, and what a named subgraph remembers until it is opened again.
#ifndef EDGEKIT_IO_FORMATS_DOT_DOT_SUBGRAPHS_H
#define EDGEKIT_IO_FORMATS_DOT_DOT_SUBGRAPHS_H

#include "io/formats/dot/dot_edges.h"

#define UNNAMED NO_VERTEX

struct dot_mentions {
    struct dot_mention *items;
    size_t count, room;
};

struct named_subgraph {
    uint64_t serial; // tells it from all other subgraphs, named or not
    struct dot_settings defaults;
    struct dot_spans stretches; // of the log; none is empty
};

// Start from {0}.
struct dot_subgraphs {
    // The vertices as they are named. Those of a subgraph, and of all within it, are one stretch of
    // this log for each time that it was opened.
    struct dot_mentions log;
    size_t pinned; // named subgraphs need the log up to here
    uint64_t serials;
    struct names *words, *paths; // number the names, and the pairs of a parent and a name
    struct named_subgraph *named;
    size_t named_count, named_room;
    bool *is_listed; // by vertex; all false between calls
    size_t listed_room;
};

enum status dot_mentions_push(struct dot_mentions *mentions, struct dot_mention mention);

// Finds or makes the subgraph that has this name within the one whose serial is `parent`.
enum status dot_subgraph_find(struct dot_subgraphs *subgraphs, uint64_t parent, struct text name,
                              vertex_t *number);

// Gives a named subgraph the vertices in the log from `begin` on.
enum status dot_subgraph_extend(struct dot_subgraphs *subgraphs, vertex_t number, size_t begin);

// Lists each vertex of a subgraph once. `stretch` is the one of an UNNAMED subgraph.
enum status dot_subgraph_members(struct dot_subgraphs *subgraphs, vertex_t number,
                                 struct dot_span stretch, struct dot_mentions *members);

void dot_subgraphs_free(struct dot_subgraphs *subgraphs);

#endif
