// The loops that measure eight points or boxes at a time, for the instruction set at hand. All
// kernels round alike, and so give the same results.
#ifndef EDGEKIT_FOREST_POINTS_POINT_KERNEL_H
#define EDGEKIT_FOREST_POINTS_POINT_KERNEL_H

#include "forest/points/kd_tree.h"

// What a search from one point found among the points of other components.
struct nearest_point {
    uint32_t position; // of the best among those within reach, or NO_VERTEX
    double square;     // none has a smaller one; if one was found, some point has just this
    size_t blocks;     // that were measured
};

// Points in blocks, as on the lowest level of a k-d tree, each with a limit on `sign` times its
// square from the centre.
struct point_scan {
    const double *coordinates, *limits;
    size_t dimensions;
    const double *centre;
    double sign;
};

struct point_kernel {
    struct nearest_point (*find_nearest)(const struct kd_tree *tree, uint32_t position,
                                         double reach);
    // Goes from `*block` to the first block below `end` in which some point is within its limit.
    // Returns a bit for each such point, and their signed squares; or 0 at the end.
    unsigned (*scan)(const struct point_scan *scan, size_t *block, size_t end,
                     double squares[LANES]);
};

extern const struct point_kernel portable_point_kernel, avx2_point_kernel, avx512_point_kernel;

const struct point_kernel *point_kernel_for_cpu(void);

#endif
