// Vectors of integers to limbs in doubles, and products of limbs back into their ring.
#ifndef EDGEKIT_MATRIX_KERNELS_VECTOR_LIMBS_H
#define EDGEKIT_MATRIX_KERNELS_VECTOR_LIMBS_H

#include "matrix/kernels/vectors.h"

#if HAS_LIMBS
// Added to a number under 2^51, this rounds it to an integer and leaves that in the low bits.
#define ROUNDER 0x1.8p52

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

KERNEL_INLINE reals take_limb(struct ring ring, struct limb limb, words x) {
    if (ring.kind == RING_MODULAR) // the representative nearest to zero
        x -= negative_lanes(ring.modulus / 2 - x) & ring.modulus;
    x = (words)((integers)(x + limb.bias) >> limb.shift);
    return to_reals(((x + limb.half) & limb.mask) - limb.half);
}

// x less the nearest multiple of the modulus. That multiple may just pass 2^53, where only even
// numbers are exact, so it is taken off in two parts.
KERNEL_INLINE reals reduce_in_doubles(reals x, struct limb_weight weight) {
    const reals quotient = multiply_add(x, broadcast(weight.inverse), broadcast(ROUNDER)) - ROUNDER;
    x = multiply_add(quotient, broadcast(-weight.even_part), x);
    return multiply_add(quotient, broadcast(-weight.odd_part), x);
}

KERNEL_INLINE words weigh_small(uint64_t modulus, struct limb_weight weight, reals sum) {
    reals rest = reduce_in_doubles(sum, weight);
    if (weight.factor != 1)
        rest = reduce_in_doubles(rest * (double)weight.factor, weight);
    return lift_negatives((words)(rest + ROUNDER) - (words)broadcast(ROUNDER), modulus);
}

// The quotient is estimated in doubles and is off by little more than 1, so the low 64 bits tell
// the remainder.
KERNEL_INLINE words weigh_large(uint64_t modulus, struct limb_weight weight, reals sum) {
    const words quotient = to_integers(sum * weight.ratio);
    const words rest = to_integers(sum) * (uint64_t)weight.factor - quotient * modulus;
    const words positive = lift_negatives(lift_negatives(rest, modulus), modulus);
    return lift_negatives(positive - modulus, modulus);
}

// A product of limbs, times its weight, as an element of the ring.
KERNEL_INLINE words weigh(struct ring ring, struct limb_weight weight, reals sum) {
    if (ring.kind == RING_INTEGER)
        return to_integers(sum) << weight.shift;
    return weight.is_small ? weigh_small(ring.modulus, weight, sum)
                           : weigh_large(ring.modulus, weight, sum);
}
#endif

#endif
