#include "matrix/matrix.h"

#include "base/memory.h"
#include "base/threads.h"
#include "matrix/kernel.h"

#include <sys/mman.h>

enum {
    GRAIN_ENTRIES = 1 << 15,
    PAGE_BYTES = 1 << 12,
    HUGE_PAGE_BYTES = 1 << 21,
};

static size_t stride_for(enum layout layout, struct ring ring, size_t columns) {
    if (layout == LAYOUT_BITS)
        return divide_up(columns, STRIP_WORDS * WORD_BITS) * STRIP_WORDS;
    return padded_stride(columns, entry_bytes(ring));
}

static void fill_with_zeros(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct matrix matrix = *(const struct matrix *)context;
    for (size_t index = begin * matrix.stride; index < end * matrix.stride; index++)
        entry_store(matrix.ring, matrix.entries, index, ring_zero(matrix.ring));
}

enum status matrix_allocate(struct matrix *matrix, enum layout layout, struct ring ring,
                            size_t rows, size_t columns) {
    *matrix = (struct matrix){.layout = layout, .ring = ring, .rows = rows, .columns = columns};
    matrix->stride = stride_for(layout, ring, columns);
    matrix->entries = memory_zeroed(rows, matrix->stride * entry_bytes(ring));
    if (!matrix->entries)
        return STATUS_NO_MEMORY;
    if (is_tropical(ring))
        parallel_ranges(rows, matrix_grain(matrix), fill_with_zeros, matrix);
    return STATUS_OK;
}

double matrix_bytes(enum layout layout, struct ring ring, size_t rows, size_t columns) {
    return (double)rows * (double)(stride_for(layout, ring, columns) * entry_bytes(ring));
}

static void touch_pages(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    volatile char *bytes = context;
    for (size_t index = begin; index < end; index += PAGE_BYTES)
        bytes[index] = 0;
}

enum status matrix_allocate_unset(struct matrix *matrix, struct ring ring, size_t rows,
                                  size_t columns) {
    TRY(matrix_allocate(matrix, LAYOUT_DENSE, (struct ring){.kind = ring.kind}, rows, columns));
    matrix->ring = ring;
    // Threads that met on a new huge page would each clear one.
    parallel_ranges(rows * matrix->stride * entry_bytes(ring), HUGE_PAGE_BYTES, touch_pages,
                    matrix->entries);
    return STATUS_OK;
}

enum status sparse_begin(struct matrix *matrix, struct ring ring, size_t rows, size_t columns) {
    *matrix =
        (struct matrix){.layout = LAYOUT_SPARSE, .ring = ring, .rows = rows, .columns = columns};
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
    return ring_zero(matrix->ring);
}

size_t matrix_row_nonzeros(const struct matrix *matrix, size_t row) {
    size_t count = 0;
    if (matrix->layout == LAYOUT_BITS)
        for (size_t word = row * matrix->stride; word < (row + 1) * matrix->stride; word++)
            count += bit_count(matrix->entries[word].word);
    else
        for (struct entry_cursor at = row_cursor(matrix, row); cursor_next(&at);)
            count++;
    return count;
}

bool zero_absorbs(const struct matrix *matrix) {
    if (!is_real(matrix->ring) || is_tropical(matrix->ring))
        return true;
    for (size_t row = 0; row < matrix->rows; row++)
        for (struct entry_cursor at = row_cursor(matrix, row); cursor_next(&at);)
            if (!isfinite(at.value.real))
                return false;
    return true;
}
