// How the sides of many cuts are handed over one by one, without being copied.
#ifndef EDGEKIT_GRAPH_STRETCHES_H
#define EDGEKIT_GRAPH_STRETCHES_H

#include "graph/edges.h"

// The vertices order[begin] up to order[end], in an order that all the sides share.
struct stretch {
    vertex_t begin, end;
};

// Gets one side, and returns whether to go on.
typedef bool side_visitor(void *context, const struct stretch *stretches, size_t stretch_count);

#endif
