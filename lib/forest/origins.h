// Which edges of the input a forest was made of.
#ifndef EDGEKIT_FOREST_ORIGINS_H
#define EDGEKIT_FOREST_ORIGINS_H

#include "forest/forest.h"
#include "forest/verify.h"

// Of the edges that join the ends of a forest edge, those to mark.
enum origin_rule {
    ORIGIN_FIRST,    // the first with its weight
    ORIGIN_TWINS,    // the first with its weight in each direction
    ORIGIN_SUMMANDS, // all
};

// Sets an entry of `marks` for each of `edges`, given a solved forest. Linear.
enum status forest_mark_origins(const struct forest *forest, const struct edge_list *edges,
                                enum origin_rule rule, bool *marks);

// For each edge of the forest under check, one of `edges` with the same ends, or SIZE_MAX. Among
// parallel edges it is one of the same weight if `by_weight`, and otherwise the best. Linear.
enum status forest_match_edges(const struct forest_check *check, const struct edge_list *edges,
                               bool by_weight, size_t *matches);

#endif
