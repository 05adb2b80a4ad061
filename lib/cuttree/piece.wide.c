#include "cuttree/piece.h"

#include "graph/capacities/adjacency.h"
#include "graph/capacities/capacity.h"

struct piece *piece_new(vertex_t vertex_count, size_t most_edges) {
    struct piece *piece = memory_array(1, sizeof *piece + vertex_count * sizeof(label_t));
    if (!piece)
        return NULL;
    *piece = (struct piece){.vertex_count = vertex_count,
                            .labels = (label_t *)(piece + 1),
                            .edges = memory_array(most_edges, sizeof *piece->edges)};
    if (piece->edges)
        return piece;
    memory_free(piece);
    return NULL;
}

enum status piece_of_network(const struct network *network, struct piece **whole) {
    struct adjacency graph;
    *whole = NULL;
    TRY(adjacency_build(network, &graph));
    struct piece *piece = *whole = piece_new(graph.vertex_count, network->edge_count);
    for (vertex_t v = 0; piece && v < graph.vertex_count; v++) {
        piece->labels[piece->terminal_count++] = v;
        for (uint32_t at = graph.first[v]; at < graph.first[v + 1]; at++)
            if (graph.neighbours[at].vertex < v)
                piece->edges[piece->edge_count++] = (struct capacity_edge){
                    v, graph.neighbours[at].vertex, graph.neighbours[at].capacity};
    }
    adjacency_free(&graph);
    return piece ? STATUS_OK : STATUS_NO_MEMORY;
}

// Copies the edges to `sorted` in order of their higher ends, which become `from`.
static void sort_by_higher_end(const struct piece *piece, uint32_t *next,
                               struct capacity_edge *sorted) {
    const struct capacity_edge *edges = piece->edges;
    for (size_t i = 0; i < piece->edge_count; i++)
        next[MAX(edges[i].from, edges[i].to) + 1]++;
    for (vertex_t v = 1; v < piece->vertex_count; v++)
        next[v] += next[v - 1];
    for (size_t i = 0; i < piece->edge_count; i++) {
        const vertex_t from = MAX(edges[i].from, edges[i].to), to = MIN(edges[i].from, edges[i].to);
        sorted[next[from]++] = (struct capacity_edge){from, to, edges[i].capacity};
    }
}

enum status piece_merge_parallel(struct piece *piece) {
    struct pool pool = {0};
    uint32_t *next = pool_zeroed(&pool, (size_t)piece->vertex_count + 1, sizeof *next);
    uint32_t *latest = pool_zeroed(&pool, piece->vertex_count, sizeof *latest);
    struct capacity_edge *sorted = pool_array(&pool, piece->edge_count, sizeof *sorted);
    const bool failed = pool.failed;
    if (!failed) {
        sort_by_higher_end(piece, next, sorted);
        // `latest` holds one more than the index of the last edge kept to each vertex.
        uint32_t kept = 0, before_list = 0;
        for (size_t i = 0; i < piece->edge_count; i++) {
            const struct capacity_edge edge = sorted[i];
            before_list = i > 0 && sorted[i - 1].from != edge.from ? kept : before_list;
            if (latest[edge.to] > before_list) {
                piece->edges[latest[edge.to] - 1].capacity += edge.capacity;
            } else {
                piece->edges[kept++] = edge;
                latest[edge.to] = kept;
            }
        }
        piece->edge_count = kept;
        piece->has_parallel_edges = false;
    }
    pool_release(&pool);
    return failed ? STATUS_NO_MEMORY : STATUS_OK;
}

void piece_close_links(const struct piece *piece, struct cut_tree *tree, vertex_t terminal) {
    for (vertex_t v = 0; v < piece->vertex_count; v++)
        if (is_link(piece->labels[v]))
            close_link(tree, piece->labels[v], terminal);
}

void pieces_free(struct piece *stack) {
    while (stack) {
        struct piece *piece = piece_pop(&stack);
        memory_free(piece->edges);
        memory_free(piece);
    }
}
