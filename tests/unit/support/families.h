// Networks of any size, from the families that are hard on cut trees.
#ifndef EDGEKIT_TESTS_FAMILIES_H
#define EDGEKIT_TESTS_FAMILIES_H

#include "base/random.h"
#include "graph/capacities/network.h"

enum family {
    FAMILY_GRID,
    FAMILY_ROADS,
    FAMILY_SOCIAL,
    FAMILY_RING,
    FAMILY_WHEEL,
    FAMILY_HEAVY_TREE,
    FAMILY_CLIQUES,
    FAMILY_COUNT,
};

// With about `edge_count` edges, of any width, and with weights that are equal, close, far apart
// or steadily rising. Release it with network_free.
struct network family_network(struct random *random, enum family family, int edge_count);

#endif
