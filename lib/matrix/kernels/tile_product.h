// The product of a left and a right panel, a tile at a time, summed in registers.
#ifndef EDGEKIT_MATRIX_KERNELS_TILE_PRODUCT_H
#define EDGEKIT_MATRIX_KERNELS_TILE_PRODUCT_H

#include "matrix/kernels/write_back.h"

// A tile is summed in steps of STEP_DEPTH, and between them a little is brought into the cache: the
// tile's targets, and the next left panel.
enum {
    TARGET_LEAD_STEPS = 96 / STEP_DEPTH, // the targets are fetched this long before they are needed
    TARGET_ROWS_PER_STEP = STEP_DEPTH / 8,
    NEXT_PANEL_SHARES = 4, // tiles among which fetching the next left panel is spread
    SHARE_PER_STEP = TILE_ROWS * STEP_DEPTH / NEXT_PANEL_SHARES,
};

struct tile_lookahead {
    const scalar *next_left;
    const char *target_rows[MAX_TERMS * TILE_ROWS];
    size_t target_steps, column;
};

KERNEL_INLINE void fetch_targets(const struct tile_lookahead *ahead, size_t step) {
    UNROLLED
    for (size_t index = 0; index < TARGET_ROWS_PER_STEP; index++) {
        const char *row = address_of(ahead->target_rows[step * TARGET_ROWS_PER_STEP + index],
                                     ahead->column * sizeof(scalar));
        UNROLLED
        for (size_t line = 0; line < TILE_VECTORS * VECTOR_BYTES; line += LINE_BYTES)
            __builtin_prefetch(address_of(row, line), 1);
        __builtin_prefetch(address_of(row, TILE_VECTORS * VECTOR_BYTES - 1), 1);
    }
}

// What a copy of the tile's loop is compiled for.
struct tile_form {
    size_t vectors; // of each row, that are summed
    bool is_tropical;
};

// A loop up to `form.vectors` would be unrolled by Clang before that count is known, and the sums
// would then stay in memory.
KERNEL_INLINE void add_outer_product(reals sums[TILE_ROWS][TILE_VECTORS], const scalar *left,
                                     const scalar *right, struct tile_form form) {
    reals across[TILE_VECTORS];
    UNROLLED
    for (size_t vector = 0; vector < TILE_VECTORS; vector++)
        across[vector] = (reals)load(right + vector * LANES, LANES);
    UNROLLED
    for (size_t row = 0; row < TILE_ROWS; row++) {
        const reals down = broadcast(left[row * LANES]);
        UNROLLED
        for (size_t vector = 0; vector < TILE_VECTORS; vector++) {
            if (form.is_tropical)
                sums[row][vector] = lesser(down + across[vector], sums[row][vector]);
            else if (vector < form.vectors)
                sums[row][vector] = multiply_add(down, across[vector], sums[row][vector]);
        }
    }
}

KERNEL_INLINE void sum_step(reals sums[TILE_ROWS][TILE_VECTORS], const scalar *left,
                            const scalar *right, struct tile_form form) {
    UNROLLED
    for (size_t inner = 0; inner < STEP_DEPTH; inner++, right += TILE_COLUMNS) {
        UNROLLED
        for (size_t column = 0; column < TILE_COLUMNS; column += LINE_SCALARS)
            if (FETCH_LEAD > 0)
                __builtin_prefetch(right + FETCH_LEAD * TILE_COLUMNS + column);
        if (FETCH_LEAD > 0 && inner * TILE_ROWS % LINE_SCALARS == 0)
            __builtin_prefetch(left + (FETCH_LEAD + STEP_DEPTH + inner) * TILE_ROWS);
        add_outer_product(sums, left + inner / LANES * TILE_ROWS * LANES + inner % LANES, right,
                          form);
    }
}

KERNEL_INLINE void sum_tile(const scalar *left, const scalar *right, size_t steps,
                            struct tile_form form, struct tile_lookahead *ahead,
                            struct sum_tile *tile) {
    reals sums[TILE_ROWS][TILE_VECTORS];
    UNROLLED
    for (size_t row = 0; row < TILE_ROWS; row++) {
        UNROLLED
        for (size_t vector = 0; vector < TILE_VECTORS; vector++)
            sums[row][vector] = broadcast(form.is_tropical ? INFINITY : 0);
    }
    const size_t first_fetch = steps - MIN(steps, ahead->target_steps + TARGET_LEAD_STEPS);
    for (size_t step = 0; step < steps; step++) {
        if (step - first_fetch < ahead->target_steps)
            fetch_targets(ahead, step - first_fetch);
        UNROLLED
        for (size_t line = 0; line < SHARE_PER_STEP; line += LINE_SCALARS)
            __builtin_prefetch(ahead->next_left + step * SHARE_PER_STEP + line, 0, 2);
        sum_step(sums, left, right, form);
        left += TILE_ROWS * STEP_DEPTH;
        right += TILE_COLUMNS * STEP_DEPTH;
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
multiply_tile(const scalar *left, const scalar *right, size_t steps, struct tile_form form,
              struct tile_lookahead *ahead, struct sum_tile *tile) {
    if (form.is_tropical)
        sum_tile(left, right, steps, (struct tile_form){TILE_VECTORS, true}, ahead, tile);
    else if (form.vectors == 1)
        sum_tile(left, right, steps, (struct tile_form){1, false}, ahead, tile);
    else if (form.vectors == 2)
        sum_tile(left, right, steps, (struct tile_form){2, false}, ahead, tile);
    else
        sum_tile(left, right, steps, (struct tile_form){TILE_VECTORS, false}, ahead, tile);
}

KERNEL_INLINE void list_target_rows(struct tile_lookahead *ahead, const struct block_sum *targets,
                                    size_t first_row) {
    size_t listed = 0;
    for (const struct term *term = targets->terms; term < targets->terms + targets->count; term++)
        for (size_t row = first_row; row < MIN(first_row + TILE_ROWS, term->rows); row++)
            ahead->target_rows[listed++] = term->at + row * targets->stride * sizeof(scalar);
    ahead->target_steps = listed / TARGET_ROWS_PER_STEP;
}

KERNEL_TARGET static void multiply_panels(const struct panel_pass *pass, size_t row, size_t begin,
                                          size_t end) {
    const size_t steps = pass->depth / STEP_DEPTH;
    const size_t whole_columns = common_columns(&pass->targets, row + TILE_ROWS - 1);
    const scalar *left = (const scalar *)pass->left + row * pass->depth, *right = pass->right;
    struct tile_lookahead ahead;
    list_target_rows(&ahead, &pass->targets, row);

    for (size_t column = begin, share = 0; column < end; column += TILE_COLUMNS, share++) {
        const struct tile_form form = {divide_up(end - column, LANES), is_tropical(pass->ring)};
        ahead.column = column;
        ahead.next_left = left;
        if (share < NEXT_PANEL_SHARES)
            ahead.next_left += TILE_ROWS * pass->depth + share * steps * SHARE_PER_STEP;
        struct sum_tile tile;
        multiply_tile(left, right + column * pass->depth, steps, form, &ahead, &tile);
        write_tile(pass, &tile, row, column, column + TILE_COLUMNS <= whole_columns);
    }
}

#endif
