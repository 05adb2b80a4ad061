// Holds the edges of a graph against a forest, in linear time.
#ifndef EDGEKIT_FOREST_METHODS_KKT_PATH_MAXIMA_H
#define EDGEKIT_FOREST_METHODS_KKT_PATH_MAXIMA_H

#include "forest/methods/minor.h"

// Drops each edge of `graph` that is heavier, by key and origin, than every edge on a path of
// `forest` between its ends. The two have the same vertices, two or more. Uses up the forest.
enum status drop_heavy_edges(struct minor *graph, struct minor *forest);

#endif
