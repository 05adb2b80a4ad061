// The text is taken a batch of rows at a time, and each row is parsed straight into its place.
#include "io/matrices/dense.h"

#include "base/memory.h"
#include "base/threads.h"
#include "io/matrices/dense_row.h"

#include <inttypes.h>
#include <string.h>

enum {
    BATCH_BYTES = 1 << 21,
    BATCH_ROWS = 1 << 14,
    GRAIN_ENTRIES = 1 << 11,
};

struct dense_reader {
    struct source *source;
    struct dense_options options;
    struct matrix *matrix;
    size_t room; // in the matrix, in entries
    char separator;
    bool finished;

    struct dense_row *rows; // the batch, which follows the rows that the matrix counts
    size_t row_count, row_room;

    bool has_reals; // by their spelling: huge integers make the entries doubles too
    // The first line with each of these, or 0.
    uint64_t huge_integer_line, wide_integer_line, point_line, decimal_comma_line;
};

// Finds the next batch of rows; `*taken` is the length of the lines that it went over.
static enum status gather_rows(struct dense_reader *reader, size_t *taken) {
    struct source *source = reader->source;
    struct text first_line;
    TRY(source_peek_line(source, &(size_t){0}, &first_line));
    if (source->length < BATCH_BYTES / 2) // or each small matrix would move all that follows it
        TRY(source_peek(source, BATCH_BYTES));
    const char *at = source->bytes, *const limit = at + source->length;
    for (reader->row_count = 0; reader->row_count < BATCH_ROWS && !reader->finished;) {
        const char *newline = memchr(at, '\n', (size_t)(limit - at));
        if (!newline && !source->ended)
            break;
        const char *end = newline ? newline : limit;
        const enum dense_line kind = dense_line_kind(at, end);
        if (kind == DENSE_ROW && reader->options.has_header) {
            reader->options.has_header = false;
        } else if (kind == DENSE_ROW) {
            if (!memory_reserve(&reader->rows, &reader->row_room, reader->row_count + 1,
                                sizeof *reader->rows))
                return STATUS_NO_MEMORY;
            reader->rows[reader->row_count++] =
                (struct dense_row){.begin = at, .end = end, .line = source->line};
        }
        const bool started = reader->matrix->rows + reader->row_count > 0;
        reader->finished = !newline || (kind == DENSE_BLANK && started);
        source->line += newline != NULL;
        at = end + (newline != NULL);
    }
    *taken = (size_t)(at - source->bytes);
    return STATUS_OK;
}

static union entry *place_of(const struct dense_reader *reader, size_t index) {
    return matrix_row(reader->matrix, reader->matrix->rows + index);
}

static void parse_rows(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct dense_reader *reader = context;
    for (size_t index = begin; index < end; index++)
        parse_dense_row(&reader->rows[index], reader->separator, reader->matrix->ring,
                        place_of(reader, index), reader->matrix->columns);
}

static enum status check_row(struct dense_reader *reader, const struct dense_row *row) {
    struct problem *problem = &reader->source->problem;
    const size_t columns = reader->matrix->columns;
    if (row->fault != ROW_SOUND)
        return blame_dense_row(row, reader->separator, reader->options.advice, problem);
    if (row->fields != columns)
        return problem_set(problem, row->line, "a row of %zu number%s below rows of %zu%s",
                           row->fields, row->fields == 1 ? "" : "s", columns,
                           reader->options.advice);
    reader->has_reals |= row->is_real;
    if (row->has_huge_integer && !reader->huge_integer_line)
        reader->huge_integer_line = row->line;
    if ((row->has_wide_integer || row->has_huge_integer) && !reader->wide_integer_line)
        reader->wide_integer_line = row->line;
    if (row->has_point && !reader->point_line)
        reader->point_line = row->line;
    if (row->has_decimal_comma && !reader->decimal_comma_line)
        reader->decimal_comma_line = row->line;
    if (reader->point_line && reader->decimal_comma_line)
        return problem_set(problem, row->line,
                           "a decimal point on line %" PRIu64
                           " and a decimal comma on line %" PRIu64
                           ": one of them may part thousands",
                           reader->point_line, reader->decimal_comma_line);
    return STATUS_OK;
}

static enum status measure_first_row(struct dense_reader *reader) {
    struct dense_row *first = &reader->rows[0];
    reader->separator = dense_separator(first);
    parse_dense_row(first, reader->separator, reader->matrix->ring, NULL, 0);
    reader->matrix->columns = first->fields;
    reader->matrix->stride = padded_stride(first->fields, sizeof(union entry));
    return check_row(reader, first);
}

// Converts the rows that were stored as integers before the first real showed.
static void become_real(const struct dense_reader *reader) {
    struct matrix *matrix = reader->matrix;
    matrix->ring.kind = RING_REAL;
    for (size_t row = 0; row < matrix->rows; row++)
        integers_to_reals(matrix->ring.sum, matrix_row(matrix, row), matrix->columns);
    for (size_t index = 0; index < reader->row_count; index++)
        if (!reader->rows[index].is_real && !reader->rows[index].has_huge_integer)
            integers_to_reals(matrix->ring.sum, place_of(reader, index), matrix->columns);
}

// A row too short to hold its numbers is refused anyway, so no room is made for the rows after it.
static void drop_rows_after_short_one(struct dense_reader *reader) {
    for (size_t index = 0; index < reader->row_count; index++)
        if ((size_t)(reader->rows[index].end - reader->rows[index].begin) < reader->matrix->columns)
            reader->row_count = index + 1;
}

static enum status parse_batch(struct dense_reader *reader) {
    struct matrix *matrix = reader->matrix;
    if (matrix->rows == 0)
        TRY(measure_first_row(reader));
    drop_rows_after_short_one(reader);
    const size_t rows = matrix->rows + reader->row_count;
    if (rows > MAX_DIMENSION)
        return problem_set(&reader->source->problem, reader->source->line, "more than %u rows",
                           MAX_DIMENSION);
    if (!memory_reserve(&matrix->entries, &reader->room, rows * matrix->stride,
                        sizeof(union entry)))
        return STATUS_NO_MEMORY;
    parallel_ranges(reader->row_count, divide_up(GRAIN_ENTRIES, matrix->columns), parse_rows,
                    reader);
    for (size_t index = 0; index < reader->row_count; index++)
        TRY(check_row(reader, &reader->rows[index]));
    if (matrix->ring.kind != RING_REAL && (reader->has_reals || reader->huge_integer_line))
        become_real(reader);
    matrix->rows = rows;
    return STATUS_OK;
}

static enum status read_batches(struct dense_reader *reader) {
    TRY(source_begin_text(reader->source));
    while (!reader->finished) {
        size_t taken;
        TRY(gather_rows(reader, &taken));
        if (reader->row_count > 0)
            TRY(parse_batch(reader));
        source_skip(reader->source, taken);
    }
    if (reader->huge_integer_line && !reader->has_reals)
        return problem_set(
            &reader->source->problem, reader->huge_integer_line,
            "an integer that 64 bits cannot hold; with a decimal point it is a real");
    if (reader->wide_integer_line && reader->has_reals && reader->options.account)
        account_doubt(reader->options.account, reader->wide_integer_line, ROUNDED_ENTRIES);
    return STATUS_OK;
}

enum status read_dense(struct source *source, struct dense_options options, struct matrix *matrix) {
    *matrix = (struct matrix){.layout = LAYOUT_DENSE, .ring = {RING_INTEGER, options.sum, 0}};
    struct dense_reader reader = {.source = source, .options = options, .matrix = matrix};
    const enum status status = read_batches(&reader);
    memory_free(reader.rows);
    return status;
}
