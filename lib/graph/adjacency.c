#include "graph/adjacency.h"

#include "base/memory.h"
#include "graph/capacity.h"

static void scatter_edges(const struct network *network, struct adjacency *graph) {
    const capacity_t *capacities = network_capacities(network);
    uint32_t *next = graph->first + 1;
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        next[network->ends[edge].from + 1] += capacities[edge] > 0;
        next[network->ends[edge].to + 1] += capacities[edge] > 0;
    }
    for (vertex_t v = 0; v < graph->vertex_count; v++)
        next[v + 1] += next[v];
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const struct vertex_pair ends = network->ends[edge];
        if (capacities[edge] == 0)
            continue;
        graph->neighbours[next[ends.from]++] = (struct neighbour){ends.to, capacities[edge]};
        graph->neighbours[next[ends.to]++] = (struct neighbour){ends.from, capacities[edge]};
    }
}

// `end_of_last` holds, for each vertex, one past the place where it was last written.
static void merge_parallel_edges(struct adjacency *graph, uint32_t *end_of_last) {
    uint32_t kept = 0;
    for (vertex_t v = 0; v < graph->vertex_count; v++) {
        const uint32_t begin = graph->first[v];
        graph->first[v] = kept;
        for (uint32_t at = begin; at < graph->first[v + 1]; at++) {
            const struct neighbour neighbour = graph->neighbours[at];
            if (end_of_last[neighbour.vertex] > graph->first[v]) {
                graph->neighbours[end_of_last[neighbour.vertex] - 1].capacity += neighbour.capacity;
            } else {
                graph->neighbours[kept++] = neighbour;
                end_of_last[neighbour.vertex] = kept;
            }
        }
    }
    graph->first[graph->vertex_count] = kept;
}

enum status adjacency_build(const struct network *network, struct adjacency *graph) {
    graph->vertex_count = network->vertex_count;
    graph->first = memory_zeroed((size_t)network->vertex_count + 2, sizeof *graph->first);
    graph->neighbours = memory_array(2 * network->edge_count, sizeof *graph->neighbours);
    uint32_t *end_of_last = memory_zeroed(network->vertex_count, sizeof *end_of_last);
    const bool allocated = graph->first && graph->neighbours && end_of_last;
    if (allocated) {
        scatter_edges(network, graph);
        merge_parallel_edges(graph, end_of_last);
    } else {
        adjacency_free(graph);
    }
    memory_free(end_of_last);
    return allocated ? STATUS_OK : STATUS_NO_MEMORY;
}

void adjacency_free(struct adjacency *graph) {
    memory_free(graph->first);
    memory_free(graph->neighbours);
    *graph = (struct adjacency){0};
}
