#include "io/table/layout/profile.h"

uint64_t line_of_row(const struct table_profile *table, size_t row) {
    return table->reading->source->line +
           count_lines(text_between(table->sample.text.bytes, table->sample.rows[row].begin));
}

void describe_columns(struct table_profile *table) {
    const struct sample *sample = &table->sample;
    for (size_t column = 0; column < table->column_count; column++)
        table->columns[column] =
            (struct column){.name = text_of(""), .is_taken = column < table->first_column};
    for (size_t row = table->body_row; row < sample->row_count; row++) {
        struct row_cursor cursor =
            row_at(sample->rows[row].begin, sample->rows[row].end, sample->delimiter);
        for (struct field field; cursor.count < table->column_count && next_field(&cursor, &field);)
            table->columns[cursor.count - 1].cells[cell_kind_of(field.text)]++;
    }
}

size_t name_columns(struct table_profile *table, struct row_cursor row) {
    for (struct field field; next_field(&row, &field);)
        if (row.count + table->header_shift <= table->column_count)
            table->columns[row.count + table->header_shift - 1].name = field.text;
    return row.filled;
}

bool column_holds(const struct table_profile *table, size_t column, size_t first_row,
                  struct text cell) {
    for (size_t row = first_row; row < table->sample.row_count; row++)
        if (text_equals(cell_at(table, row, column), cell))
            return true;
    return false;
}

static void list_cells(const struct table_profile *table, size_t column, struct text *cells) {
    for (size_t row = 0; row < body_rows(table); row++)
        cells[row] = cell_at(table, table->body_row + row, column);
}

static bool is_among(struct text cell, const struct text *cells, size_t count) {
    for (size_t row = 0; row < count; row++)
        if (text_equals(cells[row], cell))
            return true;
    return false;
}

size_t shared_cells(const struct table_profile *table, size_t column, size_t other) {
    struct text cells[SAMPLE_ROWS];
    list_cells(table, other, cells);
    size_t shared = 0;
    for (size_t row = table->body_row; row < table->sample.row_count; row++) {
        const struct text cell = cell_at(table, row, column);
        shared += cell.length > 0 && is_among(cell, cells, body_rows(table));
    }
    return shared;
}

size_t distinct_cells(const struct table_profile *table, size_t column) {
    struct text cells[SAMPLE_ROWS];
    list_cells(table, column, cells);
    size_t distinct = 0;
    for (size_t row = 0; row < body_rows(table); row++)
        distinct += !is_among(cells[row], cells, row);
    return distinct;
}

bool counts_rows(const struct table_profile *table, size_t column, size_t first_row) {
    uint64_t first = 0, number;
    for (size_t row = first_row; row < table->sample.row_count; row++) {
        if (!parse_count(cell_at(table, row, column), &number))
            return false;
        first = row == first_row ? number : first;
        if (first > 1 || number != first + row - first_row)
            return false;
    }
    return first_row < table->sample.row_count;
}

static bool starts_as_amount(struct text cell) {
    const size_t sign = strspn(cell.bytes, "+-$."),
                 digits = strspn(cell.bytes + sign, "0123456789");
    size_t marks = 0; // a date or an address has several
    for (size_t at = sign; at < cell.length; at++)
        marks += strchr("-/:.", cell.bytes[at]) != NULL;
    return digits > 0 && sign + digits <= cell.length && marks < 2;
}

bool holds_words(const struct table_profile *table, size_t column) {
    if (!holds_only(&table->columns[column], CELL_TEXT))
        return false;
    for (size_t row = table->body_row; row < table->sample.row_count; row++) {
        const struct text cell = cell_at(table, row, column);
        if (cell_kind_of(cell) == CELL_TEXT && !starts_as_amount(cell))
            return true;
    }
    return false;
}
