// How names look: whether they have capitals, digits or the marks of a path.
#ifndef EDGEKIT_IO_TABLE_LAYOUT_LOOKS_H
#define EDGEKIT_IO_TABLE_LAYOUT_LOOKS_H

#include "io/table/layout/profile.h"

// Without digits, and no path.
bool is_plain_word(struct text name);

// 0 if some cell looks like the column's name; 2 if the cells are all codes, and the name is a
// plain word; else 1.
int unlikeness(const struct table_profile *table, size_t column);

#endif
