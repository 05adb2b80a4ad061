// A cut tree rooted at node 0, for finding ancestors in logarithmic time.
#ifndef EDGEKIT_CUTTREE_TREE_PATHS_H
#define EDGEKIT_CUTTREE_TREE_PATHS_H

#include "base/memory.h"
#include "cuttree/cut_tree.h"

struct path_node {
    vertex_t parent, depth;
    vertex_t jump; // the parent, or the jump of the parent's jump: a skew-binary skip list
    uint32_t edge; // to the parent
};

struct tree_paths {
    struct path_node *nodes;
    vertex_t *downwards; // all nodes, each after its parent
};

// The tree must have a node. The arrays live in the pool.
enum status tree_paths_build(const struct cut_tree *tree, struct pool *pool,
                             struct tree_paths *paths);

// The node itself, if it lies no deeper.
static inline vertex_t tree_ancestor_at(const struct path_node *nodes, vertex_t node,
                                        vertex_t depth) {
    while (nodes[node].depth > depth)
        node = nodes[nodes[node].jump].depth >= depth ? nodes[node].jump : nodes[node].parent;
    return node;
}

static inline vertex_t tree_common_ancestor(const struct path_node *nodes, vertex_t one,
                                            vertex_t other) {
    one = tree_ancestor_at(nodes, one, nodes[other].depth);
    other = tree_ancestor_at(nodes, other, nodes[one].depth);
    while (one != other) {
        const bool jumps = nodes[one].jump != nodes[other].jump;
        one = jumps ? nodes[one].jump : nodes[one].parent;
        other = jumps ? nodes[other].jump : nodes[other].parent;
    }
    return one;
}

#endif
