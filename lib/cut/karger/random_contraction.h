// Contraction of edges drawn in proportion to their capacity.
#ifndef EDGEKIT_CUT_KARGER_RANDOM_CONTRACTION_H
#define EDGEKIT_CUT_KARGER_RANDOM_CONTRACTION_H

#include "base/memory.h"
#include "base/random.h"
#include "graph/capacities/capacity.h"

struct drawable_edge {
    struct vertex_pair ends;
    capacity_t start; // the total capacity of the edges before it
};

// Connected, and without loops. One more edge stands after the last, for its `start`.
struct multigraph {
    vertex_t vertex_count;
    size_t edge_count;
    struct drawable_edge *edges;
};

// A multigraph that was contracted from another, and the arrays to do so.
struct contraction {
    struct multigraph graph;
    vertex_t *home; // for each vertex of the other
    vertex_t *sets;
};

#define multigraph_from_network WIDTH_NAME(multigraph_from_network)
#define contraction_new WIDTH_NAME(contraction_new)
#define contract_at_random WIDTH_NAME(contract_at_random)

// The caller of these two tests pool->failed. The sizes are those of the graph to be contracted.
struct multigraph multigraph_from_network(struct pool *pool, const struct network *network);
struct contraction contraction_new(struct pool *pool, vertex_t vertex_count, size_t edge_count);

// Contracts until `target` vertices are left, which is at least 2 and at most the graph's number.
void contract_at_random(const struct multigraph *graph, vertex_t target, struct random *random,
                        struct contraction *result);

static inline capacity_t multigraph_capacity(const struct multigraph *graph, size_t edge) {
    return graph->edges[edge + 1].start - graph->edges[edge].start;
}

// The least chance that a given minimum cut survives a contraction to `target` vertices.
static inline double survival_chance(vertex_t vertex_count, vertex_t target) {
    return (double)target * (target - 1) / ((double)vertex_count * (vertex_count - 1));
}

#endif
