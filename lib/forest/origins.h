// Which edges of the input a forest was made of.
#ifndef EDGEKIT_FOREST_ORIGINS_H
#define EDGEKIT_FOREST_ORIGINS_H

#include "forest/forest.h"

// Of the edges that join the ends of a forest edge, those to mark.
enum origin_rule {
    ORIGIN_FIRST,    // the first with its weight
    ORIGIN_TWINS,    // the first with its weight in each direction
    ORIGIN_SUMMANDS, // all
};

// Sets an entry of `marks` for each of `edges`, given a solved forest. Linear.
enum status forest_mark_origins(const struct forest *forest, const struct edge_list *edges,
                                enum origin_rule rule, bool *marks);

#endif
