// A rectangle of entries within a row-major array, and signed sums of such rectangles.
#ifndef EDGEKIT_MATRIX_BLOCK_H
#define EDGEKIT_MATRIX_BLOCK_H

#include "matrix/ring.h"

enum {
    LINE_BYTES = 64, // of the cache
    MAX_TERMS = 4,
};

struct matrix_block {
    char *at;
    size_t rows, columns;
    size_t stride; // entries from one row to the next
    size_t entry_bytes;
};

static inline void *block_row(struct matrix_block block, size_t row) {
    return block.at + row * block.stride * block.entry_bytes;
}

static inline struct matrix_block block_part(struct matrix_block block, size_t row, size_t column,
                                             size_t rows, size_t columns) {
    block.at += (row * block.stride + column) * block.entry_bytes;
    block.rows = rows;
    block.columns = columns;
    return block;
}

static inline size_t round_up(size_t count, size_t unit) {
    return divide_up(count, unit) * unit;
}

// A stride that starts long rows on cache lines, and keeps a column from crowding one cache set.
static inline size_t padded_stride(size_t columns, size_t entry_bytes) {
    const size_t line = LINE_BYTES / entry_bytes, long_row = 256;
    return columns < long_row ? columns : (divide_up(columns, line) | 1) * line;
}

struct term {
    char *at;
    size_t rows, columns; // that exist: a term may stop short of its sum, and is zero from there on
    bool negated;
    bool fresh; // of a target: it holds nothing yet, and is written instead of added to
};

// Blocks of one array. As a factor it stands for their signed sum, whose first term is never
// negated; as a target, a product is added to or subtracted from each.
struct block_sum {
    size_t rows, columns, stride, entry_bytes;
    size_t count;
    struct term terms[MAX_TERMS];
};

static inline struct block_sum sum_of_block(struct matrix_block block, bool fresh) {
    const struct term term = {block.at, block.rows, block.columns, false, fresh};
    return (struct block_sum){block.rows, block.columns, block.stride, block.entry_bytes,
                              1,          {term}};
}

// How many of the `count` places from `first` on lie below `end`.
static inline size_t count_below(size_t end, size_t first, size_t count) {
    return first < end ? MIN(count, end - first) : 0;
}

static inline struct block_sum sum_part(const struct block_sum *sum, size_t row, size_t column,
                                        size_t rows, size_t columns) {
    struct block_sum part = *sum;
    part.rows = rows;
    part.columns = columns;
    for (struct term *term = part.terms; term < part.terms + part.count; term++) {
        term->rows = count_below(term->rows, row, rows);
        term->columns = count_below(term->columns, column, columns);
        if (term->rows > 0 && term->columns > 0)
            term->at += (row * sum->stride + column) * sum->entry_bytes;
        else
            term->rows = term->columns = 0;
    }
    return part;
}

// How many entries of this row, from the first, exist in every term.
static inline size_t common_columns(const struct block_sum *sum, size_t row) {
    size_t columns = sum->columns;
    for (const struct term *term = sum->terms; term < sum->terms + sum->count; term++)
        columns = row < term->rows ? MIN(columns, term->columns) : 0;
    return columns;
}

#endif
