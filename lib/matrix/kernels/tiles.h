// The product of a left and a right panel, a tile at a time, summed in registers.
#ifndef EDGEKIT_MATRIX_KERNELS_TILES_H
#define EDGEKIT_MATRIX_KERNELS_TILES_H

#include "matrix/kernels/write_back.h"

// A tile is summed in steps of STEP_DEPTH, and between them a little is brought into the cache.
enum {
    TARGET_LEAD_STEPS = 96 / STEP_DEPTH, // the targets are fetched this long before they are needed
    TARGET_ROWS_PER_STEP = STEP_DEPTH / 8,
    NEXT_PANEL_SHARES = 4, // tiles among which fetching the next left panel is spread
    SHARE_PER_STEP = TILE_ROWS * STEP_DEPTH / NEXT_PANEL_SHARES,
    // A line of the queue for every 64 multiply-adds, which memory can keep up with.
    QUEUED_PER_STEP = (TILE_ROWS * TILE_VECTORS * STEP_DEPTH + 63) / 64 * LINE_ENTRIES,
};

struct lookahead {
    const double *next_left;
    const union entry *target_rows[MAX_TERMS * TILE_ROWS];
    size_t target_steps, column;
    const struct span *span, *end_span;
    size_t fetched; // of the span
};

// Past the end of an array, a pointer could not be formed, but an address can.
KERNEL_INLINE const void *address_of(const union entry *start, size_t offset) {
    return (const void *)((uintptr_t)start + offset * sizeof *start); // NOLINT(*-int-to-ptr)
}

KERNEL_INLINE void fetch_queued(struct lookahead *ahead) {
    const struct span span = *ahead->span;
    UNROLLED
    for (size_t line = 0; line < QUEUED_PER_STEP; line += LINE_ENTRIES)
        __builtin_prefetch(address_of(span.start, ahead->fetched + line), 0, 2);
    ahead->fetched += QUEUED_PER_STEP;
    if (ahead->fetched > span.length) {
        ahead->span++;
        ahead->fetched = 0;
    }
}

KERNEL_INLINE void fetch_targets(const struct lookahead *ahead, size_t step) {
    UNROLLED
    for (size_t index = 0; index < TARGET_ROWS_PER_STEP; index++) {
        const union entry *row = ahead->target_rows[step * TARGET_ROWS_PER_STEP + index];
        UNROLLED
        for (size_t column = 0; column < TILE_COLUMNS; column += LINE_ENTRIES)
            __builtin_prefetch(address_of(row, ahead->column + column), 1);
        __builtin_prefetch(address_of(row, ahead->column + TILE_COLUMNS - 1), 1);
    }
}

// Only the first `vectors` are summed. A loop up to that count would be unrolled by Clang before
// the count is known, and the sums would then stay in memory.
KERNEL_INLINE void add_outer_product(reals sums[TILE_ROWS][TILE_VECTORS], const double *left,
                                     const double *right, size_t vectors) {
    reals across[TILE_VECTORS];
    UNROLLED
    for (size_t vector = 0; vector < TILE_VECTORS; vector++)
        across[vector] = (reals)load(right + vector * LANES, LANES);
    UNROLLED
    for (size_t row = 0; row < TILE_ROWS; row++) {
        const reals down = broadcast(left[row * LANES]);
        UNROLLED
        for (size_t vector = 0; vector < TILE_VECTORS; vector++)
            if (vector < vectors)
                sums[row][vector] = MULTIPLY_ADD(down, across[vector], sums[row][vector]);
    }
}

KERNEL_INLINE void sum_tile(const double *left, const double *right, size_t steps, size_t vectors,
                            struct lookahead *ahead, struct tile *tile) {
    reals sums[TILE_ROWS][TILE_VECTORS];
    UNROLLED
    for (size_t row = 0; row < TILE_ROWS; row++) {
        UNROLLED
        for (size_t vector = 0; vector < TILE_VECTORS; vector++)
            sums[row][vector] = (reals){0};
    }
    const size_t first_fetch = steps - MIN(steps, ahead->target_steps + TARGET_LEAD_STEPS);
    for (size_t step = 0; step < steps; step++) {
        if (step - first_fetch < ahead->target_steps)
            fetch_targets(ahead, step - first_fetch);
        if (ahead->span < ahead->end_span)
            fetch_queued(ahead);
        UNROLLED
        for (size_t line = 0; line < SHARE_PER_STEP; line += LINE_ENTRIES)
            __builtin_prefetch(ahead->next_left + step * SHARE_PER_STEP + line, 0, 2);
        UNROLLED
        for (size_t inner = 0; inner < STEP_DEPTH; inner++) {
            UNROLLED
            for (size_t column = 0; column < TILE_COLUMNS; column += LINE_ENTRIES)
                if (RIGHT_LEAD > 0)
                    __builtin_prefetch(right + RIGHT_LEAD * TILE_COLUMNS + column);
            add_outer_product(sums, left + inner / LANES * TILE_ROWS * LANES + inner % LANES, right,
                              vectors);
            right += TILE_COLUMNS;
        }
        left += TILE_ROWS * STEP_DEPTH;
    }
    UNROLLED
    for (size_t row = 0; row < TILE_ROWS; row++) {
        UNROLLED
        for (size_t vector = 0; vector < TILE_VECTORS; vector++)
            tile->sums[row][vector] = (words)sums[row][vector];
    }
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

KERNEL_TARGET static void multiply_panels(const struct pass *pass, size_t row, size_t begin,
                                          size_t end, const struct fetch_queue *queue) {
    const struct block_sum *targets = &pass->targets;
    const size_t rows = MIN((size_t)TILE_ROWS, targets->rows - row);
    const size_t steps = pass->depth / STEP_DEPTH;
    const double *left = pass->left + row * pass->depth;
    struct lookahead ahead;
    ahead.span = queue->spans;
    ahead.end_span = queue->spans + queue->count;
    ahead.fetched = 0;
    size_t listed = 0;
    for (size_t term = 0; term < targets->count; term++)
        for (size_t below = row; below < row + rows; below++)
            ahead.target_rows[listed++] = targets->terms[term].at + below * targets->stride;
    ahead.target_steps = listed / TARGET_ROWS_PER_STEP;

    for (size_t column = begin, share = 0; column < end; column += TILE_COLUMNS, share++) {
        const size_t columns = MIN((size_t)TILE_COLUMNS, end - column);
        ahead.column = column;
        ahead.next_left = left;
        if (share < NEXT_PANEL_SHARES)
            ahead.next_left += TILE_ROWS * pass->depth + share * steps * SHARE_PER_STEP;
        struct tile tile;
        multiply_tile(left, pass->right + column * pass->depth, steps, columns, &ahead, &tile);
        write_tile(pass, &tile, row * targets->stride + column, rows, columns);
    }
}

#endif
