// An undirected graph that carries flows, and in which a set of vertices can be contracted at a
// cost that follows the size of the set.
#ifndef EDGEKIT_FLOW_LOCAL_LOCAL_GRAPH_H
#define EDGEKIT_FLOW_LOCAL_LOCAL_GRAPH_H

#include "base/memory.h"
#include "graph/capacity.h"

enum {
    MOST_LAYERS = 2
};

struct capacity_edge {
    vertex_t from, to;
    capacity_t capacity;
};

// An arc that is its own twin is dead, and has no residual.
struct local_arc {
    vertex_t head;
    uint32_t twin;
};

struct arc_span {
    uint32_t first, end;
};

// Each layer holds the residuals of one flow, so that threads can share the rest.
struct local_graph {
    vertex_t vertex_count;
    struct arc_span *spans;
    capacity_t *degrees; // the capacity at each vertex
    struct local_arc *arcs;
    uint32_t arc_count, arc_room;
    unsigned layer_count;
    capacity_t *residuals[MOST_LAYERS];
    uint32_t *place; // scratch for contraction
};

// Vertices without repeats.
struct vertex_set {
    const vertex_t *members;
    vertex_t count;
};

#define local_graph_build WIDTH_NAME(local_graph_build)
#define local_graph_clear_layer WIDTH_NAME(local_graph_clear_layer)
#define local_graph_volume WIDTH_NAME(local_graph_volume)
#define local_graph_contract WIDTH_NAME(local_graph_contract)

// The edges must not be loops. The graph lives in the pool.
enum status local_graph_build(struct local_graph *graph, struct pool *pool, vertex_t vertex_count,
                              const struct capacity_edge *edges, size_t edge_count,
                              unsigned layer_count);

static inline capacity_t local_arc_capacity(const struct local_graph *graph, uint32_t arc) {
    return (graph->residuals[0][arc] + graph->residuals[0][graph->arcs[arc].twin]) / 2;
}

static inline uint32_t local_arc_count(const struct local_graph *graph, vertex_t vertex) {
    return graph->spans[vertex].end - graph->spans[vertex].first;
}

// Takes all flow out of a layer.
void local_graph_clear_layer(const struct local_graph *graph, capacity_t *residuals);

// The number of arcs at the set's vertices.
size_t local_graph_volume(const struct local_graph *graph, struct vertex_set set);

// Merges the set into its first member; every layer keeps its flow. Writes to `inner` the graph
// that results from merging all other vertices instead, with the members numbered by their places
// in the set and the rest as set.count. That takes no more edges than the set's volume; returns
// how many.
size_t local_graph_contract(struct local_graph *graph, struct vertex_set set,
                            struct capacity_edge *inner);

#endif
