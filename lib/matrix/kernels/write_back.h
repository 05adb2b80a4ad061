// Takes a tile of sums into the ring, and adds it to or subtracts it from each target.
#ifndef EDGEKIT_MATRIX_KERNELS_WRITE_BACK_H
#define EDGEKIT_MATRIX_KERNELS_WRITE_BACK_H

#include "matrix/kernels/vector_limbs.h"

struct sum_tile {
    words sums[TILE_ROWS][TILE_VECTORS];
};

KERNEL_INLINE void update(struct ring ring, const struct term *target, scalar *at, words sum,
                          size_t count) {
    if (is_tropical(ring)) {
        if (!target->fresh)
            sum = (words)lesser(as_minimising(ring, (reals)load(at, count)), (reals)sum);
        store(at, (words)as_minimising(ring, (reals)sum), count);
        return;
    }
    const words old = target->fresh ? (words){0} : load(at, count);
    store(at, ring_combine(ring, old, sum, target->negated), count);
}

// The tile starts at this row and column of the targets. `is_whole` promises that it lies within
// all of them.
KERNEL_INLINE void write_back(struct ring ring, const struct panel_pass *pass,
                              struct sum_tile *tile, size_t row, size_t column, bool is_whole) {
#if HAS_LIMBS
    const struct limb_weight weight = pass->weight;
    for (size_t below = 0; !is_real(ring) && below < TILE_ROWS; below++)
        for (size_t vector = 0; vector < TILE_VECTORS; vector++)
            tile->sums[below][vector] = weigh(ring, weight, (reals)tile->sums[below][vector]);
#endif
    const size_t stride = pass->targets.stride;
    for (size_t term = 0; term < pass->targets.count; term++) {
        const struct term target = pass->targets.terms[term];
        const size_t rows = is_whole ? TILE_ROWS : count_below(target.rows, row, TILE_ROWS);
        const size_t columns =
            is_whole ? TILE_COLUMNS : count_below(target.columns, column, TILE_COLUMNS);
        const size_t full = columns / LANES;
        for (size_t below = 0; below < rows && columns > 0; below++) {
            scalar *at = (scalar *)(void *)target.at + (row + below) * stride + column;
            for (size_t vector = 0; vector < full; vector++)
                update(ring, &target, at + vector * LANES, tile->sums[below][vector], LANES);
            if (columns % LANES)
                update(ring, &target, at + full * LANES, tile->sums[below][full], columns % LANES);
        }
    }
}

// Each call of write_back is compiled for its own constants.
KERNEL_INLINE void write_tile(const struct panel_pass *pass, struct sum_tile *tile, size_t row,
                              size_t column, bool is_whole) {
    const struct ring ring = pass->ring;
    if (!is_whole || is_tropical(ring))
        write_back(ring, pass, tile, row, column, false);
    else if (!HAS_LIMBS || is_real(ring))
        write_back((struct ring){RING_REAL, SUM_PLUS, 0}, pass, tile, row, column, true);
    else if (ring.kind == RING_INTEGER)
        write_back((struct ring){RING_INTEGER, SUM_PLUS, 0}, pass, tile, row, column, true);
    else
        write_back((struct ring){RING_MODULAR, SUM_PLUS, ring.modulus}, pass, tile, row, column,
                   true);
}

#endif
