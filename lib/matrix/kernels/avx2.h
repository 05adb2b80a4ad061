// AVX2 with FMA. A tile of 4 rows by 3 vectors takes 12 of the 16 registers, a row of the right
// panel 3, and an entry of the left panel the last.
#ifndef EDGEKIT_MATRIX_KERNELS_AVX2_H
#define EDGEKIT_MATRIX_KERNELS_AVX2_H

#include "base/cpu.h"

#define VECTOR_BYTES 32
#define TILE_ROWS 4
#define STEP_DEPTH 16
#define FETCH_LEAD 0
#define CUTOFF 800 // between what pays on Zen 3, 600, and on Zen 5, 1000
#define KERNEL_TARGET TARGET_AVX2
#define X86_REGISTER "x"

#endif
