// Both builders are counting sorts. While arcs are placed, first[v + 1] is the next free place of
// v, so that it ends as the start of v + 1.
#include "graph/digraph.h"

#include "base/memory.h"

enum {
    PREFETCH_DISTANCE = 16
};

enum status digraph_allocate(vertex_t vertex_count, size_t arc_count, struct digraph *graph) {
    *graph = (struct digraph){.vertex_count = vertex_count};
    if (arc_count > UINT32_MAX)
        return STATUS_TOO_LARGE;
    graph->first = memory_zeroed((size_t)vertex_count + 1, sizeof *graph->first);
    graph->heads = memory_array(arc_count + SPARE_HEADS, sizeof *graph->heads);
    if (graph->first && graph->heads)
        return STATUS_OK;
    digraph_free(graph);
    return STATUS_NO_MEMORY;
}

static void degrees_to_starts(uint32_t *places, vertex_t vertex_count) {
    uint32_t start = 0;
    for (vertex_t vertex = 0; vertex < vertex_count; vertex++) {
        const uint32_t degree = places[vertex];
        places[vertex] = start;
        start += degree;
    }
}

enum status digraph_build(vertex_t vertex_count, const struct vertex_pair *arcs, size_t arc_count,
                          struct digraph *graph) {
    TRY(digraph_allocate(vertex_count, arc_count, graph));
    uint32_t *places = graph->first + 1;
    for (size_t arc = 0; arc < arc_count; arc++)
        places[arcs[arc].from]++;
    degrees_to_starts(places, vertex_count);
    for (size_t arc = 0; arc < arc_count; arc++) {
        if (arc + 2 * (size_t)PREFETCH_DISTANCE < arc_count) {
            __builtin_prefetch(&places[arcs[arc + 2 * (size_t)PREFETCH_DISTANCE].from]);
            __builtin_prefetch(&graph->heads[places[arcs[arc + PREFETCH_DISTANCE].from]]);
        }
        graph->heads[places[arcs[arc].from]++] = arcs[arc].to;
    }
    return STATUS_OK;
}

enum status digraph_reverse(const struct digraph *graph, struct digraph *reversed) {
    const uint32_t arc_count = digraph_arc_count(graph);
    TRY(digraph_allocate(graph->vertex_count, arc_count, reversed));
    uint32_t *places = reversed->first + 1;
    for (uint32_t arc = 0; arc < arc_count; arc++)
        places[graph->heads[arc]]++;
    degrees_to_starts(places, graph->vertex_count);
    for (vertex_t tail = 0; tail < graph->vertex_count; tail++)
        for (uint32_t arc = graph->first[tail]; arc < graph->first[tail + 1]; arc++)
            reversed->heads[places[graph->heads[arc]]++] = tail;
    return STATUS_OK;
}

void digraph_drop_repeats(struct digraph *graph) {
    uint32_t kept = 0, arc = 0;
    for (vertex_t tail = 0; tail < graph->vertex_count; tail++) {
        for (vertex_t last = NO_VERTEX; arc < graph->first[tail + 1]; arc++) {
            const vertex_t head = graph->heads[kept] = graph->heads[arc];
            kept += head != last;
            last = head;
        }
        graph->first[tail + 1] = kept;
    }
}

void digraph_free(struct digraph *graph) {
    memory_free(graph->first);
    memory_free(graph->heads);
    *graph = (struct digraph){0};
}
