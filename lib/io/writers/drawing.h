// Prints a whole graph as DOT, with an answer marked on it in colour.
#ifndef EDGEKIT_IO_WRITERS_DRAWING_H
#define EDGEKIT_IO_WRITERS_DRAWING_H

#include "graph/point_set.h"
#include "io/writers/writer.h"

struct drawing {
    const struct edge_list *edges;
    bool directed;
    const bool *is_marked_edge;
    const bool *is_marked_vertex; // or NULL
    // The amount on an edge, or NULL. A negative amount runs backwards; the ends are not used.
    struct printed_edge (*fetch_flow)(const void *context, size_t edge);
    const void *context;
    const struct point_set *points; // or NULL; vertices with two coordinates are pinned there
};

// The output reads back as the same graph, with its vertices and edges in the same order.
enum status write_drawing(struct output *output, const struct names *names,
                          const struct drawing *drawing);

#endif
