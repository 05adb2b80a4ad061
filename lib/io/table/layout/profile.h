// What the sample shows of a table: where it starts, and what each column holds. The steps that
// find the layout fill it in and consult it in turn.
#ifndef EDGEKIT_IO_TABLE_LAYOUT_PROFILE_H
#define EDGEKIT_IO_TABLE_LAYOUT_PROFILE_H

#include "io/columns/columns.h"
#include "io/table/sample.h"

struct table_profile {
    const struct reading *reading;
    struct sample sample;
    bool is_konect;      // its banner says that the columns are U V WEIGHT TIME
    size_t first_column; // those before it are empty throughout
    size_t first_row;    // the header, or else the first edge
    size_t body_row;     // the first edge
    size_t header_shift; // 1 where R left the column of row names out of the header
    struct column *columns;
    size_t column_count;
};

uint64_t line_of_row(const struct table_profile *table, size_t row);

static inline struct text cell_at(const struct table_profile *table, size_t row, size_t column) {
    return sample_field(&table->sample, row, column).text;
}

static inline size_t body_rows(const struct table_profile *table) {
    return table->sample.row_count - table->body_row;
}

// Counts the kinds of cell in each column, from `body_row` on, and forgets their names.
void describe_columns(struct table_profile *table);

// Names the columns after the fields of a row. Returns how many fields it has.
size_t name_columns(struct table_profile *table, struct row_cursor row);

// Whether the cell stands in the column, from `first_row` on.
bool column_holds(const struct table_profile *table, size_t column, size_t first_row,
                  struct text cell);

// How many cells of the body's column stand in the other column too.
size_t shared_cells(const struct table_profile *table, size_t column, size_t other);

size_t distinct_cells(const struct table_profile *table, size_t column);

// Whether the body's column is 0, 1, 2, ... or 1, 2, 3, ...
bool counts_rows(const struct table_profile *table, size_t column, size_t first_row);

// Whether the body's column has text and no number, not even one that is written amiss, as 3km.
bool holds_words(const struct table_profile *table, size_t column);

static inline bool holds_only(const struct column *column, enum cell_kind kind) {
    return column->cells[kind] > 0 &&
           column->cells[kind] == column_numbers(column) + column->cells[CELL_TEXT];
}

#endif
