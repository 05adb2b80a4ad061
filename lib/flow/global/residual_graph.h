// The residual graph of the global flow engines, in CSR form. It has no terminals: what they supply
// and take shows as the balances of their neighbours.
#ifndef EDGEKIT_FLOW_GLOBAL_RESIDUAL_GRAPH_H
#define EDGEKIT_FLOW_GLOBAL_RESIDUAL_GRAPH_H

#include "graph/capacities/capacity.h"

// Here capacity_t need only hold four times one inner edge, which often halves the arcs of a
// network whose total needs 64 bits. Sums have this type.
#if CAPACITY_BITS == 32
typedef int64_t excess_t;
#else
typedef capacity_t excess_t;
#endif

#define HEAD_MASK 0x7fffffffU // above MAX_VERTICES

struct residual_arc {
    vertex_t head : 31;
    // Whether the reverse arc has residual capacity, which saves a backward search a cache miss.
    vertex_t is_reversible : 1;
    uint32_t reverse;
    capacity_t residual;
};

// The arcs that leave v are arcs[first[v]] up to arcs[first[v + 1]].
struct residual_graph {
    vertex_t vertex_count;
    uint32_t *first;
    struct residual_arc *arcs;
    excess_t *balance; // an excess where positive, a deficit where negative
};

// Fetches ahead for a loop that scans the arcs of vertices[at] up to vertices[count].
static ALWAYS_INLINE void prefetch_arcs(const struct residual_graph *graph,
                                        const vertex_t *vertices, size_t at, size_t count) {
    enum {
        DISTANCE = 8
    };
    if (at + 2 * DISTANCE >= count)
        return;
    __builtin_prefetch(&graph->first[vertices[at + 2 * DISTANCE]]);
    __builtin_prefetch(&graph->arcs[graph->first[vertices[at + DISTANCE]]]);
    __builtin_prefetch(&graph->arcs[graph->first[vertices[at + DISTANCE] + 1]]);
}

// `amount` is positive. The balances are left to the caller.
static ALWAYS_INLINE void push_on_arc(struct residual_arc *arcs, struct residual_arc *arc,
                                      capacity_t amount) {
    struct residual_arc *reverse = &arcs[arc->reverse];
    arc->residual -= amount;
    arc->is_reversible = true;
    reverse->residual += amount;
    reverse->is_reversible = arc->residual > 0;
}

#endif
