// The tree is King's (A simpler minimum spanning tree verification algorithm, 1997). A forest has
// fewer edges than vertices and each phase halves the vertices, so building it takes O(n).
//
// For common ancestors, each node owns an aligned range of 2^w paths, the narrowest that holds its
// children's ranges, laid out widest first. Rounding up at most doubles the total at each level, so
// the root needs under 2 log n bits. Two leaves part below their lowest ancestor that is wide
// enough to cover the highest bit in which their paths differ.
#include "forest/methods/kkt/boruvka_tree.h"

#include "base/memory.h"

enum {
    WIDTH_COUNT = 64
};

// Scratch for laying out the ranges, with an entry for each node.
struct path_ranges {
    uint64_t *used;   // by the node's children
    uint64_t *offset; // within the parent's range
    uint32_t *next;   // among the nodes of one level and width
};

// A tree that has shrunk to one vertex is tied to another by an edge of infinite weight.
static void tie_loose_vertices(struct choice *choices, vertex_t vertex_count) {
    for (vertex_t vertex = 0; vertex < vertex_count; vertex++)
        if (choices[vertex].neighbour == NO_VERTEX)
            choices[vertex].neighbour = vertex == 0 ? 1 : 0;
}

static enum status add_level(struct boruvka_tree *tree, struct minor *forest, vertex_t *labels) {
    struct choice *choices = minor_choose_edges(forest);
    if (!choices)
        return STATUS_NO_MEMORY;
    const uint32_t begin = tree->level_starts[tree->height], end = begin + forest->vertex_count;
    for (uint32_t node = begin; node < end; node++) {
        const struct choice choice = choices[node - begin];
        const bool loose = choice.position == NO_EDGE;
        tree->nodes[node].rank = rank_of(choice.key, loose ? 0 : forest->origins[choice.position]);
    }
    tie_loose_vertices(choices, forest->vertex_count);
    minor_contract(forest, choices, labels);
    memory_free(choices);

    for (uint32_t node = end; node < end + forest->vertex_count; node++)
        tree->nodes[node].first_child = NO_VERTEX;
    for (uint32_t node = begin; node < end; node++) {
        const uint32_t parent = tree->nodes[node].parent = end + labels[node - begin];
        tree->nodes[node].next_sibling = tree->nodes[parent].first_child;
        tree->nodes[parent].first_child = node;
    }
    tree->level_starts[++tree->height] = end;
    return STATUS_OK;
}

static unsigned width_of(const struct path_ranges *layout, uint32_t node) {
    return layout->used[node] ? bit_length(layout->used[node] - 1) : 0;
}

static void lay_out_level(const struct boruvka_tree *tree, unsigned level,
                          struct path_ranges *layout) {
    uint32_t by_width[WIDTH_COUNT];
    for (unsigned width = 0; width < WIDTH_COUNT; width++)
        by_width[width] = NO_VERTEX;
    for (uint32_t node = tree->level_starts[level]; node < tree->level_starts[level + 1]; node++) {
        layout->next[node] = by_width[width_of(layout, node)];
        by_width[width_of(layout, node)] = node;
    }
    for (unsigned width = WIDTH_COUNT; width-- > 0;)
        for (uint32_t node = by_width[width]; node != NO_VERTEX; node = layout->next[node]) {
            uint64_t *used = &layout->used[tree->nodes[node].parent];
            layout->offset[node] = *used;
            *used += (uint64_t)1 << width;
        }
}

static enum status assign_codes(struct boruvka_tree *tree) {
    const uint32_t root = tree->level_starts[tree->height];
    struct pool pool = {0};
    struct path_ranges layout;
    layout.used = pool_zeroed(&pool, (size_t)root + 1, sizeof *layout.used);
    layout.offset = pool_array(&pool, root, sizeof *layout.offset);
    layout.next = pool_array(&pool, root, sizeof *layout.next);
    tree->codes = memory_array((size_t)root + 1, sizeof *tree->codes);
    const bool failed = pool.failed || !tree->codes;
    if (!failed) {
        for (unsigned level = 0; level < tree->height; level++)
            lay_out_level(tree, level, &layout);
        tree->codes[root] = (struct leaf_code){0, 0};
        for (uint32_t node = root; node-- > 0;) {
            const struct leaf_code above = tree->codes[tree->nodes[node].parent];
            tree->codes[node].path = above.path + layout.offset[node];
            tree->codes[node].widths = above.widths | (uint64_t)1 << width_of(&layout, node);
        }
    }
    pool_release(&pool);
    return failed ? STATUS_NO_MEMORY : STATUS_OK;
}

enum status boruvka_tree_build(struct boruvka_tree *tree, struct minor *forest) {
    *tree = (struct boruvka_tree){0};
    tree->nodes = memory_array(2 * (size_t)forest->vertex_count, sizeof *tree->nodes);
    vertex_t *labels = memory_array(forest->vertex_count, sizeof *labels);
    enum status status = tree->nodes && labels ? STATUS_OK : STATUS_NO_MEMORY;
    while (status == STATUS_OK && forest->vertex_count > 1)
        status = add_level(tree, forest, labels);
    memory_free(labels);
    return status == STATUS_OK ? assign_codes(tree) : status;
}

void boruvka_tree_free(struct boruvka_tree *tree) {
    memory_free(tree->nodes);
    memory_free(tree->codes);
    *tree = (struct boruvka_tree){0};
}
