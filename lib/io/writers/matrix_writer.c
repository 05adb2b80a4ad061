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

char *format_entry(char *out, struct ring ring, union entry entry) {
    if (ring.kind == RING_SINGLE)
        return format_single(out, (float)entry.real);
    if (ring.kind == RING_REAL)
        return format_real(out, entry.real);
    if (is_tropical(ring) && entry.integer == NO_WALK)
        return format_real(out, worst_real(ring.sum));
    return format_signed(out, entry.integer);
}

static size_t count_nonzeros(const struct matrix *matrix) {
    size_t count = 0;
    for (size_t row = 0; row < matrix->rows; row++)
        count += matrix_row_nonzeros(matrix, row);
    return count;
}

bool has_infinite_integer(const struct matrix *matrix) {
    return is_tropical(matrix->ring) && !is_real(matrix->ring) &&
           count_nonzeros(matrix) < matrix->rows * matrix->columns;
}

// All entries, in runs of `length`: the rows, or else the columns, an entry to a line.
struct entry_listing {
    const struct matrix *matrix;
    bool by_column;
    size_t length;
};

static void list_entries(void *context, size_t index, unsigned worker, struct buffer *buffer) {
    (void)worker;
    const struct entry_listing job = *(const struct entry_listing *)context;
    const struct matrix *matrix = job.matrix;
    const size_t begin = index * TASK_ENTRIES;
    const size_t count = MIN((size_t)TASK_ENTRIES, matrix->rows * matrix->columns - begin);
    size_t run = begin / job.length, place = begin % job.length;
    for (size_t done = 0; done < count; done++) {
        char *out = buffer_reserve(buffer, NUMBER_ROOM + 1);
        if (!out)
            return;
        out = format_entry(out, matrix->ring,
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
    struct entry_listing job = {matrix, by_column, by_column ? matrix->rows : matrix->columns};
    output_parallel(output, divide_up(matrix->rows * matrix->columns, TASK_ENTRIES), list_entries,
                    &job);
}

void write_dense(struct output *output, const struct matrix *matrix) {
    write_listing(output, matrix, false);
}

static void put_mtx_header(struct output *output, const struct matrix *matrix, bool is_array) {
    const bool has_reals = is_real(matrix->ring) || (is_array && has_infinite_integer(matrix));
    char header[HEADER_ROOM];
    snprintf(header, sizeof header, "%%%%MatrixMarket matrix %s %s general\n%zu %zu",
             is_array ? "array" : "coordinate", has_reals ? "real" : "integer", matrix->rows,
             matrix->columns);
    buffer_put_string(&output->pending, header);
}

void write_mtx_array(struct output *output, const struct matrix *matrix) {
    put_mtx_header(output, matrix, true);
    buffer_put_char(&output->pending, '\n');
    write_listing(output, matrix, true);
}

static void put_npy_header(struct output *output, const struct matrix *matrix) {
    char type[] = {NPY_NATIVE_ORDER, is_real(matrix->ring) ? 'f' : 'i',
                   (char)('0' + entry_bytes(matrix->ring)), 0};
    char header[HEADER_ROOM] = NPY_MAGIC "\1";
    header[NPY_LENGTH_END - 2] = NPY_HEADER_BYTES - NPY_LENGTH_END;
    const size_t used =
        NPY_LENGTH_END +
        (size_t)snprintf(header + NPY_LENGTH_END, sizeof header - NPY_LENGTH_END,
                         "{'descr': '%s', 'fortran_order': False, 'shape': (%zu, %zu), }",
                         matrix->ring.kind == RING_BOOLEAN ? "|b1" : type, matrix->rows,
                         matrix->columns);
    memset(header + used, ' ', NPY_HEADER_BYTES - used);
    header[NPY_HEADER_BYTES - 1] = '\n';
    buffer_put(&output->pending, header, NPY_HEADER_BYTES);
}

static ALWAYS_INLINE void spread_bits(const uint64_t *words, size_t count, char *out,
                                      size_t item_bytes) {
    for (size_t first = 0; first < count; first += WORD_BITS) {
        const uint64_t word = words[first / WORD_BITS];
        for (size_t bit = 0; bit < MIN((size_t)WORD_BITS, count - first); bit++) {
            const uint64_t item = word >> bit & 1;
            if (item_bytes == 1)
                out[first + bit] = (char)item;
            else
                memcpy(out + (first + bit) * sizeof item, &item, sizeof item);
        }
    }
}

static size_t rows_per_task(const struct matrix *matrix) {
    return divide_up(TASK_ENTRIES, matrix->columns);
}

// Truth values take a byte each, and residues a word.
static void list_bits(void *context, size_t index, unsigned worker, struct buffer *buffer) {
    (void)worker;
    const struct matrix *matrix = ((const struct entry_listing *)context)->matrix;
    const size_t item_bytes = matrix->ring.kind == RING_BOOLEAN ? 1 : sizeof(uint64_t);
    const size_t begin = index * rows_per_task(matrix);
    for (size_t row = begin; row < MIN(begin + rows_per_task(matrix), matrix->rows); row++) {
        for (size_t first = 0; first < matrix->columns; first += TASK_ENTRIES) {
            const size_t count = MIN((size_t)TASK_ENTRIES, matrix->columns - first);
            const uint64_t *words = matrix_words(matrix, row) + first / WORD_BITS;
            char *out = buffer_reserve(buffer, count * item_bytes);
            if (!out)
                return;
            if (item_bytes == 1)
                spread_bits(words, count, out, 1);
            else
                spread_bits(words, count, out, sizeof(uint64_t));
            buffer_commit(buffer, out + count * item_bytes);
        }
    }
}

void write_npy(struct output *output, const struct matrix *matrix) {
    put_npy_header(output, matrix);
    if (matrix->layout == LAYOUT_BITS) {
        output_parallel(output, divide_up(matrix->rows, rows_per_task(matrix)), list_bits,
                        &(struct entry_listing){.matrix = matrix});
        return;
    }
    const size_t row_bytes = matrix->columns * entry_bytes(matrix->ring);
    for (size_t row = 0; row < matrix->rows; row++) {
        if (row_bytes >= DIRECT_ROW_BYTES)
            output_write(output, matrix_row(matrix, row), row_bytes);
        else
            buffer_put(&output->pending, matrix_row(matrix, row), row_bytes);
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

static void put_coordinate(struct buffer *buffer, size_t row, const struct entry_cursor *at) {
    char *out = buffer_reserve(buffer, 3 * (NUMBER_ROOM + 1));
    if (!out)
        return;
    out = format_unsigned(out, row + 1);
    *out++ = ' ';
    out = format_unsigned(out, at->column + 1);
    *out++ = ' ';
    out = format_entry(out, at->matrix->ring, at->value);
    *out++ = '\n';
    buffer_commit(buffer, out);
}

static void put_arc(const struct edge_writer *writer, struct buffer *buffer, size_t row,
                    const struct entry_cursor *at) {
    char value[NUMBER_ROOM];
    const char *end = format_entry(value, at->matrix->ring, at->value);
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
        for (struct entry_cursor at = row_cursor(matrix, row); cursor_next(&at);) {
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

void write_mtx_coordinates(struct output *output, const struct matrix *matrix) {
    put_mtx_header(output, matrix, false);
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
