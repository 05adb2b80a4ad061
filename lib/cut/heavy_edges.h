// The first contraction, made on the list of edges.
#ifndef EDGEKIT_CUT_HEAVY_EDGES_H
#define EDGEKIT_CUT_HEAVY_EDGES_H

#include "cut/reduction.h"

#define load_without_heavy_edges WIDTH_NAME(load_without_heavy_edges)

// Gives a fresh reduction its graph, with the least degree as the bound. Edges as heavy as that are
// contracted first, which often leaves little to build. If that settles the matter, with a bound of
// 0 or a single vertex, the graph gets no arrays.
enum status load_without_heavy_edges(struct reduction *reduction, const struct network *network);

#endif
