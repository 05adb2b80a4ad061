// What the names in a header row mean.
#ifndef EDGEKIT_IO_TABLE_COLUMN_NAMES_H
#define EDGEKIT_IO_TABLE_COLUMN_NAMES_H

#include "io/text.h"

enum column_role {
    COLUMN_SOURCE,
    COLUMN_TARGET,
    COLUMN_WEIGHT,
    COLUMN_CAPACITY,  // the same names in another order
    COLUMN_NO_WEIGHT, // identifiers and times
    COLUMN_INDEX,     // row numbers, as R and pandas add them
};

// How well the name says the role: 0 is best, and -1 not at all. Case and punctuation do not
// count, nor for the ends do affixes such as "node" and "id".
int column_rank(struct text name, enum column_role role);

// Whether the names say "source" and "target" beyond doubt.
bool are_end_columns(struct text first, struct text second);

// Whether they are a pair that often names the ends: u and v, parent and child, node1 and node2.
// `stem` gets what they start with alike.
bool are_paired_columns(struct text first, struct text second, struct text *stem);

#endif
