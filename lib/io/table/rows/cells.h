// Reads the cells of a row that have a role: an end, the weight, the direction. What is doubtful
// about one is tallied in its block, for the account at the end.
#ifndef EDGEKIT_IO_TABLE_ROWS_CELLS_H
#define EDGEKIT_IO_TABLE_ROWS_CELLS_H

#include "io/lines/blocks.h"
#include "io/table/fields.h"
#include "io/table/layout.h"

enum table_tally {
    ROWLIKE_COMMENTS,
    LACKING_ENDS,
    LONG_EXPONENTS, // as 1e+15, which stay as they are written
    KEYED_WEIGHTS,  // dictionaries with the weight's key
    LACKING_WEIGHTS,
    OTHER_NUMBERS, // in a dictionary without that key
    RIVAL_KEYS,
    DOTTED_THOUSANDS, // between semicolons: 1.234
    COMMA_THOUSANDS,  // 1,234
    COMMA_FRACTIONS,  // 1,5
    CLAIMED_ARCS,
    CLAIMED_EDGES,
};

// Gives a token, or in a query a vertex. `end` is 0 for the source and 1 for the target.
enum status read_end_cell(const struct reading *reading, const struct layout *layout, size_t end,
                          struct field field, struct block *block, uint32_t *token);

enum status read_weight_cell(const struct reading *reading, const struct layout *layout,
                             struct text text, struct block *block, struct decimal *weight);

// Swaps the ends if the arrow points left.
enum status read_direction_cell(const struct layout *layout, struct text text, struct block *block,
                                struct vertex_pair *ends);

#endif
