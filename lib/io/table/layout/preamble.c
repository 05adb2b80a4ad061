#include "io/table/layout/preamble.h"

#include "base/memory.h"
#include "io/table/layout/header.h"

enum {
    MOST_TITLES = 20,
    ROWS_FROM_TITLE_TO_HEADER = 4
};

enum status keep_in_heading(const struct reading *reading, struct text line) {
    struct graph_facts *facts = reading->facts;
    if (!reading->options->keeps_text)
        return STATUS_OK;
    char *heading = memory_resize(facts->heading, facts->heading_length + line.length + 1, 1);
    if (!heading)
        return STATUS_NO_MEMORY;
    memcpy(heading + facts->heading_length, line.bytes, line.length);
    facts->heading = heading;
    facts->heading_length += line.length;
    heading[facts->heading_length++] = '\n';
    return STATUS_OK;
}

// Returns whether the line is one that says how to read the table.
static bool read_banner_line(struct text line, bool is_first, struct banner *banner) {
    if (text_starts_with(line, "sep=") && line.length > 4 && text_trimmed(line).length <= 5 &&
        strchr(",;\t|", line.bytes[4])) {
        banner->delimiter = line.bytes[4];
        return true;
    }
    if (!is_first || !text_starts_with(line, "%"))
        return false;
    line = (struct text){line.bytes + 1, line.length - 1};
    const int kind = text_among(take_word(&line), (const char *[]){"bip", "sym", "asym", NULL});
    take_word(&line); // the kind of weights
    banner->is_konect = kind >= 0 && take_word(&line).length == 0;
    banner->is_bipartite = banner->is_konect && kind == 0;
    return banner->is_konect;
}

enum status skip_banner(const struct reading *reading, struct banner *banner) {
    struct source *source = reading->source;
    *banner = (struct banner){0};
    // The latest comment with words stays in the look-ahead, until another takes its place.
    for (size_t offset = 0, lines = 0;; lines++) {
        const size_t start = offset;
        struct text line;
        TRY(source_peek_line(source, &offset, &line));
        if (!line.bytes)
            return STATUS_OK;
        const struct text mark = text_trimmed(line);
        size_t skipped = 0;
        if (read_banner_line(line, lines == 0, banner)) {
            TRY(keep_in_heading(reading, line));
            skipped = offset;
        } else if (text_starts_with(mark, "# ") || text_starts_with(mark, "% ")) {
            skipped = has_letter(mark) || start == 0 ? start : 0;
        } else if (mark.length > 0) {
            return STATUS_OK;
        } else if (start == 0) {
            skipped = offset;
        }
        source_skip_lines(source, skipped);
        offset -= skipped;
    }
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

bool take_counts(const struct table_profile *table, size_t row, struct counts *counts) {
    const struct sample *sample = &table->sample;
    struct counts taken = *counts;
    struct row_cursor cursor =
        row_at(sample->rows[row].begin, sample->rows[row].end, sample->delimiter);
    for (struct field field; next_field(&cursor, &field);)
        for (struct text word; (word = take_word(&field.text)).length > 0;)
            if (taken.count == COUNT_OF(taken.values) ||
                !parse_count(word, &taken.values[taken.count++]))
                return false;
    if (cursor.state != ROW_ENDED)
        return false;
    *counts = taken;
    counts->line = counts->line ? counts->line : line_of_row(table, row);
    return true;
}

static bool header_follows(const struct table_profile *table, size_t row) {
    const size_t end = MIN(row + 1 + ROWS_FROM_TITLE_TO_HEADER, table->sample.row_count);
    while (++row < end)
        if (row_names_ends(table, row))
            return true;
    return false;
}

static bool is_vertex_below(const struct table_profile *table, size_t row, size_t column) {
    const struct text cell = cell_at(table, row, column);
    return column_holds(table, table->first_column, row + 1, cell) ||
           column_holds(table, table->first_column + 1, row + 1, cell);
}

// R's write.table, and pandas between blanks, leave the column of row names out of the header.
static bool is_short_header(const struct table_profile *table, size_t row) {
    const struct sample *sample = &table->sample;
    if (table->reading->options->header == HEADER_ABSENT || sample->rows[row].count < 2 ||
        sample->rows[row].count + 1 != sample->columns ||
        is_numeric_text(sample_row_text(sample, row)))
        return false;
    return (sample_field(sample, row, 0).quoted && sample_field(sample, row + 1, 0).quoted &&
            !is_vertex_below(table, row, 1)) ||
           counts_rows(table, 0, row + 1) ||
           (row_names_ends(table, row) && sample->rows[row].count > 2);
}

static bool is_title(const struct table_profile *table, size_t row) {
    const struct sample *sample = &table->sample;
    if (header_follows(table, row))
        return true;
    if (is_numeric_text(sample_row_text(sample, row)))
        return false;
    if (sample->rows[row].filled < table->first_column + 2)
        return true;
    if (sample->rows[row].filled == 3 && sample->columns == 2 &&
        is_number(cell_at(table, row, 2)) && !is_number(cell_at(table, row + 1, 0)))
        return false; // the one edge with a weight
    // A row that shares a vertex with those below is a faulty edge, not a title.
    if (is_vertex_below(table, row, table->first_column) ||
        is_vertex_below(table, row, table->first_column + 1))
        return false;
    return !row_names_ends(table, row) || sample->rows[row].filled < sample->columns;
}

static bool starts_table(const struct table_profile *table, size_t row) {
    const struct sample_row *at = &table->sample.rows[row];
    const size_t columns = table->sample.columns;
    // With --default-weight, rows may differ by their last field.
    const bool lacks_or_adds_weight = table->reading->options->has_default_weight &&
                                      MIN(at->count, columns) + 1 == MAX(at->count, columns);
    if (at->filled < table->first_column + 2 ||
        !(row_fits(at->count, at->filled, columns) || lacks_or_adds_weight))
        return false;
    if (!header_follows(table, row))
        return true;
    // Above a header, a short row is a title, and so is a row of words that groups the columns.
    return at->filled == columns &&
           (at->filled == 2 || row_names_ends(table, row) || is_number(cell_at(table, row, 2)) ||
            !row_names_ends(table, row + 1));
}

void skip_preamble(struct table_profile *table, struct layout *layout) {
    const struct sample *sample = &table->sample;
    table->first_column = count_empty_columns(sample);
    if (sample->fitting == 0 || table->reading->options->is_query)
        return;
    size_t row = 0, titles = 0, first_title = 0;
    for (; row + 1 < sample->row_count && row < MOST_TITLES && !starts_table(table, row); row++) {
        if (is_short_header(table, row)) {
            table->header_shift = 1;
            break;
        }
        if (take_counts(table, row, &layout->counts))
            continue;
        if (!is_title(table, row))
            break;
        if (titles++ == 0)
            first_title = row;
    }
    table->first_row = row;
    if (titles > 0)
        account_doubt(table->reading->account, line_of_row(table, first_title),
                      "skipped '%s'%s as a title (a # before it makes it a comment)",
                      shown(sample_row_text(sample, first_title)).text,
                      titles > 1 ? " and the text below it" : "");
}
