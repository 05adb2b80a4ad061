#include "cuttree/piece.h"

#include "graph/adjacency.h"
#include "graph/capacity.h"

struct piece *piece_new(vertex_t vertex_count, size_t edge_room) {
    struct piece *piece = memory_array(1, sizeof *piece + vertex_count * sizeof(label_t));
    if (!piece)
        return NULL;
    *piece = (struct piece){.vertex_count = vertex_count,
                            .labels = (label_t *)(piece + 1),
                            .edges = memory_array(edge_room, sizeof *piece->edges)};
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
