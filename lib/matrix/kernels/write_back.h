// Takes a tile of sums into the ring, and adds it to or subtracts it from each target.
#ifndef EDGEKIT_MATRIX_KERNELS_WRITE_BACK_H
#define EDGEKIT_MATRIX_KERNELS_WRITE_BACK_H

#include "matrix/kernels/vectors.h"

struct tile {
    words sums[TILE_ROWS][TILE_VECTORS];
};

// x less the nearest multiple of the modulus. That multiple may just pass 2^53, where only even
// numbers are exact, so it is taken off in two parts.
KERNEL_INLINE reals reduce_in_doubles(reals x, struct limb_weight weight) {
    const reals quotient = MULTIPLY_ADD(x, broadcast(weight.inverse), broadcast(ROUNDER)) - ROUNDER;
    x = MULTIPLY_ADD(quotient, broadcast(-weight.even_part), x);
    return MULTIPLY_ADD(quotient, broadcast(-weight.odd_part), x);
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

KERNEL_INLINE void update(struct ring ring, struct term target, size_t offset, words sum,
                          size_t count) {
    const words old = target.fresh ? (words){0} : load(target.at + offset, count);
    store(target.at + offset, ring_combine(ring, old, sum, target.negated), count);
}

KERNEL_INLINE void write_back(struct ring ring, const struct pass *pass, struct tile *tile,
                              size_t offset, size_t rows, size_t columns) {
    const size_t stride = pass->targets.stride, full = columns / LANES;
    const struct limb_weight weight = pass->weight;
    if (ring.kind != RING_REAL)
        for (size_t row = 0; row < rows; row++)
            for (size_t vector = 0; vector * LANES < columns; vector++)
                tile->sums[row][vector] = weigh(ring, weight, (reals)tile->sums[row][vector]);
    for (size_t term = 0; term < pass->targets.count; term++) {
        const struct term target = pass->targets.terms[term];
        for (size_t row = 0; row < rows; row++) {
            const size_t start = offset + row * stride;
            for (size_t vector = 0; vector < full; vector++)
                update(ring, target, start + vector * LANES, tile->sums[row][vector], LANES);
            if (columns % LANES)
                update(ring, target, start + full * LANES, tile->sums[row][full], columns % LANES);
        }
    }
}

// Each call of write_back is compiled for its own constants.
KERNEL_INLINE void write_tile(const struct pass *pass, struct tile *tile, size_t offset,
                              size_t rows, size_t columns) {
    const struct ring ring = pass->ring;
    if (rows < TILE_ROWS || columns < TILE_COLUMNS)
        write_back(ring, pass, tile, offset, rows, columns);
    else if (ring.kind == RING_REAL)
        write_back((struct ring){RING_REAL, 0}, pass, tile, offset, TILE_ROWS, TILE_COLUMNS);
    else if (ring.kind == RING_INTEGER)
        write_back((struct ring){RING_INTEGER, 0}, pass, tile, offset, TILE_ROWS, TILE_COLUMNS);
    else
        write_back((struct ring){RING_MODULAR, ring.modulus}, pass, tile, offset, TILE_ROWS,
                   TILE_COLUMNS);
}

#endif
