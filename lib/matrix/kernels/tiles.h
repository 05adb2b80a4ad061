// The product of a left and a right panel, summed in registers and written back to each target.
#ifndef EDGEKIT_MATRIX_KERNELS_TILES_H
#define EDGEKIT_MATRIX_KERNELS_TILES_H

#include "matrix/kernels/vectors.h"

// A step is LANES of the depth.
enum {
    RIGHT_LEAD = 8 * TILE_COLUMNS, // how far ahead the right panel is fetched
    TARGET_LEAD_STEPS = 12,        // the targets are fetched this long before they are needed
    NEXT_PANEL_SHARES = 4,         // tiles among which fetching the next left panel is spread
    SHARE_PER_STEP = TILE_ROWS * LANES / NEXT_PANEL_SHARES,
    // A line of the queue for every 64 multiply-adds, which memory can keep up with.
    QUEUED_PER_STEP = (TILE_ROWS * TILE_COLUMNS + 63) / 64 * LINE_ENTRIES,
};

struct tile {
    words sums[TILE_ROWS][TILE_VECTORS];
};

// What to bring into the cache while a tile is summed, a little in each step.
struct lookahead {
    const double *next_left;
    const union entry *target_rows[MAX_TERMS * TILE_ROWS];
    size_t row_count;
    size_t column, last_column;
    const struct span *span, *end_span;
    size_t fetched; // of the span
};

KERNEL_INLINE void fetch_queued(struct lookahead *ahead) {
    const struct span span = *ahead->span;
    UNROLLED for (size_t line = 0; line < QUEUED_PER_STEP; line += LINE_ENTRIES)
        __builtin_prefetch(span.start + MIN(ahead->fetched + line, span.length - 1), 0, 2);
    ahead->fetched += QUEUED_PER_STEP;
    if (ahead->fetched >= span.length + LINE_ENTRIES) {
        ahead->span++;
        ahead->fetched = 0;
    }
}

KERNEL_INLINE void fetch_target_row(const struct lookahead *ahead, size_t index) {
    const union entry *row = ahead->target_rows[index];
    UNROLLED for (size_t column = 0; column < TILE_COLUMNS; column += LINE_ENTRIES)
        __builtin_prefetch(row + MIN(ahead->column + column, ahead->last_column), 1);
    __builtin_prefetch(row + ahead->last_column, 1);
}

// Only the first `vectors` are summed. A loop up to that count would be unrolled by Clang before
// the count is known, and the sums would then stay in memory.
KERNEL_INLINE void add_outer_product(reals sums[TILE_ROWS][TILE_VECTORS], const double *left,
                                     const double *right, size_t vectors) {
    reals across[TILE_VECTORS];
    UNROLLED for (size_t vector = 0; vector < TILE_VECTORS; vector++) across[vector] =
        (reals)load(right + vector * LANES, LANES);
    UNROLLED for (size_t row = 0; row < TILE_ROWS; row++) {
        const reals down = broadcast(left[row * LANES]);
        UNROLLED for (size_t vector = 0; vector < TILE_VECTORS; vector++) if (vector < vectors)
            sums[row][vector] = MULTIPLY_ADD(down, across[vector], sums[row][vector]);
    }
}

KERNEL_INLINE void sum_tile(const double *left, const double *right, size_t steps, size_t vectors,
                            struct lookahead *ahead, struct tile *tile) {
    reals sums[TILE_ROWS][TILE_VECTORS];
    UNROLLED for (size_t row = 0; row < TILE_ROWS; row++)
        UNROLLED for (size_t vector = 0; vector < TILE_VECTORS; vector++) sums[row][vector] =
            (reals){0};
    const size_t first_fetch = steps - MIN(steps, ahead->row_count + TARGET_LEAD_STEPS);
    for (size_t step = 0; step < steps; step++) {
        if (step - first_fetch < ahead->row_count)
            fetch_target_row(ahead, step - first_fetch);
        if (ahead->span < ahead->end_span)
            fetch_queued(ahead);
        UNROLLED for (size_t line = 0; line < SHARE_PER_STEP; line += LINE_ENTRIES)
            __builtin_prefetch(ahead->next_left + step * SHARE_PER_STEP + line, 0, 2);
        UNROLLED for (size_t lane = 0; lane < LANES; lane++) {
            UNROLLED for (size_t column = 0; column < TILE_COLUMNS;
                          column++) if ((lane * TILE_COLUMNS + column) % LINE_ENTRIES ==
                                        0) // each line once
                __builtin_prefetch(right + RIGHT_LEAD + column);
            add_outer_product(sums, left + lane, right, vectors);
            right += TILE_COLUMNS;
        }
        left += TILE_ROWS * LANES;
    }
    UNROLLED for (size_t row = 0; row < TILE_ROWS; row++)
        UNROLLED for (size_t vector = 0; vector < TILE_VECTORS; vector++)
            tile->sums[row][vector] = (words)sums[row][vector];
}

// Out of line, so that the sums have all the registers to themselves.
KERNEL_TARGET __attribute__((noinline)) static void
multiply_tile(const double *left, const double *right, size_t steps, size_t columns,
              struct lookahead *ahead, struct tile *tile) {
    if (columns <= LANES)
        sum_tile(left, right, steps, 1, ahead, tile);
    else if (columns <= 2 * LANES)
        sum_tile(left, right, steps, 2, ahead, tile);
    else
        sum_tile(left, right, steps, TILE_VECTORS, ahead, tile);
}

// A product of limbs, times its weight, as an element of the ring. The quotient by the modulus is
// estimated in doubles and is off by little more than 1, so the low 64 bits tell the remainder.
KERNEL_INLINE words weigh(struct ring ring, struct limb_weight weight, words sum) {
    const words whole = to_integers((reals)sum);
    if (ring.kind == RING_INTEGER)
        return whole << weight.shift;
    const words quotient = to_integers((reals)sum * weight.ratio);
    const words rest = whole * (uint64_t)weight.factor - quotient * ring.modulus;
    const words positive = lift_negatives(lift_negatives(rest, ring.modulus), ring.modulus);
    return lift_negatives(positive - ring.modulus, ring.modulus);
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
                tile->sums[row][vector] = weigh(ring, weight, tile->sums[row][vector]);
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

KERNEL_TARGET static void multiply_panels(const struct pass *pass, size_t row, size_t begin,
                                          size_t end, const struct fetch_queue *queue) {
    const struct block_sum *targets = &pass->targets;
    const size_t rows = MIN((size_t)TILE_ROWS, targets->rows - row), steps = pass->depth / LANES;
    const double *left = pass->left + row * pass->depth;
    struct lookahead ahead;
    ahead.span = queue->spans;
    ahead.end_span = queue->spans + queue->count;
    ahead.fetched = ahead.row_count = 0;
    for (size_t term = 0; term < targets->count; term++)
        for (size_t below = row; below < row + rows; below++)
            ahead.target_rows[ahead.row_count++] =
                targets->terms[term].at + below * targets->stride;

    for (size_t column = begin, share = 0; column < end; column += TILE_COLUMNS, share++) {
        const size_t columns = MIN((size_t)TILE_COLUMNS, end - column);
        ahead.column = column;
        ahead.last_column = column + columns - 1;
        ahead.next_left = left;
        if (share < NEXT_PANEL_SHARES)
            ahead.next_left += TILE_ROWS * pass->depth + share * steps * SHARE_PER_STEP;
        struct tile tile;
        multiply_tile(left, pass->right + column * pass->depth, steps, columns, &ahead, &tile);
        write_tile(pass, &tile, row * targets->stride + column, rows, columns);
    }
}

#endif
