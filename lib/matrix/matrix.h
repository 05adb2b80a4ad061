// A matrix of at least one row and one column, in one of three layouts. Zero is always its ring's.
#ifndef EDGEKIT_MATRIX_MATRIX_H
#define EDGEKIT_MATRIX_MATRIX_H

#include "base/status.h"
#include "matrix/block.h"

#define MAX_DIMENSION 1000000000U

enum layout {
    LAYOUT_DENSE,  // rows of `stride` entries, each of entry_bytes
    LAYOUT_BITS,   // rows of `stride` words, lowest bit first and zero past the edge; if is_binary
    LAYOUT_SPARSE, // CSR: each row's entries by ascending column; some of them may be zero
};

// Whoever is handed a matrix to fill in leaves it fit for matrix_free, even on failure.
struct matrix {
    enum layout layout;
    struct ring ring;
    size_t rows, columns, stride;
    union entry *entries; // but floats in a dense matrix of singles
    size_t *row_starts;   // rows + 1 indexes into `entries` and `entry_columns`
    uint32_t *entry_columns;
    void *mapping; // a private mapping of a file, if the entries lie in one
    size_t mapped_bytes;
};

// A dense or bit matrix of zeros, and the memory that it takes.
enum status matrix_allocate(struct matrix *matrix, enum layout layout, struct ring ring,
                            size_t rows, size_t columns);
double matrix_bytes(enum layout layout, struct ring ring, size_t rows, size_t columns);

// A dense matrix whose entries are all about to be written, on any threads.
enum status matrix_allocate_unset(struct matrix *matrix, struct ring ring, size_t rows,
                                  size_t columns);

// A sparse matrix is made in two steps. Between them, put each row's length in its `row_starts`.
enum status sparse_begin(struct matrix *matrix, struct ring ring, size_t rows, size_t columns);
enum status sparse_allocate_entries(struct matrix *matrix);

void matrix_free(struct matrix *matrix);

static inline struct matrix_block matrix_block(const struct matrix *matrix) {
    return (struct matrix_block){(char *)matrix->entries, matrix->rows, matrix->columns,
                                 matrix->stride, entry_bytes(matrix->ring)};
}

// Of a dense matrix.
static inline void *matrix_row(const struct matrix *matrix, size_t row) {
    return block_row(matrix_block(matrix), row);
}

// Of a bit matrix.
static inline uint64_t *matrix_words(const struct matrix *matrix, size_t row) {
    return &matrix->entries[row * matrix->stride].word;
}

// With any zeros that it holds.
static inline size_t sparse_row_length(const struct matrix *matrix, size_t row) {
    return matrix->row_starts[row + 1] - matrix->row_starts[row];
}

// Rows to give a task, so that it has some thousand entries.
size_t matrix_grain(const struct matrix *matrix);

union entry sparse_at(const struct matrix *matrix, size_t row, size_t column);

static inline union entry matrix_at(const struct matrix *matrix, size_t row, size_t column) {
    if (matrix->layout == LAYOUT_DENSE)
        return entry_load(matrix->ring, matrix->entries, row * matrix->stride + column);
    if (matrix->layout == LAYOUT_SPARSE)
        return sparse_at(matrix, row, column);
    const uint64_t word = matrix->entries[row * matrix->stride + column / WORD_BITS].word;
    return (union entry){word >> column % WORD_BITS & 1};
}

size_t matrix_row_nonzeros(const struct matrix *matrix, size_t row);

// Whether zero times any of its entries is zero, as it is not for an infinity or NaN.
bool zero_absorbs(const struct matrix *matrix);

// Walks over a row's non-zero entries:
//
//     for (struct entry_cursor at = row_cursor(matrix, row); cursor_next(&at);)
struct entry_cursor {
    size_t column;
    union entry value;

    const struct matrix *matrix;
    size_t start, next, end; // indexes of entries, or of bits
};

static inline struct entry_cursor row_cursor(const struct matrix *matrix, size_t row) {
    if (matrix->layout == LAYOUT_SPARSE)
        return (struct entry_cursor){
            .matrix = matrix, .next = matrix->row_starts[row], .end = matrix->row_starts[row + 1]};
    const size_t start = row * matrix->stride * (matrix->layout == LAYOUT_BITS ? WORD_BITS : 1);
    return (struct entry_cursor){
        .matrix = matrix, .start = start, .next = start, .end = start + matrix->columns};
}

static inline bool cursor_next_bit(struct entry_cursor *at) {
    for (; at->next < at->end; at->next += WORD_BITS - at->next % WORD_BITS) {
        const uint64_t rest =
            at->matrix->entries[at->next / WORD_BITS].word >> at->next % WORD_BITS;
        if (rest) {
            at->next += (size_t)__builtin_ctzll(rest);
            at->column = at->next++ - at->start;
            at->value.word = 1;
            return true;
        }
    }
    return false;
}

static inline bool cursor_next(struct entry_cursor *at) {
    const struct matrix *matrix = at->matrix;
    if (matrix->layout == LAYOUT_BITS)
        return cursor_next_bit(at);
    while (at->next < at->end) {
        const size_t index = at->next++;
        at->value = matrix->layout == LAYOUT_SPARSE
                        ? matrix->entries[index]
                        : entry_load(matrix->ring, matrix->entries, index);
        if (!entry_is_zero(matrix->ring, at->value)) {
            at->column =
                matrix->layout == LAYOUT_SPARSE ? matrix->entry_columns[index] : index - at->start;
            return true;
        }
    }
    return false;
}

#endif
