#include "matrix/convert.h"

#include "base/threads.h"
#include "matrix/bits/bit_rows.h"

enum status matrix_from_cells(struct matrix *matrix, struct ring ring, struct ring target,
                              size_t rows, size_t columns, struct keyed *cells, size_t count) {
    TRY(sparse_begin(matrix, ring, rows, columns));
    TRY(sort_keyed(cells, count));
    for (size_t index = 0; index < count; index++)
        matrix->row_starts[cells[index].key >> 32] +=
            index == 0 || cells[index].key != cells[index - 1].key;
    TRY(sparse_allocate_entries(matrix));
    for (size_t index = 0, place = 0; index < count; place++) {
        const uint64_t key = cells[index].key;
        matrix->entry_columns[place] = (uint32_t)key;
        if (index + 1 == count || cells[index + 1].key != key) {
            matrix->entries[place].word = cells[index++].value;
            continue;
        }
        struct total total = {0};
        for (; index < count && cells[index].key == key; index++)
            total_add(ring, &total, (union entry){cells[index].value}, ring_one(ring));
        if (ring.kind == RING_INTEGER && target.kind == RING_MODULAR)
            total.whole %= target.modulus;
        else if (ring.kind == RING_INTEGER && target.kind == RING_BOOLEAN)
            total.whole = total.whole != 0;
        if (!total_value(ring, &total, &matrix->entries[place]))
            return STATUS_OVERFLOW;
    }
    return STATUS_OK;
}

enum status matrix_identity(struct matrix *matrix, struct ring ring, size_t size) {
    TRY(sparse_begin(matrix, ring, size, size));
    for (size_t row = 0; row < size; row++)
        matrix->row_starts[row] = 1;
    TRY(sparse_allocate_entries(matrix));
    for (size_t row = 0; row < size; row++) {
        matrix->entries[row] = ring_one(ring);
        matrix->entry_columns[row] = (uint32_t)row;
    }
    return STATUS_OK;
}

struct matrix_copying {
    const struct matrix *from;
    struct matrix *to;
};

static void count_rows(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct matrix_copying *job = context;
    for (size_t row = begin; row < end; row++)
        job->to->row_starts[row] = matrix_row_nonzeros(job->from, row);
}

static void copy_row(const struct matrix *from, const struct matrix *to, size_t row) {
    size_t place = to->layout == LAYOUT_SPARSE ? to->row_starts[row] : row * to->stride;
    if (from->layout == LAYOUT_DENSE && to->layout == LAYOUT_BITS) {
        pack_bits(to->ring, matrix_row(from, row), from->columns, matrix_words(to, row));
        return;
    }
    for (struct entry_cursor at = row_cursor(from, row); cursor_next(&at);) {
        if (to->layout == LAYOUT_DENSE) {
            entry_store(to->ring, to->entries, place + at.column, at.value);
        } else if (to->layout == LAYOUT_BITS) {
            to->entries[place + at.column / WORD_BITS].word |= (uint64_t)1 << at.column % WORD_BITS;
        } else {
            to->entries[place] = at.value;
            to->entry_columns[place++] = (uint32_t)at.column;
        }
    }
}

static void copy_rows(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct matrix_copying *job = context;
    for (size_t row = begin; row < end; row++)
        copy_row(job->from, job->to, row);
}

enum status matrix_copy(const struct matrix *from, enum layout layout, struct matrix *to) {
    struct matrix_copying job = {from, to};
    if (layout == LAYOUT_SPARSE) {
        TRY(sparse_begin(to, from->ring, from->rows, from->columns));
        parallel_ranges(from->rows, matrix_grain(from), count_rows, &job);
        TRY(sparse_allocate_entries(to));
    } else {
        TRY(matrix_allocate(to, layout, from->ring, from->rows, from->columns));
    }
    parallel_ranges(from->rows, matrix_grain(from), copy_rows, &job);
    return STATUS_OK;
}

enum status matrix_set_layout(struct matrix *matrix, enum layout layout) {
    if (matrix->layout == layout)
        return STATUS_OK;
    struct matrix copy;
    const enum status status = matrix_copy(matrix, layout, &copy);
    matrix_free(status == STATUS_OK ? matrix : &copy);
    if (status == STATUS_OK)
        *matrix = copy;
    return status;
}

enum status matrix_transpose(const struct matrix *from, struct matrix *to) {
    TRY(sparse_begin(to, from->ring, from->columns, from->rows));
    for (size_t row = 0; row < from->rows; row++)
        for (struct entry_cursor at = row_cursor(from, row); cursor_next(&at);)
            to->row_starts[at.column]++;
    TRY(sparse_allocate_entries(to));
    for (size_t row = 0; row < from->rows; row++) {
        for (struct entry_cursor at = row_cursor(from, row); cursor_next(&at);) {
            const size_t place = to->row_starts[at.column]++;
            to->entries[place] = at.value;
            to->entry_columns[place] = (uint32_t)row;
        }
    }
    // Each start has moved on to the next one's value.
    for (size_t row = to->rows; row > 0; row--)
        to->row_starts[row] = to->row_starts[row - 1];
    to->row_starts[0] = 0;
    return STATUS_OK;
}
