// The common case at full speed: lines of two plain integers and perhaps a weight.
#ifndef EDGEKIT_IO_LINES_QUICK_ROWS_H
#define EDGEKIT_IO_LINES_QUICK_ROWS_H

#include "io/lines/blocks.h"

struct quick_shape {
    char letter;    // starts each line, as in DIMACS; 0 for none
    char separator; // stands once between fields
    bool has_weight, allows_negative;
    uint32_t lowest;             // is taken off each end,
    uint32_t from_span, to_span; // which must then be below these
};

// Adds lines to the block for as long as they have the shape, and returns the first that has not.
// It never fails: whatever it does not know is left to the format's own parser.
const char *parse_quick_rows(const char *at, struct quick_shape shape, struct block *block);

#endif
