#include "cuttree/tree_paths.h"

// Peels leaves off. Until a node goes, its `depth` counts its remaining edges, and its `edge` is
// their numbers xored, which leaves the last one in plain sight.
static void find_parents(const struct cut_tree *tree, struct tree_paths *paths) {
    struct path_node *nodes = paths->nodes;
    for (uint32_t edge = 0; edge < tree->edge_count; edge++) {
        const struct vertex_pair ends = tree->ends[edge];
        nodes[ends.from].edge ^= edge;
        nodes[ends.from].depth++;
        nodes[ends.to].edge ^= edge;
        nodes[ends.to].depth++;
    }
    vertex_t unlisted = tree->vertex_count;
    for (vertex_t start = 1; start < tree->vertex_count; start++)
        for (vertex_t at = start; at != 0 && nodes[at].depth == 1; at = nodes[at].parent) {
            struct path_node *leaf = &nodes[at];
            leaf->parent = tree->ends[leaf->edge].from ^ tree->ends[leaf->edge].to ^ at;
            leaf->depth = 0;
            nodes[leaf->parent].edge ^= leaf->edge;
            nodes[leaf->parent].depth--;
            paths->downwards[--unlisted] = at;
        }
    paths->downwards[0] = 0;
}

enum status tree_paths_build(const struct cut_tree *tree, struct pool *pool,
                             struct tree_paths *paths) {
    struct path_node *nodes = paths->nodes = pool_zeroed(pool, tree->vertex_count, sizeof *nodes);
    paths->downwards = pool_array(pool, tree->vertex_count, sizeof *paths->downwards);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    find_parents(tree, paths);
    for (vertex_t i = 1; i < tree->vertex_count; i++) {
        struct path_node *node = &nodes[paths->downwards[i]];
        const struct path_node *parent = &nodes[node->parent], *far = &nodes[parent->jump];
        const bool doubles = parent->depth - far->depth == far->depth - nodes[far->jump].depth;
        node->depth = parent->depth + 1;
        node->jump = doubles ? far->jump : node->parent;
    }
    return STATUS_OK;
}
