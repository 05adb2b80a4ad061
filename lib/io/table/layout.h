// How an edge list is laid out: all that the parser of its rows needs to know.
#ifndef EDGEKIT_IO_TABLE_LAYOUT_H
#define EDGEKIT_IO_TABLE_LAYOUT_H

#include "io/columns/columns.h"

// How one end column writes its vertices.
struct spelling {
    bool adds_point_zero; // 3.0 is vertex 3, as pandas writes a column with gaps
    bool has_exponents;   // 1e+05 is vertex 100000, as R writes it
    bool marks_gaps;      // a bare NA, NULL or \N is no name here
};

// Numbers on lines above the table, to be held against it afterwards.
struct counts {
    uint64_t values[2];
    size_t count;
    uint64_t line;
};

// What the first row might be instead, where it was taken as an edge.
enum first_row {
    FIRST_ROW_CERTAIN,
    FIRST_ROW_MAY_COUNT, // two integers, which are in `counts`
    FIRST_ROW_MAY_NAME,  // a header, unless its ends turn up again
};

struct layout {
    char delimiter;
    char first_separator; // the byte after the first row's first field
    size_t columns;
    size_t least_columns; // one fewer where --default-weight lets a row stop before its weight

    // Columns from 0. The last two may be NO_COLUMN.
    size_t source, target, weight;
    size_t direction;            // holds an arrow, or Directed or Undirected
    struct text usual_direction; // what it holds in the first row
    bool has_arrows;

    bool has_header_row; // a header in a comment does not count
    bool has_names;      // it does here
    struct text end_names[2];
    struct spelling spellings[2];
    bool names_are_numbers; // in the sample
    bool is_bipartite;

    bool has_dictionaries; // in the weight column; the weight is then under this key
    struct text key;
    bool key_is_asked, doubts_key;

    struct counts counts;
    enum first_row first_row;
    uint64_t first_line;
    char *sample_text; // which the texts above point into
};

// Leaves the source at the first row of edges. The layout must be freed even if this fails.
enum status find_layout(const struct reading *reading, struct layout *layout);
void layout_free(struct layout *layout);

#endif
