// Each edge is kept at its lower end, and written afresh at its higher end, where its place is then
// known without a search.
#include "cut/sink/reverse_arcs.h"

#include "base/memory.h"
#include "base/threads.h"
#include "graph/capacities/capacity.h"

enum {
    TASK_ARCS = 1 << 16
};

struct pairing {
    struct adjacency *graph;
    uint32_t *first_higher; // by vertex: where its higher neighbours start
};

static void move_higher_to_end(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct pairing *pairing = context;
    const struct adjacency graph = *pairing->graph;
    for (size_t v = begin; v < end; v++) {
        uint32_t kept = graph.first[v + 1];
        for (uint32_t arc = kept, stop = graph.first[v]; arc > stop; arc--) {
            const struct neighbour neighbour = graph.neighbours[arc - 1];
            graph.neighbours[kept - 1] = neighbour;
            kept -= neighbour.vertex > v;
        }
        pairing->first_higher[v] = kept;
    }
}

uint32_t *pair_reverse_arcs(struct adjacency *graph) {
    const vertex_t vertex_count = graph->vertex_count;
    uint32_t *reverse = memory_array(graph->first[vertex_count], sizeof *reverse);
    uint32_t *start = memory_array(vertex_count, sizeof *start);
    if (!reverse || !start) {
        memory_free(reverse);
        memory_free(start);
        return NULL;
    }
    const size_t tasks = graph->first[vertex_count] / TASK_ARCS + 1;
    parallel_ranges(vertex_count, vertex_count / tasks + 1, move_higher_to_end,
                    &(struct pairing){graph, start});
    // From the top down, so a vertex's start is read before any lower vertex moves it.
    struct neighbour *neighbours = graph->neighbours;
    for (vertex_t v = vertex_count; v-- > 0;)
        for (uint32_t arc = graph->first[v + 1], stop = start[v]; arc-- > stop;) {
            const uint32_t back = --start[neighbours[arc].vertex];
            neighbours[back] = (struct neighbour){v, neighbours[arc].capacity};
            reverse[arc] = back;
            reverse[back] = arc;
        }
    memory_free(start);
    return reverse;
}

void take_back_flow(struct adjacency *graph, const uint32_t *reverse) {
    for (uint32_t arc = 0; arc < graph->first[graph->vertex_count]; arc++)
        if (arc < reverse[arc]) {
            struct neighbour *forth = &graph->neighbours[arc],
                             *back = &graph->neighbours[reverse[arc]];
            forth->capacity = back->capacity = (forth->capacity + back->capacity) / 2;
        }
}

static uint32_t arc_to_lower(const struct adjacency *graph, vertex_t vertex, vertex_t lower) {
    uint32_t arc = graph->first[vertex];
    for (uint32_t length = graph->first[vertex + 1] - arc; length > 1; length -= length / 2)
        arc += graph->neighbours[arc + length / 2].vertex <= lower ? length / 2 : 0;
    return arc;
}

// Both arcs of a pair start with the sum of the two directions, and each loses the other's share.
void direct_capacities(struct adjacency *graph, const uint32_t *reverse,
                       const struct network *network, bool reversed) {
    const capacity_t *capacities = network_capacities(network);
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        if (capacities[edge] == 0)
            continue;
        const vertex_t from = network->ends[edge].from, to = network->ends[edge].to;
        const uint32_t down = arc_to_lower(graph, MAX(from, to), MIN(from, to));
        graph->neighbours[(from < to) != reversed ? down : reverse[down]].capacity -=
            capacities[edge];
    }
}
