// A directed graph without weights, in compressed sparse rows (CSR).
#ifndef EDGEKIT_GRAPH_DIGRAPH_H
#define EDGEKIT_GRAPH_DIGRAPH_H

#include "graph/edges.h"

enum {
    // The functions below allocate this many more heads, so that a short list can be copied whole.
    SPARE_HEADS = 8
};

// The arcs from v lead to heads[first[v]] up to heads[first[v + 1]]. Loops and parallel arcs are
// allowed. A caller may fill in the arrays itself.
struct digraph {
    vertex_t vertex_count;
    uint32_t *first;
    vertex_t *heads;
};

static inline uint32_t digraph_arc_count(const struct digraph *graph) {
    return graph->first[graph->vertex_count];
}

static inline uint32_t digraph_degree(const struct digraph *graph, vertex_t vertex) {
    return graph->first[vertex + 1] - graph->first[vertex];
}

// Each of these leaves nothing to free when it fails.

// Space for the arcs, with `first` all zero.
enum status digraph_allocate(vertex_t vertex_count, size_t arc_count, struct digraph *graph);

// The arcs from each vertex keep their order.
enum status digraph_build(vertex_t vertex_count, const struct vertex_pair *arcs, size_t arc_count,
                          struct digraph *graph);

// Turns every arc round. The heads of each vertex come out ascending.
enum status digraph_reverse(const struct digraph *graph, struct digraph *reversed);

// Leaves one of each run of equal heads; so no parallel arcs, where the heads were ascending.
void digraph_drop_repeats(struct digraph *graph);

void digraph_free(struct digraph *graph);

#endif
