// Chooses the columns of the ends where --ends does not.
#ifndef EDGEKIT_IO_TABLE_LAYOUT_ENDS_H
#define EDGEKIT_IO_TABLE_LAYOUT_ENDS_H

#include "io/table/layout.h"
#include "io/table/layout/profile.h"

// Passes over the columns that are taken. If fewer than two are left, the target is out of range.
void choose_ends(struct table_profile *table, struct layout *layout);

#endif
