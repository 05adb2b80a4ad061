// Works out from its first rows how an edge list is laid out.
#ifndef EDGEKIT_IO_TABLE_LAYOUT_H
#define EDGEKIT_IO_TABLE_LAYOUT_H

#include "io/columns.h"
#include "io/table/sample.h"

struct layout {
    char delimiter;
    char first_separator; // the byte after the first row's first field
    size_t columns;
    size_t source, target, weight; // columns from 0; the weight may be NO_COLUMN
    bool has_header;
    bool has_attributes;    // the weight column holds NetworkX dictionaries
    bool names_are_numbers; // in the sample
    // The numbers on the count lines above the table, to be held against it afterwards.
    uint64_t counts[2];
    size_t count_count;
    uint64_t count_line;
    // A first row of two integers, which may have been meant as such a line.
    bool starts_with_integers;
};

// Leaves the source at the first row of edges.
enum status find_layout(const struct reading *reading, struct layout *layout);

// The steps of find_layout share this.
struct table_start {
    const struct reading *reading;
    struct sample sample;
    size_t first_column; // those before it are empty throughout
    size_t first_row;    // the header, or else the first edge
    size_t body_row;
    size_t header_shift; // 1 where R left the column of row names out of the header
};

uint64_t line_of_row(const struct table_start *start, size_t row);

// Whether the name stands in the first two columns from `first_row` on; or starts a name there.
bool name_recurs(const struct table_start *start, size_t first_row, struct text name,
                 bool as_prefix);

// Whether the row names both a source and a target column.
bool names_end_columns(const struct table_start *start, size_t row);

// Decides whether the first row is a header, and which columns hold the ends and the weight.
void find_header(struct table_start *start, struct layout *layout);
enum status choose_columns(const struct table_start *start, struct layout *layout);

#endif
