// The record of Boruvka's algorithm run on a forest, in which path maxima are easy to find.
#ifndef EDGEKIT_FOREST_METHODS_KKT_BORUVKA_TREE_H
#define EDGEKIT_FOREST_METHODS_KKT_BORUVKA_TREE_H

#include "base/bit_array.h"
#include "forest/methods/minor.h"

enum {
    MOST_TREE_LEVELS = 32
};

struct tree_node {
    edge_rank rank; // of the edge that it chose, by key and origin
    uint32_t parent;
    uint32_t first_child, next_sibling; // NO_VERTEX for none
};

// Spells out the way from the root to a leaf.
struct leaf_code {
    uint64_t path;
    uint64_t widths; // bit w: below some ancestor, or the leaf itself, paths differ in w bits only
};

// Level 0 holds the vertices, and each level above it the vertices after one more phase. Every
// inner node has two children or more. The heaviest edge between two vertices of the forest is the
// heaviest node between their leaves, the common ancestor left out; between different trees it has
// INFINITE_KEY.
struct boruvka_tree {
    unsigned height;                             // the level of the root, which is the last node
    uint32_t level_starts[MOST_TREE_LEVELS + 1]; // the nodes lie level by level
    struct tree_node *nodes;
    struct leaf_code *codes;
};

// In O(n), for two vertices or more. Uses up the forest. Free the tree even if this fails.
enum status boruvka_tree_build(struct boruvka_tree *tree, struct minor *forest);
void boruvka_tree_free(struct boruvka_tree *tree);

// The level just below the lowest common ancestor of two different leaves, in constant time.
static inline unsigned parting_level(struct leaf_code a, struct leaf_code b) {
    const uint64_t narrower = ((uint64_t)1 << bit_length(a.path ^ b.path)) - 1;
    return bit_count((a.widths & narrower) >> 1); // bit 0 is the leaf
}

#endif
