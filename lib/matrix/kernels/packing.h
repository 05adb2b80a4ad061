// Packing: sums the terms of a factor, takes one limb of an integer, and lays the result out in
// panels as matrix/kernel.h describes. The source is read along its rows, once.
#ifndef EDGEKIT_MATRIX_KERNELS_PACKING_H
#define EDGEKIT_MATRIX_KERNELS_PACKING_H

#include "matrix/kernels/vector_limbs.h"

enum {
    PANEL_LEAD = 8 // rows by which the places in a right panel are fetched ahead
};

// Where a packed row goes: in runs of `run` vectors, each `jump` scalars after the one before.
struct row_layout {
    size_t run, jump, runs;
    size_t lead; // scalars from a place to that of a later row, which is fetched meanwhile
};

KERNEL_INLINE words as_packed(const struct panel_packing *packing, words sum) {
#if HAS_LIMBS
    if (!is_real(packing->ring))
        return (words)take_limb(packing->ring, packing->limb, sum);
#endif
    return (words)as_minimising(packing->ring, (reals)sum);
}

// Also fetches the same place of the next row, which the processor would not foresee.
KERNEL_INLINE words load_term(const struct block_sum *source, size_t term, size_t offset) {
    const char *at = source->terms[term].at + offset * sizeof(scalar);
    __builtin_prefetch(address_of(at, source->stride * sizeof(scalar)), 0, 2);
    return load(at, LANES);
}

KERNEL_INLINE words packed_vector(const struct panel_packing *packing, size_t offset) {
    const struct block_sum *source = &packing->source;
    words sum = load_term(source, 0, offset);
    UNROLLED
    for (size_t term = 1; term < MAX_TERMS; term++) {
        if (term >= source->count)
            break;
        sum = ring_combine(packing->ring, sum, load_term(source, term, offset),
                           source->terms[term].negated);
    }
    return as_packed(packing, sum);
}

// A vector that some term does not fill.
KERNEL_TARGET static void pack_edge(const struct panel_packing *packing, size_t row, size_t column,
                                    scalar *out) {
    const struct block_sum *source = &packing->source;
    const size_t offset = (row * source->stride + column) * sizeof(scalar);
    words sum = {0};
    size_t count = 0;
    for (const struct term *term = source->terms; term < source->terms + source->count; term++) {
        count = row < term->rows ? count_below(term->columns, column, LANES) : 0;
        if (count > 0)
            sum = ring_combine(packing->ring, sum, load(term->at + offset, count), term->negated);
    }
    store(out, as_packed(packing, sum), LANES);
    for (size_t lane = count; is_tropical(packing->ring) && lane < LANES; lane++)
        out[lane] = INFINITY; // such a factor has only one term
}

KERNEL_INLINE void pack_row_in(struct ring ring, const struct panel_packing *shared, size_t row,
                               struct row_layout layout, scalar *out) {
    struct panel_packing packing = *shared; // no store can alias a copy
    packing.ring = ring;
    const size_t run_columns = layout.run * LANES;
    const size_t full_runs = common_columns(&shared->source, row) / run_columns;
    size_t offset = row * packing.source.stride;
    for (size_t run = 0; run < full_runs; run++, out += layout.jump) {
        UNROLLED
        for (size_t vector = 0; vector < layout.run; vector++, offset += LANES) {
            __builtin_prefetch(address_of(out + vector * LANES, layout.lead * sizeof(scalar)), 1);
            store(out + vector * LANES, packed_vector(&packing, offset), LANES);
        }
    }
    for (size_t run = full_runs; run < layout.runs; run++, out += layout.jump)
        for (size_t column = 0; column < run_columns; column += LANES)
            pack_edge(shared, row, run * run_columns + column, out + column);
}

// Each call of pack_row_in is compiled for its own ring.
KERNEL_INLINE void pack_row(const struct panel_packing *packing, size_t row,
                            struct row_layout layout, scalar *out) {
    const struct ring ring = packing->ring;
    if (!HAS_LIMBS || is_real(ring))
        pack_row_in((struct ring){RING_REAL, ring.sum, 0}, packing, row, layout, out);
    else if (ring.kind == RING_MODULAR)
        pack_row_in((struct ring){RING_MODULAR, SUM_PLUS, ring.modulus}, packing, row, layout, out);
    else
        pack_row_in((struct ring){RING_INTEGER, SUM_PLUS, 0}, packing, row, layout, out);
}

KERNEL_TARGET static void pack_left(const struct panel_packing *packing, size_t begin, size_t end) {
    const struct row_layout layout = {1, TILE_ROWS * LANES, packing->depth / LANES,
                                      TILE_ROWS * packing->depth};
    for (size_t row = begin; row < end; row++) {
        const size_t within = row % TILE_ROWS;
        pack_row(packing, row, layout,
                 (scalar *)packing->panels + (row - within) * packing->depth + within * LANES);
    }
}

KERNEL_TARGET static void pack_right(const struct panel_packing *packing, size_t begin,
                                     size_t end) {
    const struct row_layout layout = {TILE_VECTORS, TILE_COLUMNS * packing->depth,
                                      divide_up(packing->source.columns, TILE_COLUMNS),
                                      PANEL_LEAD * TILE_COLUMNS};
    for (size_t row = begin; row < end; row++)
        pack_row(packing, row, layout, (scalar *)packing->panels + row * TILE_COLUMNS);
}

#endif
