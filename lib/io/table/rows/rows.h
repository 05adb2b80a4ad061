// Parses the rows of a table whose layout is known, by the fastest of three paths that fits each:
// quick_rows.h for integers, plain_rows.h for simple text, and the tokenizer for all the rest.
#ifndef EDGEKIT_IO_TABLE_ROWS_ROWS_H
#define EDGEKIT_IO_TABLE_ROWS_ROWS_H

#include "io/lines/quick_rows.h"
#include "io/table/rows/plain_rows.h"

// A row with one end goes through naming as a loop, with one of these as its weight's exponent.
enum {
    ONLY_SOURCE = INT16_MIN,
    ONLY_TARGET,
};

struct row_parser {
    const struct reading *reading;
    const struct layout *layout;
    struct quick_shape quick;
    struct plain_shape plain;
    bool is_quick, is_plain, has_weights;
};

struct row_parser row_parser_for(const struct reading *reading, const struct layout *layout);

enum status parse_table_rows(const struct row_parser *parser, struct block *block);

// The length of the whole rows among `lines`: a row runs over several only within quotes.
size_t whole_table_rows(const struct layout *layout, struct text lines);

#endif
