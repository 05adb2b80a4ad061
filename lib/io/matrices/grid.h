// The cells of a matrix as they were written, and the graph that they stand for.
#ifndef EDGEKIT_IO_MATRICES_GRID_H
#define EDGEKIT_IO_MATRICES_GRID_H

#include "base/memory.h"
#include "io/reading.h"

// A cell that is empty or marked as missing.
#define EMPTY_CELL ((struct decimal){0, DECIMAL_NAN})

struct grid {
    size_t rows, columns;
    int64_t *digits;
    int16_t *exponents;
    uint64_t *lines; // of each row, or zeros
    // The vertex of each row and column; NULL where that is its index, among shared vertices.
    vertex_t *row_vertices, *column_vertices;
    struct pool pool;
};

// All cells start as zeros. The grid must be freed even if this fails.
enum status grid_allocate(struct grid *grid, size_t rows, size_t columns);
void grid_free(struct grid *grid);

static inline struct decimal grid_at(const struct grid *grid, size_t row, size_t column) {
    const size_t at = row * grid->columns + column;
    return (struct decimal){grid->digits[at], grid->exponents[at]};
}

// Sets a cell once. Zeros are not written, so that the pages of a sparse matrix stay untouched.
static inline void grid_set(const struct grid *grid, size_t row, size_t column,
                            struct decimal cell) {
    const size_t at = row * grid->columns + column;
    if (cell.digits != 0)
        grid->digits[at] = cell.digits;
    if (cell.exponent != 0)
        grid->exponents[at] = cell.exponent;
}

static inline bool is_empty_cell(struct decimal cell) {
    return cell.exponent == DECIMAL_NAN;
}

// Of a square grid. An empty cell counts as zero, and a triangle as symmetric.
bool grid_has_zero_diagonal(const struct grid *grid);
bool grid_is_symmetric(const struct grid *grid);

// Gives the rows and the columns vertices of their own, to be filled in by the caller.
enum status grid_part_sides(struct grid *grid);

// Hands the edges over, as those of `distances` or else of `matrix`. The vertices must be named.
enum status grid_deliver(const struct grid *grid, const struct reading *reading,
                         bool holds_distances);

#endif
