#include "io/writers/matrix_writer.h"

#include "io/matrices/npy.h"
#include "io/number/number.h"
#include "io/number/real.h"

#include <stdio.h>

enum {
    TASK_ENTRIES = 1 << 14,
    LABEL_LEAD = 12, // entries by which a name is fetched ahead
    HEADER_ROOM = 160,
    NPY_HEADER_BYTES = 128,
    NPY_LENGTH_END = NPY_MAGIC_BYTES + 4, // after the version and the length itself
    DIRECT_ROW_BYTES = 1 << 13,           // longer rows are written from where they lie
};

char *format_entry(char *out, enum ring_kind kind, union entry entry) {
    return kind == RING_REAL ? format_real(out, entry.real) : format_signed(out, entry.integer);
}

// All entries, in runs of `length`: the rows, or else the columns, an entry to a line.
struct listing {
    const struct matrix *matrix;
    bool by_column;
    size_t length;
};

static void list_entries(void *context, size_t index, unsigned worker, struct buffer *buffer) {
    (void)worker;
    const struct listing job = *(const struct listing *)context;
    const struct matrix *matrix = job.matrix;
    const size_t begin = index * TASK_ENTRIES;
    const size_t count = MIN((size_t)TASK_ENTRIES, matrix->rows * matrix->columns - begin);
    size_t run = begin / job.length, place = begin % job.length;
    for (size_t done = 0; done < count; done++) {
        char *out = buffer_reserve(buffer, NUMBER_ROOM + 1);
        if (!out)
            return;
        out = format_entry(out, matrix->kind,
                           job.by_column ? matrix_at(matrix, place, run)
                                         : matrix_at(matrix, run, place));
        if (++place == job.length) {
            place = 0;
            run++;
        }
        *out = job.by_column || place == 0 ? '\n' : '\t';
        buffer_commit(buffer, out + 1);
    }
}

static void write_listing(struct output *output, const struct matrix *matrix, bool by_column) {
    struct listing job = {matrix, by_column, by_column ? matrix->rows : matrix->columns};
    output_parallel(output, divide_up(matrix->rows * matrix->columns, TASK_ENTRIES), list_entries,
                    &job);
}

void write_dense(struct output *output, const struct matrix *matrix) {
    write_listing(output, matrix, false);
}

static void put_mtx_header(struct output *output, const struct matrix *matrix, const char *form) {
    char header[HEADER_ROOM];
    snprintf(header, sizeof header, "%%%%MatrixMarket matrix %s %s general\n%zu %zu", form,
             matrix->kind == RING_REAL ? "real" : "integer", matrix->rows, matrix->columns);
    buffer_put_string(&output->pending, header);
}

void write_mtx_array(struct output *output, const struct matrix *matrix) {
    put_mtx_header(output, matrix, "array");
    buffer_put_char(&output->pending, '\n');
    write_listing(output, matrix, true);
}

static void put_npy_header(struct output *output, const struct matrix *matrix) {
    char type[] = {NPY_NATIVE_ORDER, matrix->kind == RING_REAL ? 'f' : 'i', '8', 0};
    char header[HEADER_ROOM] = NPY_MAGIC "\1";
    header[NPY_LENGTH_END - 2] = NPY_HEADER_BYTES - NPY_LENGTH_END;
    const size_t used =
        NPY_LENGTH_END +
        (size_t)snprintf(header + NPY_LENGTH_END, sizeof header - NPY_LENGTH_END,
                         "{'descr': '%s', 'fortran_order': False, 'shape': (%zu, %zu), }",
                         matrix->kind == RING_BOOLEAN ? "|b1" : type, matrix->rows,
                         matrix->columns);
    memset(header + used, ' ', NPY_HEADER_BYTES - used);
    header[NPY_HEADER_BYTES - 1] = '\n';
    buffer_put(&output->pending, header, NPY_HEADER_BYTES);
}

static void put_as_bytes(struct buffer *buffer, const struct matrix *matrix, size_t row) {
    for (size_t start = 0; start < matrix->columns; start += TASK_ENTRIES) {
        char *out = buffer_reserve(buffer, TASK_ENTRIES);
        if (!out)
            return;
        const struct matrix copy = *matrix; // which the bytes cannot alias
        for (size_t column = start; column < MIN(start + TASK_ENTRIES, copy.columns); column++)
            *out++ = (char)matrix_at(&copy, row, column).word;
        buffer_commit(buffer, out);
    }
}

void write_npy(struct output *output, const struct matrix *matrix) {
    put_npy_header(output, matrix);
    const struct block block = matrix_block(matrix);
    const size_t row_bytes = matrix->columns * sizeof(union entry);
    for (size_t row = 0; row < matrix->rows; row++) {
        if (matrix->kind == RING_BOOLEAN)
            put_as_bytes(&output->pending, matrix, row);
        else if (row_bytes >= DIRECT_ROW_BYTES)
            output_write(output, block_row(block, row), row_bytes);
        else
            buffer_put(&output->pending, (const char *)block_row(block, row), row_bytes);
    }
}

// A task takes the rows that start among its TASK_ENTRIES places.
struct nonzero_listing {
    const struct matrix *matrix;
    const struct edge_writer *writer; // NULL for Matrix Market
};

static size_t places_before(const struct matrix *matrix, size_t row) {
    return matrix->layout == LAYOUT_SPARSE ? matrix->row_starts[row] : row * matrix->columns;
}

static size_t first_row_from(const struct matrix *matrix, size_t place) {
    size_t low = 0, high = matrix->rows;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (places_before(matrix, middle) < place)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void put_coordinate(struct buffer *buffer, size_t row, const struct cursor *at) {
    char *out = buffer_reserve(buffer, 3 * (NUMBER_ROOM + 1));
    if (!out)
        return;
    out = format_unsigned(out, row + 1);
    *out++ = ' ';
    out = format_unsigned(out, at->column + 1);
    *out++ = ' ';
    out = format_entry(out, at->matrix->kind, at->value);
    *out++ = '\n';
    buffer_commit(buffer, out);
}

static void put_arc(const struct edge_writer *writer, struct buffer *buffer, size_t row,
                    const struct cursor *at) {
    char value[NUMBER_ROOM];
    const char *end = format_entry(value, at->matrix->kind, at->value);
    write_edge(writer, buffer, (struct vertex_pair){(vertex_t)row, (vertex_t)at->column},
               (struct text){value, (size_t)(end - value)});
}

static void list_nonzeros(void *context, size_t index, unsigned worker, struct buffer *buffer) {
    (void)worker;
    const struct nonzero_listing *job = context;
    const struct matrix *matrix = job->matrix;
    const size_t held = matrix->layout == LAYOUT_SPARSE ? matrix->row_starts[matrix->rows] : 0;
    const size_t end = first_row_from(matrix, (index + 1) * TASK_ENTRIES);
    for (size_t row = first_row_from(matrix, index * TASK_ENTRIES); row < end && !buffer->failed;
         row++) {
        for (struct cursor at = row_cursor(matrix, row); cursor_next(&at);) {
            if (job->writer && at.next + LABEL_LEAD < held)
                __builtin_prefetch(
                    job->writer->to.slots[matrix->entry_columns[at.next + LABEL_LEAD]]);
            if (job->writer)
                put_arc(job->writer, buffer, row, &at);
            else
                put_coordinate(buffer, row, &at);
        }
    }
}

static void write_nonzeros(struct output *output, struct nonzero_listing job) {
    const size_t places = places_before(job.matrix, job.matrix->rows);
    output_parallel(output, divide_up(places, TASK_ENTRIES), list_nonzeros, &job);
}

static size_t count_nonzeros(const struct matrix *matrix) {
    size_t count = 0;
    for (size_t row = 0; row < matrix->rows; row++)
        count += matrix_row_nonzeros(matrix, row);
    return count;
}

void write_mtx_coordinates(struct output *output, const struct matrix *matrix) {
    put_mtx_header(output, matrix, "coordinate");
    buffer_put_char(&output->pending, ' ');
    buffer_put_number(&output->pending, count_nonzeros(matrix), 0);
    buffer_put_char(&output->pending, '\n');
    write_nonzeros(output, (struct nonzero_listing){matrix, NULL});
}

enum status write_matrix_arcs(struct output *output, enum output_format format,
                              const struct names *names, const struct matrix *matrix) {
    struct edge_writer writer;
    TRY(edge_writer_begin(&writer, output, format, names, true,
                          format == OUTPUT_DIMACS ? count_nonzeros(matrix) : 0));
    write_nonzeros(output, (struct nonzero_listing){matrix, &writer});
    edge_writer_end(&writer, output);
    return STATUS_OK;
}
