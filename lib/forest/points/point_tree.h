// The minimum spanning tree of a set of points, found without listing their pairs.
#ifndef EDGEKIT_FOREST_POINTS_POINT_TREE_H
#define EDGEKIT_FOREST_POINTS_POINT_TREE_H

#include "forest/forest.h"
#include "graph/point_set.h"

// Whether the forest's method has a form for points. The others need the pairs as edges.
bool point_tree_applies(const struct forest *settings);

// Fills in one edge fewer than there are points: those that forest_solve would keep of all pairs,
// in its order. Uses the method, direction and monitor of `settings`.
enum status point_tree(const struct point_set *points, const struct forest *settings,
                       struct vertex_pair *edges, double *lengths);

#endif
