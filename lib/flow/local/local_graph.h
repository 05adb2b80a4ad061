// An undirected graph in CSR form whose arcs know their reverses, for local flows.
//
// It differs from graph/capacities/adjacency.h in keeping capacities apart from heads. It is never
// written to, so threads share it, and each flow copies only the capacities.
#ifndef EDGEKIT_FLOW_LOCAL_LOCAL_GRAPH_H
#define EDGEKIT_FLOW_LOCAL_LOCAL_GRAPH_H

#include "base/memory.h"
#include "graph/capacities/capacity.h"

struct capacity_edge {
    vertex_t from, to;
    capacity_t capacity;
};

struct local_arc {
    vertex_t head;
    uint32_t reverse;
};

// The arcs out of v are those from first[v] up to first[v + 1].
struct local_graph {
    vertex_t vertex_count;
    uint32_t arc_count;
    uint32_t *first;
    struct local_arc *arcs;
    capacity_t *capacities; // by arc
    capacity_t *degrees;    // by vertex: the capacity of its edges
};

struct arc_span {
    uint32_t first, end;
};

// Vertices without repeats.
struct vertex_set {
    const vertex_t *members;
    vertex_t count;
};

#define local_graph_build WIDTH_NAME(local_graph_build)

// The edges must be neither loops nor parallel. The graph lives in the pool.
enum status local_graph_build(struct local_graph *graph, struct pool *pool, vertex_t vertex_count,
                              const struct capacity_edge *edges, size_t edge_count);

static inline struct arc_span local_arcs(const struct local_graph *graph, vertex_t vertex) {
    return (struct arc_span){graph->first[vertex], graph->first[vertex + 1]};
}

static inline uint32_t local_arc_count(const struct local_graph *graph, vertex_t vertex) {
    return graph->first[vertex + 1] - graph->first[vertex];
}

#endif
