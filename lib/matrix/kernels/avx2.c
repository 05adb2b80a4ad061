// AVX2 with FMA. A 4 x 12 tile takes 12 of the 16 registers, a row of the right panel 3, and an
// entry of the left panel the last.
#include "base/cpu.h"
#include "matrix/kernel.h"

#ifdef __x86_64__
#include <immintrin.h>

#define LANES 4
#define TILE_ROWS 4
#define TILE_VECTORS 3
#define STEP_DEPTH 16
#define RIGHT_LEAD 0
#define KERNEL_TARGET TARGET_AVX2
#define MULTIPLY_ADD multiply_add

// Given the intrinsic, compilers shuffle the sums among registers and spill some.
TARGET_AVX2 static ALWAYS_INLINE __m256d multiply_add(__m256d a, __m256d b, __m256d sum) {
    __asm__("vfmadd231pd %2, %1, %0" : "+x"(sum) : "x"(a), "x"(b));
    return sum;
}

#include "matrix/kernels/loops.h"

const struct kernel avx2_kernel = {KERNEL_LOOPS, .name = "avx2", .max_depth = 512, .cutoff = 600};
#endif
