// The coordinates of a TSPLIB file.
#ifndef EDGEKIT_IO_POINTS_TSPLIB_POINTS_H
#define EDGEKIT_IO_POINTS_TSPLIB_POINTS_H

#include "io/lines/line_cursor.h"

// Reads `count` lines of a NODE_COORD_SECTION into the facts' points. The cursor stands behind the
// section's keyword, and `measure` is the file's EDGE_WEIGHT_TYPE.
enum status read_tsplib_points(const struct reading *reading, struct line_cursor *cursor,
                               const char *measure, vertex_t count);

bool is_tsplib_measure(const char *name);

#endif
