// Vectors of two doubles, which every 64-bit processor has or the compiler makes up for. AArch64
// always has 32 registers and a fused multiply-add; elsewhere the tile fits in 16 without one.
#ifdef __aarch64__
#include <arm_neon.h>
#define TILE_ROWS 6
#define MULTIPLY_ADD(a, b, sum) vfmaq_f64(sum, a, b)
#else
#define TILE_ROWS 3
#define MULTIPLY_ADD(a, b, sum) ((a) * (b) + (sum))
#endif

#define LANES 2
#define TILE_VECTORS 3
#define STEP_DEPTH 8
#define RIGHT_LEAD 0
#define KERNEL_TARGET

#include "matrix/kernels/loops.h"

const struct kernel portable_kernel = {KERNEL_LOOPS, .name = "portable", .max_depth = 512,
                                       .cutoff = 600};
