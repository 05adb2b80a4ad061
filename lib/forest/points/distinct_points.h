// Sets equal points aside, so that the searches see each place once.
#ifndef EDGEKIT_FOREST_POINTS_DISTINCT_POINTS_H
#define EDGEKIT_FOREST_POINTS_DISTINCT_POINTS_H

#include "base/memory.h"
#include "graph/point_set.h"

struct distinct_points {
    struct point_set points;
    vertex_t *numbers; // of each among all points, ascending; NULL if none was set aside
};

// Leaves the first point at each place, unless a sample shows that few are equal. Writes an edge
// from there to each point that it sets aside. The arrays come from the pool.
enum status find_distinct_points(const struct point_set *all, struct pool *pool,
                                 struct distinct_points *distinct, struct vertex_pair *edges);

#endif
