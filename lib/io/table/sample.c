#include "io/table/sample.h"

#include "base/memory.h"
#include "io/number/number.h"

bool is_number(struct text text) {
    struct decimal value;
    return text.length > 0 &&
           parse_decimal(text.bytes, text.length, text_contains(text, ',') ? ',' : '.', &value) !=
               NUMBER_INVALID;
}

bool is_numeric_text(struct text text) {
    for (size_t i = 0; i < text.length; i++)
        if (!is_digit(text.bytes[i]) && !strchr("+-.,eE \t\r\n", text.bytes[i]))
            return false;
    return true;
}

bool sample_row_is_quoted_by_half(const struct sample *sample, size_t row) {
    return row < sample->row_count && sample_field(sample, row, 0).quoted &&
           !sample_field(sample, row, 1).quoted;
}

struct field sample_field(const struct sample *sample, size_t row, size_t column) {
    struct row_cursor cursor =
        row_at(sample->rows[row].begin, sample->rows[row].end, sample->delimiter);
    struct field field;
    while (next_field(&cursor, &field))
        if (cursor.count == column + 1)
            return field;
    return (struct field){.text = {"", 0}};
}

bool sample_row_fits(const struct sample *sample, size_t row) {
    const struct sample_row *at = &sample->rows[row];
    return at->filled >= 2 && row_fits(at->count, at->filled, sample->columns);
}

// The commonest count of fields wins, and of two as common the later, since titles come first.
static void count_columns(struct sample *sample) {
    size_t best_votes = 0;
    for (size_t row = 0; row < sample->row_count; row++) {
        size_t votes = 0, filled = 0;
        for (size_t other = 0; other <= row; other++) {
            const struct sample_row *voter = &sample->rows[other];
            if (voter->count == sample->rows[row].count && voter->filled >= 2) {
                votes++;
                filled = MAX(filled, voter->filled);
            }
        }
        if (votes > 0 && votes >= best_votes) {
            best_votes = votes;
            sample->columns = filled;
        }
    }
    for (size_t row = 0; row < sample->row_count; row++)
        sample->fitting += sample_row_fits(sample, row);
}

void sample_split(struct sample *sample, struct text text, char delimiter, bool marks_are_names) {
    sample->text = text;
    sample->delimiter = delimiter;
    sample->row_count = sample->columns = sample->fitting = 0;
    const char *end = text.bytes + text.length;
    for (const char *at = text.bytes; at < end && sample->row_count < SAMPLE_ROWS;) {
        if (is_comment_mark(*first_mark_of_line(at)) && !(marks_are_names && sample->row_count)) {
            at = after_line(at, end);
            continue;
        }
        at = after_byte_order_mark(at);
        const struct row_cursor row = finished_row(row_at(at, end, delimiter));
        if (row.state != ROW_ENDED)
            sample->rows[sample->row_count++] = (struct sample_row){at, row.at, 0, 0};
        else if (row.filled > 0)
            sample->rows[sample->row_count++] =
                (struct sample_row){at, row.at, row.count, row.filled};
        at = row.at;
    }
    count_columns(sample);
}

enum status copy_first_lines(struct source *source, char **copy, size_t *length) {
    enum {
        MOST_LINES = 100 * SAMPLE_ROWS,
        ENOUGH_BYTES = 1 << 22
    };
    *length = 0;
    bool in_quotes = false;
    for (size_t lines = 0, rows = 0; lines < MOST_LINES && rows != SAMPLE_ROWS;
         lines += rows != 0 || in_quotes) {
        struct text line;
        TRY(source_peek_line(source, length, &line));
        if (!line.bytes || (*length > ENOUGH_BYTES && rows > 1))
            break;
        line = text_trimmed(line);
        if (!in_quotes && (line.length == 0 || is_comment_mark(line.bytes[0])))
            continue;
        for (size_t i = 0; i < line.length; i++)
            in_quotes ^= line.bytes[i] == '"';
        rows += !in_quotes;
    }
    *copy = memory_zeroed(*length + 1 + SOURCE_PADDING, 1);
    if (!*copy)
        return STATUS_NO_MEMORY;
    memcpy(*copy, source->bytes, *length);
    if (*length == 0 || (*copy)[*length - 1] != '\n')
        (*copy)[(*length)++] = '\n';
    return STATUS_OK;
}

struct text sample_row_text(const struct sample *sample, size_t row) {
    return text_trimmed(text_between(sample->rows[row].begin, sample->rows[row].end - 1));
}
