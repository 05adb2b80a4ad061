// Vectors of two doubles, which every 64-bit processor has or the compiler makes up for.
#define LANES 2
#define TILE_ROWS 3
#define TILE_VECTORS 3
#define KERNEL_TARGET
#define MULTIPLY_ADD(a, b, c) ((a) * (b) + (c))

#include "matrix/kernels/loops.h"

const struct kernel portable_kernel = {KERNEL_LOOPS, .name = "portable", .max_depth = 256,
                                       .cutoff = 400};
