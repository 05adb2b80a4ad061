// Arithmetic on vectors of any width, of doubles or singles.
//
// The headers of this folder are the kernels' one source. A kernel's file defines SCALAR_BYTES,
// includes the header of its instruction set and then loops.h, and fills a struct dense_kernel with
// DENSE_LOOPS. An instruction set defines:
//
//     VECTOR_BYTES
//     TILE_ROWS       of the sums that are held in registers, three vectors in each
//     STEP_DEPTH      how far the loop over the depth is unrolled: 8 or 16, and whole vectors
//     FETCH_LEAD      depth by which the panels are fetched into the first-level cache, or 0
//     CUTOFF          see struct dense_kernel: the faster it multiplies, the later sums pay
//     KERNEL_TARGET   the attribute that allows the instructions
//
// It may replace plain C by defining X86_REGISTER (a constraint for inline assembly), MULTIPLY_ADD,
// or LOAD_BYTES and STORE_BYTES.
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

// Only doubles serve the integers and residues.
#if SCALAR_BYTES == 8
#define HAS_LIMBS 1
#define X86_SUFFIX "pd"
typedef double scalar;
typedef uint64_t scalar_bits;
typedef int64_t signed_bits;
#else
#define HAS_LIMBS 0
#define X86_SUFFIX "ps"
typedef float scalar;
typedef uint32_t scalar_bits;
typedef int32_t signed_bits;
#endif

enum {
    LANES = VECTOR_BYTES / SCALAR_BYTES, // scalars in a vector
    LINE_SCALARS = LINE_BYTES / SCALAR_BYTES,
    TILE_VECTORS = 3,
    TILE_COLUMNS = TILE_VECTORS * LANES,
};

// Casts between these keep the bits. Entries of every ring travel as `words`.
typedef scalar reals __attribute__((vector_size(VECTOR_BYTES)));
typedef scalar_bits words __attribute__((vector_size(VECTOR_BYTES)));
typedef signed_bits integers __attribute__((vector_size(VECTOR_BYTES)));

// For a prefetch. Past the end of an array, a pointer could not be formed, but an address can.
KERNEL_INLINE const void *address_of(const void *start, size_t bytes) {
    return (const void *)((uintptr_t)start + bytes); // NOLINT(*-int-to-ptr)
}

KERNEL_INLINE reals broadcast(scalar value) {
    return value - (reals){0};
}

// Lanes from `count` on are zero.
KERNEL_INLINE words load(const void *from, size_t count) {
#ifdef LOAD_BYTES
    if (!__builtin_constant_p(count))
        return (words)LOAD_BYTES(from, count * sizeof(scalar));
#endif
    words vector = {0};
    memcpy(&vector, from, count * sizeof(scalar));
    return vector;
}

KERNEL_INLINE void store(void *to, words vector, size_t count) {
#ifdef STORE_BYTES
    if (!__builtin_constant_p(count)) {
        STORE_BYTES(to, vector, count * sizeof(scalar));
        return;
    }
#endif
    memcpy(to, &vector, count * sizeof(scalar));
}

// Given an intrinsic instead of assembly, compilers shuffle a tile among registers and spill some.
KERNEL_INLINE reals multiply_add(reals a, reals b, reals sum) {
#if defined(X86_REGISTER)
    __asm__("vfmadd231" X86_SUFFIX " %2, %1, %0"
            : "+" X86_REGISTER(sum)
            : X86_REGISTER(a), X86_REGISTER(b));
    return sum;
#elif defined(MULTIPLY_ADD)
    return MULTIPLY_ADD(a, b, sum);
#else
    return a * b + sum;
#endif
}

// A candidate that is NaN loses. So no walk, plus one that is infinitely good, is still no walk.
KERNEL_INLINE reals lesser(reals candidate, reals least) {
#ifdef X86_REGISTER
    __asm__("vmin" X86_SUFFIX " %0, %1, %0" : "+" X86_REGISTER(least) : X86_REGISTER(candidate));
    return least;
#else
    const words wins = (words)(candidate < least);
    return (reals)((wins & (words)candidate) | (~wins & (words)least));
#endif
}

// Tiles only take minima, so a max-plus product is negated on its way in and out. Subtracting from
// zero makes no negative zero.
KERNEL_INLINE reals as_minimising(struct ring ring, reals x) {
    return ring.sum == SUM_MAX ? 0 - x : x;
}

// All ones in the lanes that are negative as signed numbers.
KERNEL_INLINE words negative_lanes(words x) {
    return (words)((integers)x >> (8 * SCALAR_BYTES - 1));
}

KERNEL_INLINE words lift_negatives(words x, uint64_t modulus) {
    return x + (negative_lanes(x) & (scalar_bits)modulus);
}

KERNEL_INLINE words ring_combine(struct ring ring, words a, words b, bool subtract) {
    if (!HAS_LIMBS || is_real(ring))
        return (words)(subtract ? (reals)a - (reals)b : (reals)a + (reals)b);
    if (ring.kind == RING_MODULAR)
        return lift_negatives(subtract ? a - b : a + b - (scalar_bits)ring.modulus, ring.modulus);
    return subtract ? a - b : a + b;
}

#endif
