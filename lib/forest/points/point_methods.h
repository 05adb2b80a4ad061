// The methods for two points or more. Each writes the same tree's edges, in some order.
#ifndef EDGEKIT_FOREST_POINTS_POINT_METHODS_H
#define EDGEKIT_FOREST_POINTS_POINT_METHODS_H

#include "base/monitor.h"
#include "forest/points/kd_tree.h"

// How many blocks a search for a point's nearest neighbour measures, as a mean over a sample.
double kd_search_cost(struct kd_tree *tree);

enum status kd_boruvka(struct kd_tree *tree, const struct monitor *monitor,
                       struct vertex_pair *edges);

enum status all_pairs_prim(const struct embedding *embedding, bool heaviest,
                           const struct monitor *monitor, struct vertex_pair *edges);

#endif
