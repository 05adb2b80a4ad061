// The first rows of a table, split into fields.
#ifndef EDGEKIT_IO_TABLE_SAMPLE_H
#define EDGEKIT_IO_TABLE_SAMPLE_H

#include "io/table/fields.h"
#include "io/text/source.h"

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

// A padded copy of the first lines, the last with its LF, which the caller frees. It takes in
// enough of them to close a quote that spans lines.
enum status copy_first_lines(struct source *source, char **copy, size_t *length);

// With `marks_are_names`, only the lines above the first row can be comments.
void sample_split(struct sample *sample, struct text text, char delimiter, bool marks_are_names);

static inline bool row_fits(size_t count, size_t filled, size_t columns) {
    return count >= columns && filled <= columns;
}

// Whether the row has the usual number of fields, and two at least.
bool sample_row_fits(const struct sample *sample, size_t row);

// Without its padding and its line end.
struct text sample_row_text(const struct sample *sample, size_t row);

// An empty field beyond the row's end.
struct field sample_field(const struct sample *sample, size_t row, size_t column);

// Whether the first field has quotes and the second none. So our writer marks a first row that is
// to be taken as it stands.
bool sample_row_is_quoted_by_half(const struct sample *sample, size_t row);

// With a point or a comma as its decimal mark.
bool is_number(struct text text);

// Made of digits, signs, points, commas and blanks alone.
bool is_numeric_text(struct text text);

#endif
