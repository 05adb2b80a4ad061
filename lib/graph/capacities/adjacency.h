// An undirected graph with capacities, as adjacency arrays in compressed sparse row (CSR) form.
#ifndef EDGEKIT_GRAPH_CAPACITIES_ADJACENCY_H
#define EDGEKIT_GRAPH_CAPACITIES_ADJACENCY_H

#include "graph/capacities/capacity.h"

// Packed, since padding would be a quarter of a graph with wide capacities.
struct __attribute__((packed, aligned(4))) neighbour {
    vertex_t vertex;
    capacity_t capacity;
};

// The neighbours of v are neighbours[first[v]] up to neighbours[first[v + 1]]. Every edge stands
// at both its ends; capacities are positive, and there are no loops or parallel edges.
struct adjacency {
    vertex_t vertex_count;
    uint32_t *first;
    struct neighbour *neighbours;
};

#define edge_slice_count WIDTH_NAME(edge_slice_count)
#define adjacency_build WIDTH_NAME(adjacency_build)
#define adjacency_merge_parallel WIDTH_NAME(adjacency_merge_parallel)
#define adjacency_free WIDTH_NAME(adjacency_free)

// Into how many slices to cut a pass over the edges, if each slice needs an array over the
// vertices.
size_t edge_slice_count(const struct network *network);

// Takes each of the network's edges as undirected, adds up parallel ones and drops those of
// capacity 0. Neighbours keep the order of the input.
enum status adjacency_build(const struct network *network, struct adjacency *graph);

// The last step in making a graph: adds up the repeats in each vertex's list, in place. Frees the
// graph if it fails.
enum status adjacency_merge_parallel(struct adjacency *graph);

void adjacency_free(struct adjacency *graph);

static inline capacity_t adjacency_degree(const struct adjacency *graph, vertex_t vertex) {
    capacity_t degree = 0;
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
        degree += graph->neighbours[arc].capacity;
    return degree;
}

#endif
