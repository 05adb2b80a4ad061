// Parses the rows of a table of points, on all threads.
#ifndef EDGEKIT_IO_POINTS_POINT_ROWS_H
#define EDGEKIT_IO_POINTS_POINT_ROWS_H

#include "io/points/point_roles.h"

// Fills in the facts' points, and their names if some column's values all differ. That column, or
// NO_COLUMN, goes to `*names`.
enum status read_point_rows(struct reading *reading, const struct point_layout *layout,
                            size_t *names);

void doubt_rounded_coordinates(const struct reading *reading, uint64_t line);

#endif
