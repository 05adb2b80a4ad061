#include "matrix/matrix.h"

#include "base/memory.h"
#include "matrix/kernel.h"

#include <math.h>
#include <sys/mman.h>

enum {
    GRAIN_ENTRIES = 1 << 15
};

static size_t stride_for(enum layout layout, size_t columns) {
    if (layout == LAYOUT_BITS)
        return divide_up(columns, STRIP_WORDS * WORD_BITS) * STRIP_WORDS;
    return padded_stride(columns);
}

enum status matrix_allocate(struct matrix *matrix, enum layout layout, enum ring_kind kind,
                            size_t rows, size_t columns) {
    *matrix = (struct matrix){.layout = layout, .kind = kind, .rows = rows, .columns = columns};
    matrix->stride = stride_for(layout, columns);
    matrix->entries = memory_zeroed(rows, matrix->stride * sizeof(union entry));
    return matrix->entries ? STATUS_OK : STATUS_NO_MEMORY;
}

double matrix_bytes(enum layout layout, size_t rows, size_t columns) {
    return (double)rows * (double)(stride_for(layout, columns) * sizeof(union entry));
}

enum status sparse_begin(struct matrix *matrix, enum ring_kind kind, size_t rows, size_t columns) {
    *matrix =
        (struct matrix){.layout = LAYOUT_SPARSE, .kind = kind, .rows = rows, .columns = columns};
    matrix->row_starts = memory_zeroed(rows + 1, sizeof(size_t));
    return matrix->row_starts ? STATUS_OK : STATUS_NO_MEMORY;
}

enum status sparse_allocate_entries(struct matrix *matrix) {
    size_t count = 0;
    for (size_t row = 0; row <= matrix->rows; row++) {
        const size_t length = matrix->row_starts[row];
        matrix->row_starts[row] = count;
        count += length;
    }
    matrix->entries = memory_array(count, sizeof(union entry));
    matrix->entry_columns = memory_array(count, sizeof(uint32_t));
    return matrix->entries && matrix->entry_columns ? STATUS_OK : STATUS_NO_MEMORY;
}

void matrix_free(struct matrix *matrix) {
    if (matrix->mapping)
        munmap(matrix->mapping, matrix->mapped_bytes);
    else
        memory_free(matrix->entries);
    memory_free(matrix->row_starts);
    memory_free(matrix->entry_columns);
    *matrix = (struct matrix){0};
}

size_t matrix_grain(const struct matrix *matrix) {
    const size_t row_length = matrix->layout == LAYOUT_SPARSE
                                  ? matrix->row_starts[matrix->rows] / matrix->rows
                                  : matrix->columns;
    return divide_up(GRAIN_ENTRIES, row_length + 1);
}

union entry sparse_at(const struct matrix *matrix, size_t row, size_t column) {
    size_t low = matrix->row_starts[row], high = matrix->row_starts[row + 1];
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (matrix->entry_columns[middle] == column)
            return matrix->entries[middle];
        if (matrix->entry_columns[middle] < column)
            low = middle + 1;
        else
            high = middle;
    }
    return (union entry){0};
}

size_t matrix_row_nonzeros(const struct matrix *matrix, size_t row) {
    size_t count = 0;
    if (matrix->layout == LAYOUT_BITS)
        for (size_t word = row * matrix->stride; word < (row + 1) * matrix->stride; word++)
            count += bit_count(matrix->entries[word].word);
    else
        for (struct cursor at = row_cursor(matrix, row); cursor_next(&at);)
            count++;
    return count;
}

bool matrix_is_finite(const struct matrix *matrix) {
    for (size_t row = 0; matrix->kind == RING_REAL && row < matrix->rows; row++)
        for (struct cursor at = row_cursor(matrix, row); cursor_next(&at);)
            if (!isfinite(at.value.real))
                return false;
    return true;
}
