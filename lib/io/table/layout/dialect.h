// Finds what parts the fields of a table, by trying each delimiter on the sample.
#ifndef EDGEKIT_IO_TABLE_LAYOUT_DIALECT_H
#define EDGEKIT_IO_TABLE_LAYOUT_DIALECT_H

#include "io/table/sample.h"

enum dialect_fit {
    DIALECT_CLEAR,
    DIALECT_HIDES_WEIGHTS, // two names with spaces, which blanks would make two names and a number
    DIALECT_TEARS_FIELDS,  // even the best delimiter leaves pieces that look like no names
};

// Splits the text in the way that scores best, among those that give `least_columns` if any does.
enum dialect_fit choose_dialect(struct sample *sample, struct text text, size_t least_columns);

#endif
