// Takes the sample, and finds where the table starts under its titles and count lines.
#include "io/table/layout.h"

#include "base/memory.h"

enum {
    MOST_TITLES = 20,
    ROWS_FROM_TITLE_TO_HEADER = 4
};

uint64_t line_of_row(const struct table_start *start, size_t row) {
    return start->reading->source->line +
           count_lines(text_between(start->sample.text.bytes, start->sample.rows[row].begin));
}

bool name_recurs(const struct table_start *start, size_t first_row, struct text name,
                 bool as_prefix) {
    for (size_t row = first_row; row < start->sample.row_count; row++)
        for (size_t column = start->first_column; column < start->first_column + 2; column++) {
            struct text other = sample_field(&start->sample, row, column).text;
            other.length = as_prefix ? MIN(other.length, name.length) : other.length;
            if (text_equals(other, name))
                return true;
        }
    return false;
}

// Skips the comments that cannot be rows, and Excel's `sep=;` line, which names the delimiter.
static enum status skip_leading_comments(struct source *source, char *delimiter) {
    for (;;) {
        size_t offset = 0;
        struct text line;
        TRY(source_peek_line(source, &offset, &line));
        if (!line.bytes)
            return STATUS_OK;
        const struct text mark = text_trimmed(line);
        if (text_starts_with(line, "sep=") && line.length > 4 && mark.length <= 5 &&
            strchr(",;\t", line.bytes[4]))
            *delimiter = line.bytes[4];
        else if (mark.length > 0 && !text_starts_with(mark, "# ") && !text_starts_with(mark, "% "))
            return STATUS_OK;
        source_skip_lines(source, offset);
    }
}

// A padded copy of the first lines, the last with its LF. It takes in enough of them to close a
// quote that spans lines.
static enum status copy_first_lines(struct source *source, char **copy, size_t *length) {
    enum {
        MOST_LINES = 100 * SAMPLE_ROWS,
        ENOUGH_BYTES = 1 << 22
    };
    *length = 0;
    bool in_quotes = false;
    for (size_t lines = 0, rows = 0;
         lines < MOST_LINES && rows<SAMPLE_ROWS; lines += rows> 0 || in_quotes) {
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

static bool is_empty_column(const struct sample *sample, size_t column) {
    for (size_t row = 0; row < sample->row_count; row++)
        if (!field_is_empty(sample_field(sample, row, column), sample->delimiter))
            return false;
    return true;
}

static size_t count_empty_columns(const struct sample *sample) {
    size_t empty = 0;
    while (empty + 2 < sample->columns && is_empty_column(sample, empty))
        empty++;
    // A name and a number are rather a target and a weight that have lost their source.
    const size_t last = sample->row_count - 1;
    const bool lacks_source = empty > 0 && empty + 2 == sample->columns &&
                              !is_number(sample_field(sample, last, empty).text) &&
                              is_number(sample_field(sample, last, empty + 1).text);
    return empty - lacks_source;
}

static struct text row_text(const struct sample *sample, size_t row) {
    return text_trimmed(text_between(sample->rows[row].begin, sample->rows[row].end - 1));
}

// Takes the row's integers as counts, if it holds nothing else and there is room for them.
static bool take_counts(const struct sample *sample, size_t row, struct layout *layout) {
    struct layout taken = *layout;
    struct row_cursor cursor =
        row_at(sample->rows[row].begin, sample->rows[row].end, sample->delimiter);
    for (struct field field; next_field(&cursor, &field);)
        for (struct text word; (word = take_word(&field.text)).length > 0;)
            if (taken.count_count == COUNT_OF(taken.counts) ||
                !parse_count(word, &taken.counts[taken.count_count++]))
                return false;
    *layout = taken;
    return cursor.state == ROW_ENDED;
}

static bool header_follows(const struct table_start *start, size_t row) {
    const size_t end = MIN(row + 1 + ROWS_FROM_TITLE_TO_HEADER, start->sample.row_count);
    while (++row < end)
        if (names_end_columns(start, row))
            return true;
    return false;
}

// R's write.table leaves the column of row names out of its header.
static bool is_short_header(const struct table_start *start, size_t row) {
    const struct sample *sample = &start->sample;
    if (start->reading->options->header == HEADER_ABSENT || sample->rows[row].count < 2 ||
        sample->rows[row].count + 1 != sample->columns || is_numeric_text(row_text(sample, row)))
        return false;
    if (sample_field(sample, row, 0).quoted && sample_field(sample, row + 1, 0).quoted &&
        !name_recurs(start, row + 1, sample_field(sample, row, 1).text, false))
        return true;
    for (size_t below = row + 1; below < sample->row_count; below++) {
        uint64_t number;
        if (!parse_count(sample_field(sample, below, 0).text, &number) || number != below - row)
            return false;
    }
    return true;
}

static bool is_title(const struct table_start *start, size_t row) {
    const struct sample *sample = &start->sample;
    if (header_follows(start, row))
        return true;
    if (is_numeric_text(row_text(sample, row)))
        return false;
    if (sample->rows[row].filled < start->first_column + 2)
        return true;
    if (sample->rows[row].filled == 3 && sample->columns == 2 &&
        is_number(sample_field(sample, row, 2).text) &&
        !is_number(sample_field(sample, row + 1, 0).text))
        return false; // the one edge with a weight
    // A row that shares a vertex with those below is a faulty edge, not a title.
    for (size_t column = start->first_column; column < start->first_column + 2; column++)
        if (name_recurs(start, row + 1, sample_field(sample, row, column).text, false))
            return false;
    return !names_end_columns(start, row) || sample->rows[row].filled < sample->columns;
}

static bool starts_table(const struct table_start *start, size_t row) {
    const struct sample_row *at = &start->sample.rows[row];
    if (at->filled < start->first_column + 2 ||
        !row_fits(at->count, at->filled, start->sample.columns))
        return false;
    if (!header_follows(start, row))
        return true;
    // Above a header, a short row is a title, and so is a row of words that groups the columns.
    return at->filled == start->sample.columns &&
           (at->filled == 2 || names_end_columns(start, row) ||
            is_number(sample_field(&start->sample, row, 2).text) ||
            !names_end_columns(start, row + 1));
}

static void skip_preamble(struct table_start *start, struct layout *layout) {
    const struct sample *sample = &start->sample;
    size_t row = 0, titles = 0, first_title = 0;
    for (; row + 1 < sample->row_count && row < MOST_TITLES && !starts_table(start, row); row++) {
        if (is_short_header(start, row)) {
            start->header_shift = 1;
            break;
        }
        if (take_counts(sample, row, layout))
            layout->count_line = layout->count_line ? layout->count_line : line_of_row(start, row);
        else if (!is_title(start, row))
            break;
        else if (titles++ == 0)
            first_title = row;
    }
    start->first_row = row;
    if (titles == 0)
        return;
    const struct text title = row_text(sample, first_title);
    account_doubt(start->reading->account, line_of_row(start, first_title),
                  "skipped '%s'%s as a title (a # before it makes it a comment)", shown(title).text,
                  titles > 1 ? " and the text below it" : "");
}

// `a -> b` has three fields, and the arrow would be taken for a vertex.
static enum status refuse_arrows(const struct table_start *start, const struct layout *layout) {
    static const char *const arrows[] = {"->", "--", "-", "=>", "<->", "|", ":", "=", NULL};
    if (layout->delimiter != BLANKS || layout->columns < 3)
        return STATUS_OK;
    const struct field arrow = sample_field(&start->sample, start->body_row, layout->target);
    if (arrow.quoted || text_among(arrow.text, arrows) < 0)
        return STATUS_OK;
    for (size_t row = start->body_row; row < start->sample.row_count; row++)
        if (!text_equals(sample_field(&start->sample, row, layout->target).text, arrow.text))
            return STATUS_OK;
    return problem_set(&start->reading->source->problem, line_of_row(start, start->body_row),
                       "'%.*s' is no delimiter: part the fields by blanks, tabs, commas or "
                       "semicolons",
                       (int)arrow.text.length, arrow.text.bytes);
}

static enum status describe_body(const struct table_start *start, struct layout *layout) {
    const struct sample *sample = &start->sample;
    if (start->body_row == sample->row_count)
        return STATUS_OK;
    layout->names_are_numbers = true;
    for (size_t row = start->body_row; row < sample->row_count; row++)
        layout->names_are_numbers &= is_number(sample_field(sample, row, layout->target).text);
    const struct text from = sample_field(sample, start->body_row, layout->source).text;
    if (layout->delimiter == BLANKS && from.length > 0 && from.bytes[from.length] == '\t')
        layout->first_separator = '\t';
    if (layout->count_count == 0 && !layout->has_header && layout->columns == 2) {
        struct layout with_counts = *layout;
        layout->starts_with_integers = take_counts(sample, start->body_row, &with_counts);
        memcpy(layout->counts, with_counts.counts, sizeof layout->counts);
        layout->count_line = line_of_row(start, start->body_row);
    }
    return refuse_arrows(start, layout);
}

static enum status lay_out(struct table_start *start, struct layout *layout) {
    const struct sample *sample = &start->sample;
    start->first_column = count_empty_columns(sample);
    if (sample->fitting > 0 && !start->reading->options->is_query)
        skip_preamble(start, layout);
    const struct sample_row *first = &sample->rows[start->first_row];
    layout->delimiter = layout->first_separator = sample->delimiter;
    layout->columns = start->header_shift || row_fits(first->count, first->filled, sample->columns)
                          ? sample->columns
                          : first->filled;
    layout->columns = MAX(layout->columns, start->first_column + 2);
    find_header(start, layout);
    TRY(choose_columns(start, layout));
    TRY(describe_body(start, layout));
    struct source *source = start->reading->source;
    // Comments right above the edges are left to the parser, which notes those that look like rows.
    const char *body =
        start->body_row > 0 ? sample->rows[start->body_row - 1].end : sample->text.bytes;
    if (start->reading->options->keeps_text && layout->has_header) {
        const struct text header = text_between(sample->rows[start->first_row].begin, body);
        struct graph_facts *facts = start->reading->facts;
        facts->heading = memory_array(header.length, 1);
        if (!facts->heading)
            return STATUS_NO_MEMORY;
        memcpy(facts->heading, header.bytes, facts->heading_length = header.length);
    }
    source_skip_lines(source, MIN((size_t)(body - sample->text.bytes), source->length));
    return STATUS_OK;
}

enum status find_layout(const struct reading *reading, struct layout *layout) {
    *layout = (struct layout){.delimiter = BLANKS, .columns = 2, .target = 1, .weight = NO_COLUMN};
    struct table_start start = {.reading = reading};
    char delimiter = 0, *copy;
    size_t length;
    TRY(skip_leading_comments(reading->source, &delimiter));
    TRY(copy_first_lines(reading->source, &copy, &length));
    bool is_doubtful = false;
    if (delimiter)
        sample_split(&start.sample, (struct text){copy, length}, delimiter, false);
    else
        sample_choose(&start.sample, (struct text){copy, length}, &is_doubtful);
    if (is_doubtful && reading->reads_weights)
        account_doubt(reading->account, 0,
                      "took the rows as two names with spaces, not as three fields parted by "
                      "blanks (--unweighted says so)");
    layout->delimiter = start.sample.delimiter;
    const enum status status = start.sample.row_count > 0 ? lay_out(&start, layout) : STATUS_OK;
    memory_free(copy);
    return status;
}
