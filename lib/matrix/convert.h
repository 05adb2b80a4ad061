// Makes matrices, and moves them between layouts.
#ifndef EDGEKIT_MATRIX_CONVERT_H
#define EDGEKIT_MATRIX_CONVERT_H

#include "base/sort.h"
#include "matrix/matrix.h"

// An entry and its place, for matrix_from_cells.
static inline struct keyed matrix_cell(size_t row, size_t column, union entry value) {
    return (struct keyed){(uint64_t)row << 32 | column, value.word};
}

// A sparse matrix in which the cells at one place are summed in `ring`, and which is bound for
// `target`: a sum of integers is reduced as that would reduce it, and so overflows only among
// integers. The cells are left reordered.
enum status matrix_from_cells(struct matrix *matrix, struct ring ring, struct ring target,
                              size_t rows, size_t columns, struct keyed *cells, size_t count);

enum status matrix_identity(struct matrix *matrix, struct ring ring, size_t size);

enum status matrix_copy(const struct matrix *from, enum layout layout, struct matrix *to);
enum status matrix_set_layout(struct matrix *matrix, enum layout layout);

// The transpose is sparse.
enum status matrix_transpose(const struct matrix *from, struct matrix *to);

#endif
