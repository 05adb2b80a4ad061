// The first rows of a table, split in the way that suits them best.
#ifndef EDGEKIT_IO_TABLE_SAMPLE_H
#define EDGEKIT_IO_TABLE_SAMPLE_H

#include "io/table/fields.h"

enum {
    SAMPLE_ROWS = 100
};

struct sample_row {
    const char *begin, *end;
    size_t count, filled; // as in struct row_cursor; both 0 where the quotes are wrong
};

struct sample {
    struct text text; // ends in an LF
    char delimiter;
    struct sample_row rows[SAMPLE_ROWS]; // without comments and empty rows
    size_t row_count;
    size_t columns; // that most rows fill
    size_t fitting; // rows with that many
};

// With `marks_are_names`, only the lines above the first row can be comments.
void sample_split(struct sample *sample, struct text text, char delimiter, bool marks_are_names);

// Chooses the delimiter. `is_doubtful` is set if blanks would give a sound table too, and another.
void sample_choose(struct sample *sample, struct text text, bool *is_doubtful);

static inline bool row_fits(size_t count, size_t filled, size_t columns) {
    return count >= columns && filled <= columns;
}

// An empty field beyond the row's end.
struct field sample_field(const struct sample *sample, size_t row, size_t column);

// With a point or a comma as its decimal mark.
bool is_number(struct text text);

// Made of digits, signs, points, commas and blanks alone.
bool is_numeric_text(struct text text);

#endif
