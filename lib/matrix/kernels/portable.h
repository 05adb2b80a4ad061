// Vectors of 16 bytes, which every 64-bit processor has or the compiler makes up for. AArch64
// always has 32 registers and a fused multiply-add; elsewhere the tile fits in 16 without one.
#ifndef EDGEKIT_MATRIX_KERNELS_PORTABLE_H
#define EDGEKIT_MATRIX_KERNELS_PORTABLE_H

#ifdef __aarch64__
#include <arm_neon.h>
#define TILE_ROWS 6
#if SCALAR_BYTES == 8
#define MULTIPLY_ADD(a, b, sum) vfmaq_f64(sum, a, b)
#else
#define MULTIPLY_ADD(a, b, sum) vfmaq_f32(sum, a, b)
#endif
#else
#define TILE_ROWS 3
#endif

#define VECTOR_BYTES 16
#define STEP_DEPTH 8
#define FETCH_LEAD 0
#define CUTOFF 600
#define KERNEL_TARGET

#endif
