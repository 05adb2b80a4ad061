// AVX2 with FMA. A 4 x 12 tile takes 12 of the 16 registers, a row of the right panel 3, and an
// entry of the left panel the last.
#include "base/cpu.h"
#include "matrix/kernel.h"

#ifdef __x86_64__
#include <immintrin.h>

#define LANES 4
#define TILE_ROWS 4
#define TILE_VECTORS 3
#define KERNEL_TARGET TARGET_AVX2
#define MULTIPLY_ADD _mm256_fmadd_pd

#include "matrix/kernels/loops.h"

const struct kernel avx2_kernel = {KERNEL_LOOPS, .name = "avx2", .max_depth = 512, .cutoff = 700};
#endif
