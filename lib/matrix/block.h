// A rectangle of entries within a row-major array, and signed sums of such rectangles.
#ifndef EDGEKIT_MATRIX_BLOCK_H
#define EDGEKIT_MATRIX_BLOCK_H

#include "matrix/ring.h"

struct block {
    union entry *at;
    size_t rows, columns;
    size_t stride; // entries from one row to the next
};

static inline union entry *block_row(struct block block, size_t row) {
    return block.at + row * block.stride;
}

static inline struct block block_part(struct block block, size_t row, size_t column, size_t rows,
                                      size_t columns) {
    return (struct block){block_row(block, row) + column, rows, columns, block.stride};
}

static inline size_t round_up(size_t count, size_t unit) {
    return divide_up(count, unit) * unit;
}

// A stride that starts long rows on cache lines, and keeps a column from crowding one cache set.
static inline size_t padded_stride(size_t columns) {
    const size_t line = 8, long_row = 256;
    return columns < long_row ? columns : (divide_up(columns, line) | 1) * line;
}

enum {
    MAX_TERMS = 4
};

struct term {
    union entry *at;
    bool negated;
    bool fresh; // of a target: it holds nothing yet, and is written instead of added to
};

// Blocks of one shape. As a factor it stands for their signed sum, whose first term is never
// negated; as a target, a product is added to or subtracted from each.
struct block_sum {
    size_t rows, columns, stride;
    size_t count;
    struct term terms[MAX_TERMS];
};

static inline struct block_sum sum_of_block(struct block block, bool fresh) {
    return (struct block_sum){
        block.rows, block.columns, block.stride, 1, {{block.at, false, fresh}}};
}

static inline struct block_sum sum_part(const struct block_sum *sum, size_t row, size_t column,
                                        size_t rows, size_t columns) {
    struct block_sum part = *sum;
    part.rows = rows;
    part.columns = columns;
    for (size_t term = 0; term < part.count; term++)
        part.terms[term].at += row * sum->stride + column;
    return part;
}

#endif
