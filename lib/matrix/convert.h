// Makes matrices, and moves them between layouts and between rings.
#ifndef EDGEKIT_MATRIX_CONVERT_H
#define EDGEKIT_MATRIX_CONVERT_H

#include "base/sort.h"
#include "matrix/matrix.h"

// An entry and its place, for matrix_from_cells.
static inline struct keyed matrix_cell(size_t row, size_t column, union entry value) {
    return (struct keyed){(uint64_t)row << 32 | column, value.word};
}

// A sparse integer or real matrix, in which cells at one place add up. They are left reordered.
// A sum of integers is reduced as `target` would reduce it, and so overflows only among integers.
enum status matrix_from_cells(struct matrix *matrix, enum ring_kind kind, struct ring target,
                              size_t rows, size_t columns, struct keyed *cells, size_t count);

enum status matrix_identity(struct matrix *matrix, enum ring_kind kind, size_t size);

enum status matrix_copy(const struct matrix *from, enum layout layout, struct matrix *to);
enum status matrix_set_layout(struct matrix *matrix, enum layout layout);

// The transpose is sparse.
enum status matrix_transpose(const struct matrix *from, struct matrix *to);

// Takes an integer or real matrix into the ring. False, with the entries spoilt, if the ring is
// modular and a real is not an integer of at most 53 bits.
bool matrix_enter_ring(struct matrix *matrix, struct ring ring);

#endif
