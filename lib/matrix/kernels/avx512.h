// AVX-512. A tile of 8 rows by 3 vectors takes 24 of the 32 registers, and needs 11 loads for 24
// multiply-adds.
#ifndef EDGEKIT_MATRIX_KERNELS_AVX512_H
#define EDGEKIT_MATRIX_KERNELS_AVX512_H

#include "base/cpu.h"

#include <immintrin.h>

#define VECTOR_BYTES 64
#define TILE_ROWS 8
#define STEP_DEPTH LANES
#define FETCH_LEAD 16
#define CUTOFF 1400 // on Zen 5, blocks of 512 lose 5% and blocks of 751 gain
#define KERNEL_TARGET TARGET_AVX512
#define X86_REGISTER "v"
#define FIRST_BYTES(count) _bzhi_u64(UINT64_MAX, (unsigned)(count))
#define LOAD_BYTES(from, count) _mm512_maskz_loadu_epi8(FIRST_BYTES(count), from)
#define STORE_BYTES(to, x, count) _mm512_mask_storeu_epi8(to, FIRST_BYTES(count), (__m512i)(x))

#endif
