// Ring arithmetic on vectors of any width.
//
// The headers of this folder are the kernels' one source. The file of an instruction set defines
// what follows, includes loops.h, and fills a struct kernel with KERNEL_LOOPS.
//
//     LANES                     doubles in a vector
//     TILE_ROWS, TILE_VECTORS   the sums that are held in registers
//     STEP_DEPTH                how far the loop over the depth is unrolled: 8 or 16
//     RIGHT_LEAD                rows by which the right panel is fetched ahead, or 0
//     KERNEL_TARGET             the attribute that allows the instructions
//     MULTIPLY_ADD(a, b, sum)
#ifndef EDGEKIT_MATRIX_KERNELS_VECTORS_H
#define EDGEKIT_MATRIX_KERNELS_VECTORS_H

#include "matrix/kernel.h"

#include <string.h>

#define KERNEL_INLINE KERNEL_TARGET static ALWAYS_INLINE
#if defined(SANITIZED) // unrolled, its checks would take minutes to compile
#define UNROLLED
#elif defined(__clang__)
#define UNROLLED _Pragma("unroll")
#else
#define UNROLLED _Pragma("GCC unroll 32")
#endif

enum {
    TILE_COLUMNS = TILE_VECTORS * LANES,
    LINE_ENTRIES = 8, // in a cache line
};

// Casts between these keep the bits. Entries of every ring travel as `words`.
typedef double reals __attribute__((vector_size(LANES * sizeof(double))));
typedef uint64_t words __attribute__((vector_size(LANES * sizeof(double))));
typedef int64_t integers __attribute__((vector_size(LANES * sizeof(double))));

// Added to a number under 2^51, this rounds it to an integer and leaves that in the low bits.
#define ROUNDER 0x1.8p52

KERNEL_INLINE reals broadcast(double value) {
    return value - (reals){0};
}

// Lanes from `count` on are zero.
KERNEL_INLINE words load(const void *from, size_t count) {
    words vector = {0};
    memcpy(&vector, from, count * sizeof(uint64_t));
    return vector;
}

KERNEL_INLINE void store(void *to, words vector, size_t count) {
    memcpy(to, &vector, count * sizeof(uint64_t));
}

// All ones in the lanes that are negative as signed numbers.
KERNEL_INLINE words negative_lanes(words x) {
    return (words)((integers)x >> 63);
}

KERNEL_INLINE words lift_negatives(words x, uint64_t modulus) {
    return x + (negative_lanes(x) & modulus);
}

KERNEL_INLINE words ring_combine(struct ring ring, words a, words b, bool subtract) {
    if (ring.kind == RING_REAL)
        return (words)(subtract ? (reals)a - (reals)b : (reals)a + (reals)b);
    if (ring.kind == RING_MODULAR)
        return lift_negatives(subtract ? a - b : a + b - ring.modulus, ring.modulus);
    return subtract ? a - b : a + b;
}

// For integers under 2^51.
KERNEL_INLINE reals to_reals(words x) {
    return (reals)(x + (words)broadcast(ROUNDER)) - ROUNDER;
}

// The nearest integers, for numbers under 2^63.
KERNEL_INLINE words to_integers(reals x) {
    const reals high = x + ROUNDER * 0x1p32;
    const reals low = x - (high - ROUNDER * 0x1p32) + ROUNDER;
    return ((words)high << 32) + (words)low - (words)broadcast(ROUNDER);
}

#endif
