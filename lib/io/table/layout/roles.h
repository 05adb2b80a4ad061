// Gives the columns of a table their roles: by option, else by name, else by what they hold.
#ifndef EDGEKIT_IO_TABLE_LAYOUT_ROLES_H
#define EDGEKIT_IO_TABLE_LAYOUT_ROLES_H

#include "io/table/layout.h"
#include "io/table/layout/profile.h"

// Whether --ends or --weight gives a name that one of the columns has.
bool options_name_column(const struct table_profile *table);

// The highest column that --ends or --weight gives by its number, from 1; else 0.
size_t highest_asked_column(const struct read_options *options);

// Sets the layout's columns, with a doubt for each that could have been another.
enum status assign_roles(struct table_profile *table, struct layout *layout);

#endif
