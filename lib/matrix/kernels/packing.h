// Packing: sums the terms of a factor, takes one limb of an integer, and lays the result out in
// panels as matrix/kernel.h describes. The source is read along its rows, once.
#ifndef EDGEKIT_MATRIX_KERNELS_PACKING_H
#define EDGEKIT_MATRIX_KERNELS_PACKING_H

#include "matrix/kernels/vectors.h"

// Where a packed row goes: in runs of `run` vectors, each `jump` doubles after the one before.
struct row_layout {
    size_t run, jump, runs;
};

KERNEL_INLINE reals take_limb(struct ring ring, struct limb limb, words x) {
    if (ring.kind == RING_MODULAR) // the representative nearest to zero
        x -= negative_lanes(ring.modulus / 2 - x) & ring.modulus;
    x = (words)((integers)(x + limb.bias) >> limb.shift);
    return to_reals(((x + limb.half) & limb.mask) - limb.half);
}

KERNEL_INLINE words packed_vector(const struct packing *packing, size_t offset, size_t count) {
    const struct term *terms = packing->source.terms;
    words sum = load(terms[0].at + offset, count);
    UNROLLED
    for (size_t term = 1; term < MAX_TERMS; term++) {
        if (term >= packing->source.count)
            break;
        const union entry *from = terms[term].at + offset;
        sum = ring_combine(packing->ring, sum, load(from, count), terms[term].negated);
    }
    if (packing->ring.kind == RING_REAL)
        return sum;
    return (words)take_limb(packing->ring, packing->limb, sum);
}

KERNEL_TARGET static void pack_edge(const struct packing *packing, size_t row, size_t column,
                                    double *out) {
    const struct block_sum *source = &packing->source;
    words vector = {0};
    if (row < source->rows && column < source->columns)
        vector = packed_vector(packing, row * source->stride + column,
                               MIN((size_t)LANES, source->columns - column));
    store(out, vector, LANES);
}

KERNEL_INLINE void pack_row_in(enum ring_kind kind, const struct packing *shared, size_t row,
                               struct row_layout layout, double *out) {
    struct packing packing = *shared; // no store can alias a copy
    packing.ring.kind = kind;
    const struct block_sum *source = &packing.source;
    const size_t run_columns = layout.run * LANES;
    const size_t full_runs = row < source->rows ? source->columns / run_columns : 0;
    size_t offset = row * source->stride;
    for (size_t run = 0; run < full_runs; run++, out += layout.jump) {
        UNROLLED
        for (size_t vector = 0; vector < layout.run; vector++, offset += LANES) {
            __builtin_prefetch(out + 2 * run_columns + vector * LANES, 1);
            store(out + vector * LANES, packed_vector(&packing, offset, LANES), LANES);
        }
    }
    for (size_t run = full_runs; run < layout.runs; run++, out += layout.jump)
        for (size_t column = 0; column < run_columns; column += LANES)
            pack_edge(shared, row, run * run_columns + column, out + column);
}

KERNEL_INLINE void pack_row(const struct packing *packing, size_t row, struct row_layout layout,
                            double *out) {
    if (packing->ring.kind == RING_REAL)
        pack_row_in(RING_REAL, packing, row, layout, out);
    else if (packing->ring.kind == RING_MODULAR)
        pack_row_in(RING_MODULAR, packing, row, layout, out);
    else
        pack_row_in(RING_INTEGER, packing, row, layout, out);
}

KERNEL_TARGET static void pack_left(const struct packing *packing, size_t begin, size_t end) {
    const struct row_layout layout = {1, TILE_ROWS * LANES, packing->depth / LANES};
    for (size_t row = begin; row < end; row++) {
        const size_t within = row % TILE_ROWS;
        pack_row(packing, row, layout,
                 packing->panels + (row - within) * packing->depth + within * LANES);
    }
}

KERNEL_TARGET static void pack_right(const struct packing *packing, size_t begin, size_t end) {
    const struct row_layout layout = {TILE_VECTORS, TILE_COLUMNS * packing->depth,
                                      divide_up(packing->source.columns, TILE_COLUMNS)};
    for (size_t row = begin; row < end; row++)
        pack_row(packing, row, layout, packing->panels + row * TILE_COLUMNS);
}

#endif
