#include "cuttree/ranking.h"

#include "base/memory.h"
#include "base/sort.h"

enum status rank_descending(const void *amounts, enum width width, size_t count, uint32_t *order) {
    struct keyed *items = memory_array(count, sizeof *items);
    if (!items)
        return STATUS_NO_MEMORY;
    const int128 *wide = amounts;
    bool has_high_halves = false;
    for (size_t i = 0; i < count; i++) {
        const amount_t amount = width == WIDTH_32   ? ((const int32_t *)amounts)[order[i]]
                                : width == WIDTH_64 ? ((const int64_t *)amounts)[order[i]]
                                                    : wide[order[i]];
        items[i] = (struct keyed){~(uint64_t)amount, order[i]};
        has_high_halves |= amount > UINT64_MAX;
    }
    enum status status = sort_keyed(items, count);
    if (status == STATUS_OK && has_high_halves) {
        for (size_t i = 0; i < count; i++)
            items[i].key = ~(uint64_t)(wide[items[i].value] >> 64);
        status = sort_keyed(items, count);
    }
    for (size_t i = 0; i < count; i++)
        order[i] = (uint32_t)items[i].value;
    memory_free(items);
    return status;
}

enum status rank_tree_edges(const struct cut_tree *tree, uint32_t *order) {
    for (uint32_t edge = 0; edge < tree->edge_count; edge++)
        order[edge] = edge;
    return rank_descending(tree->weights, WIDTH_128, tree->edge_count, order);
}
