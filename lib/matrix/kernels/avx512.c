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
#define STEP_DEPTH 8
#define RIGHT_LEAD 8
#define KERNEL_TARGET TARGET_AVX512
#define MULTIPLY_ADD multiply_add

// Given the intrinsic, compilers shuffle the sums among registers and spill some.
TARGET_AVX512 static ALWAYS_INLINE __m512d multiply_add(__m512d a, __m512d b, __m512d sum) {
    __asm__("vfmadd231pd %2, %1, %0" : "+v"(sum) : "v"(a), "v"(b));
    return sum;
}

#include "matrix/kernels/loops.h"

const struct kernel avx512_kernel = {KERNEL_LOOPS, .name = "avx512", .max_depth = 768,
                                     .cutoff = 1000};
#endif
