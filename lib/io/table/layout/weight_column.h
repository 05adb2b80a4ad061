// Chooses a table's weights among the columns that the ends have left, or among the keys of its
// dictionaries.
#ifndef EDGEKIT_IO_TABLE_LAYOUT_WEIGHT_COLUMN_H
#define EDGEKIT_IO_TABLE_LAYOUT_WEIGHT_COLUMN_H

#include "io/table/layout.h"
#include "io/table/layout/profile.h"

// Keeps a column that an option or a name has chosen already, and accounts for all the others.
enum status choose_weights(struct table_profile *table, struct layout *layout);

#endif
