// A k-d tree in which every three levels of splits are merged into one, so that a node has eight
// children and one vector operation measures them all.
#ifndef EDGEKIT_FOREST_POINTS_KD_TREE_H
#define EDGEKIT_FOREST_POINTS_KD_TREE_H

#include "base/memory.h"
#include "forest/points/embedding.h"

enum {
    LANE_BITS = 3,
    LANES = 1 << LANE_BITS, // the doubles in a vector
    MOST_KD_LEVELS = 10,    // 8^10 is more than MAX_VERTICES
};

// The entries of level 0 are the points; an entry's index there is the point's position. Each eight
// entries form a block, and entry i of the next level is the bounding box of block i. So the tree
// needs no pointers. The last block of a level is filled up with entries that lie infinitely far.
struct kd_level {
    size_t blocks;
    // Block by block and axis by axis: eight coordinates, or eight lower and eight upper bounds.
    double *coordinates;
    vertex_t *first_points; // for each entry, the lowest number of a point in it
    // For each entry, the component of all its points, or NO_VERTEX. Left to the tree's user.
    vertex_t *components;
};

struct kd_tree {
    const struct embedding *embedding;
    unsigned height; // the highest level has one block
    struct kd_level levels[MOST_KD_LEVELS];
};

// For one point or more, in O(dn log n). The tree's arrays come from the pool.
enum status kd_tree_build(struct kd_tree *tree, const struct embedding *embedding,
                          struct pool *pool);

// Sets the components of all boxes from those of the points.
void kd_tree_label_boxes(struct kd_tree *tree);

// The index of a point's first coordinate in blocks of points. The others follow LANES apart.
static inline size_t block_offset(size_t position, size_t dimensions) {
    return position / LANES * LANES * dimensions + position % LANES;
}

#endif
