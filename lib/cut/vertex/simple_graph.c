#include "cut/vertex/simple_graph.h"

#include "cut/bucket_queue.h"

#include <string.h>

// `pairs` has space for every edge's reverse after it.
static enum status build_undirected(vertex_t vertex_count, struct vertex_pair *pairs, size_t count,
                                    struct digraph *graph) {
    for (size_t edge = 0; edge < count; edge++)
        pairs[count + edge] = (struct vertex_pair){pairs[edge].to, pairs[edge].from};
    return digraph_build(vertex_count, pairs, 2 * count, graph);
}

static enum status build_unsorted(const struct network *network, struct digraph *graph) {
    if (network->directed)
        return digraph_build(network->vertex_count, network->ends, network->edge_count, graph);
    struct vertex_pair *pairs = memory_array(2 * network->edge_count, sizeof *pairs);
    if (!pairs)
        return STATUS_NO_MEMORY;
    for (size_t edge = 0; edge < network->edge_count; edge++)
        pairs[edge] = network->ends[edge];
    const enum status status =
        build_undirected(network->vertex_count, pairs, network->edge_count, graph);
    memory_free(pairs);
    return status;
}

enum status simple_graph_build(const struct network *network, struct simple_graph *graph) {
    *graph = (struct simple_graph){.directed = network->directed};
    struct digraph unsorted;
    TRY(build_unsorted(network, &unsorted));
    const enum status status = digraph_reverse(&unsorted, &graph->in);
    digraph_free(&unsorted);
    TRY(status);
    digraph_drop_repeats(&graph->in);
    if (graph->directed)
        return digraph_reverse(&graph->in, &graph->out);
    graph->out = graph->in;
    return STATUS_OK;
}

void simple_graph_free(struct simple_graph *graph) {
    if (graph->directed)
        digraph_free(&graph->out);
    digraph_free(&graph->in);
    *graph = (struct simple_graph){0};
}

// Nagamochi and Ibaraki (1992): scan a connected graph in maximum-adjacency order, and keep the
// first k edges that reach each vertex. Returns how many edges that makes. O(m).
static size_t scan_forests(const struct digraph *graph, uint8_t k, struct bucket_queue *queue,
                           uint8_t *reached_by, struct vertex_pair *kept) {
    const uint8_t scanned = UINT8_MAX;
    size_t count = 0;
    buckets_push(queue, 0, 0);
    while (queue->occupied) {
        const vertex_t vertex = buckets_pop(queue);
        if (reached_by[vertex] == scanned)
            continue;
        reached_by[vertex] = scanned;
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
            const vertex_t other = graph->heads[arc];
            if (reached_by[other] < k) {
                kept[count++] = (struct vertex_pair){vertex, other};
                buckets_push(queue, other, ++reached_by[other]);
            }
        }
    }
    return count;
}

enum status simple_graph_sparsify(struct simple_graph *graph, amount_t k) {
    const vertex_t vertex_count = graph->out.vertex_count;
    if (graph->directed || k >= BUCKET_RANKS ||
        k * vertex_count >= digraph_arc_count(&graph->out) / 2)
        return STATUS_OK;
    const size_t most_edges = (size_t)k * vertex_count;
    struct pool pool = {0};
    struct bucket_queue queue = buckets_new(&pool, most_edges);
    uint8_t *reached_by = pool_zeroed(&pool, vertex_count, sizeof *reached_by);
    struct vertex_pair *kept = pool_array(&pool, 2 * most_edges, sizeof *kept);
    enum status status = STATUS_NO_MEMORY;
    if (!pool.failed) {
        const size_t count = scan_forests(&graph->out, (uint8_t)k, &queue, reached_by, kept);
        simple_graph_free(graph);
        status = build_undirected(vertex_count, kept, count, &graph->in);
        graph->out = graph->in;
    }
    pool_release(&pool);
    return status;
}

// Keeps the removed vertices that a search from the starts runs into.
static void keep_border(const struct digraph *graph, const vertex_t *starts, size_t start_count,
                        bool *seen, vertex_t *stack, bool *removed) {
    memset(seen, 0, graph->vertex_count * sizeof *seen);
    size_t depth = 0;
    for (size_t i = 0; i < start_count; i++)
        seen[stack[depth++] = starts[i]] = true;
    while (depth > 0) {
        const vertex_t vertex = stack[--depth];
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
            const vertex_t other = graph->heads[arc];
            if (!seen[other] && !removed[other])
                stack[depth++] = other;
            seen[other] = true;
        }
    }
    for (vertex_t v = 0; v < graph->vertex_count; v++)
        removed[v] &= seen[v];
}

enum status drop_needless_vertices(const struct simple_graph *graph,
                                   const struct terminals *terminals, bool *removed) {
    struct pool pool = {0};
    bool *seen = pool_array(&pool, graph->out.vertex_count, sizeof *seen);
    vertex_t *stack = pool_array(&pool, graph->out.vertex_count, sizeof *stack);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    if (status == STATUS_OK) {
        keep_border(&graph->out, terminals->sources, terminals->source_count, seen, stack, removed);
        keep_border(&graph->in, terminals->sinks, terminals->sink_count, seen, stack, removed);
    }
    pool_release(&pool);
    return status;
}
