// Chooses a table's weights among the columns that the ends have left, or among the keys of its
// dictionaries.
#ifndef EDGEKIT_IO_TABLE_WEIGHTS_H
#define EDGEKIT_IO_TABLE_WEIGHTS_H

#include "io/table/layout.h"
#include "io/table/profile.h"

// Keeps a column that an option or a name has chosen already, and accounts for all the others.
enum status choose_weights(struct table_profile *table, struct layout *layout);

#endif
