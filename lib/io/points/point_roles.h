// Decides which columns of a table of points are coordinates, and which may name the points.
#ifndef EDGEKIT_IO_POINTS_POINT_ROLES_H
#define EDGEKIT_IO_POINTS_POINT_ROLES_H

#include "io/columns/columns.h"
#include "io/table/fields.h"

enum {
    MOST_NAME_COLUMNS = 4
};

enum point_role {
    POINT_UNUSED,
    POINT_COORDINATE,
    POINT_NAME, // if its values turn out to differ, and no better column's do
};

// Start from {0}, and free it even if finding it fails.
struct point_layout {
    char delimiter;
    bool has_header;
    size_t column_count, dimensions;
    struct column *columns;
    enum point_role *roles;
    size_t name_columns[MOST_NAME_COLUMNS], name_count; // the best first
    char *sample_text;                                  // holds the columns' names
};

// The fields of the first rows below the header, row by row.
struct point_cells {
    struct field *fields;
    size_t rows;
};

// By --coordinates and --names, then by the columns' names, then by what they hold.
enum status assign_point_roles(const struct reading *reading, struct point_cells cells,
                               struct point_layout *layout);

#endif
