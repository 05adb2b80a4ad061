// The first contraction, made on the list of edges.
#ifndef EDGEKIT_CUT_EXACT_FIRST_CONTRACTION_H
#define EDGEKIT_CUT_EXACT_FIRST_CONTRACTION_H

#include "cut/exact/shrinking_graph.h"

#define load_without_heavy_edges WIDTH_NAME(load_without_heavy_edges)

// Gives a fresh shrinking_graph its arrays, with the least degree as the bound. Edges as heavy as
// that are contracted first, which often leaves little to build. With a bound of 0 it builds
// nothing.
enum status load_without_heavy_edges(struct shrinking_graph *shrinking,
                                     const struct network *network);

#endif
