// Networks whose cuts lie far below their degrees, or nest deeply: the hard cases for cut trees.
#ifndef EDGEKIT_TESTS_SPREAD_H
#define EDGEKIT_TESTS_SPREAD_H

#include "base/random.h"
#include "graph/capacities/network.h"

enum spread_family {
    SPREAD_GRID,         // with weights over six orders of magnitude
    SPREAD_EXPANDER,     // likewise
    SPREAD_HEAVY_PATH,   // through light random edges
    SPREAD_HEAVY_LADDER, // likewise, but few edges dominate
    SPREAD_HEAVY_ROWS,   // a torus whose rows are cuts
    SPREAD_NESTED,       // clusters within clusters
    SPREAD_STRIP,        // long, with close weights
    SPREAD_GRADED_RING,  // whose cuts are one chain
    SPREAD_FAMILY_COUNT,
};

// With `edge_count` edges or a few less, of any width. Release it with network_free.
struct network spread_network(struct random *random, enum spread_family family, int edge_count);

#endif
