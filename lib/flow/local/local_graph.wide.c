#include "flow/local/local_graph.h"

static void place_arcs(struct local_graph *graph, const struct capacity_edge *edges,
                       size_t edge_count) {
    // Counts stand two entries up, so that filling the lists leaves their starts in place.
    uint32_t *next = graph->first + 1;
    for (size_t edge = 0; edge < edge_count; edge++) {
        next[edges[edge].from + 1]++;
        next[edges[edge].to + 1]++;
    }
    for (vertex_t v = 1; v < graph->vertex_count; v++)
        next[v] += next[v - 1];
    for (size_t index = 0; index < edge_count; index++) {
        const struct capacity_edge edge = edges[index];
        const uint32_t out = next[edge.from]++, back = next[edge.to]++;
        graph->arcs[out] = (struct local_arc){edge.to, back};
        graph->arcs[back] = (struct local_arc){edge.from, out};
        graph->capacities[out] = graph->capacities[back] = edge.capacity;
    }
}

enum status local_graph_build(struct local_graph *graph, struct pool *pool, vertex_t vertex_count,
                              const struct capacity_edge *edges, size_t edge_count) {
    if (edge_count > UINT32_MAX / 2)
        return STATUS_TOO_LARGE;
    *graph =
        (struct local_graph){.vertex_count = vertex_count, .arc_count = (uint32_t)(2 * edge_count)};
    graph->first = pool_zeroed(pool, (size_t)vertex_count + 2, sizeof *graph->first);
    graph->arcs = pool_array(pool, graph->arc_count, sizeof *graph->arcs);
    graph->capacities = pool_array(pool, graph->arc_count, sizeof *graph->capacities);
    graph->degrees = pool_array(pool, vertex_count, sizeof *graph->degrees);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    place_arcs(graph, edges, edge_count);
    for (vertex_t v = 0; v < vertex_count; v++) {
        capacity_t degree = 0;
        for (uint32_t arc = graph->first[v]; arc < graph->first[v + 1]; arc++)
            degree += graph->capacities[arc];
        graph->degrees[v] = degree;
    }
    return STATUS_OK;
}
