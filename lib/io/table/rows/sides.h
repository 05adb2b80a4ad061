// The two sides of a bipartite table, whose vertices are called 1:NAME and 2:NAME.
#ifndef EDGEKIT_IO_TABLE_ROWS_SIDES_H
#define EDGEKIT_IO_TABLE_ROWS_SIDES_H

#include "io/names/names.h"

// Start from {0}, with new `cells` and the graph's `names`.
struct sides {
    struct names *cells; // the names as the table has them
    struct names *names;
    vertex_t (*vertices)[2]; // by cell and side; NO_VERTEX until it is met there
    size_t known, room;
    char *spelled;
    size_t spelled_room;
};

// Replaces the number of a cell by its vertex on side 0 or 1.
enum status place_on_side(struct sides *sides, size_t side, vertex_t *cell);

void sides_free(struct sides *sides);

#endif
