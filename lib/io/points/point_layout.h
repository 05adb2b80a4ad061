// Finds how a table of points is laid out, from its first rows.
#ifndef EDGEKIT_IO_POINTS_POINT_LAYOUT_H
#define EDGEKIT_IO_POINTS_POINT_LAYOUT_H

#include "io/points/point_roles.h"

// Skips the header. There are no columns if the input has no rows.
enum status find_point_layout(const struct reading *reading, struct point_layout *layout);

// The same for an array, whose columns are all numbers and have no names.
enum status bare_point_layout(const struct reading *reading, size_t column_count,
                              struct point_layout *layout);

void point_layout_free(struct point_layout *layout);

// Enters the columns in the account, once the points are read. `names` may be NO_COLUMN.
void account_for_points(const struct reading *reading, const struct point_layout *layout,
                        size_t names);

#endif
