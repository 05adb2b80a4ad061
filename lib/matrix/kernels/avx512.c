// AVX-512. An 8 x 24 tile takes 24 of the 32 registers, and needs 11 loads for 24 multiply-adds.
// These cores multiply so much faster than memory delivers that passes are deep, to visit the
// targets seldom, and Strassen's sums pay only for large blocks.
#include "base/cpu.h"
#include "matrix/kernel.h"

#ifdef __x86_64__
#include <immintrin.h>

#define LANES 8
#define TILE_ROWS 8
#define TILE_VECTORS 3
#define KERNEL_TARGET TARGET_AVX512
#define MULTIPLY_ADD _mm512_fmadd_pd

#include "matrix/kernels/loops.h"

const struct kernel avx512_kernel = {KERNEL_LOOPS, .name = "avx512", .max_depth = 768,
                                     .cutoff = 1400};
#endif
