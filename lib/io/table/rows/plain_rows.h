// The second fast path: rows with text names or further columns, but without padding, escapes or
// anything else that needs thought.
#ifndef EDGEKIT_IO_TABLE_ROWS_PLAIN_ROWS_H
#define EDGEKIT_IO_TABLE_ROWS_PLAIN_ROWS_H

#include "io/lines/blocks.h"
#include "io/table/layout.h"

struct plain_shape {
    const struct layout *layout;
    size_t weight; // the column to read, or NO_COLUMN
    bool allows_negative;
    bool yields_to_numbers; // stop after a row of numbers, for which there is a faster path
};

// Adds rows to the block for as long as they are plain, and returns the first that is not.
const char *parse_plain_rows(const char *at, const struct plain_shape *shape, struct block *block);

#endif
