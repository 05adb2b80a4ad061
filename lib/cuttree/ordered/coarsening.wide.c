#include "cuttree/ordered/coarsening.h"

// Labels the coarse piece, and replaces each owner by its number there.
static void number_owners(const struct piece *piece, vertex_t *owners, vertex_t *numbers,
                          struct piece *coarse) {
    vertex_t count = 0;
    for (vertex_t v = 0; v < piece->vertex_count; v++) {
        if (owners[v] != v)
            continue;
        numbers[v] = count;
        coarse->labels[count++] = is_link(piece->labels[v]) ? LINK_BIT : coarse->terminal_count++;
    }
    size_t edge = coarse->terminal_count - 1;
    for (vertex_t v = 0; v < count; v++)
        if (is_link(coarse->labels[v]))
            coarse->labels[v] = link_to(edge++);
    for (vertex_t v = 0; v < piece->vertex_count; v++)
        owners[v] = numbers[owners[v]];
}

static void copy_edges(const struct piece *piece, const vertex_t *images, struct piece *coarse) {
    size_t count = 0;
    for (size_t i = 0; i < piece->edge_count; i++) {
        const struct capacity_edge edge = piece->edges[i];
        const vertex_t from = images[edge.from], to = images[edge.to];
        coarse->edges[count] = (struct capacity_edge){from, to, edge.capacity};
        count += from != to;
    }
    coarse->edge_count = count;
}

enum status merge_into_owners(struct coarsening *coarsening, vertex_t *owners) {
    const struct piece *piece = coarsest_piece(coarsening);
    vertex_t count = 0;
    for (vertex_t v = 0; v < piece->vertex_count; v++)
        count += owners[v] == v;
    if (count == piece->vertex_count)
        return STATUS_OK;
    vertex_t *numbers = memory_array(piece->vertex_count, sizeof *numbers);
    struct piece *coarse = numbers ? piece_new(count, piece->edge_count) : NULL;
    if (coarse)
        number_owners(piece, owners, numbers, coarse);
    memory_free(numbers);
    if (!coarse)
        return STATUS_NO_MEMORY;
    copy_edges(piece, owners, coarse);
    for (vertex_t v = 0; v < coarsening->fine->vertex_count; v++)
        coarsening->images[v] = owners[coarse_image(coarsening, v)];
    pieces_free(coarsening->coarse);
    coarsening->coarse = coarse;
    return piece_merge_parallel(coarse);
}
