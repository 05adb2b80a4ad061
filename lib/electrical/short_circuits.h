// Infinite conductances are short circuits, and conductances of 0 are no connections.
#ifndef EDGEKIT_ELECTRICAL_SHORT_CIRCUITS_H
#define EDGEKIT_ELECTRICAL_SHORT_CIRCUITS_H

#include "base/memory.h"
#include "graph/capacities/network.h"

// A network with its infinite edges contracted. It keeps the vertices' numbers.
struct shorted_network {
    struct network network;
    vertex_t *merged_into;      // for each vertex
    struct terminals terminals; // not to be used if they are joined
    bool joins_terminals;       // infinite edges lead from a source to a sink
};

// The arrays come from `pool`, or are shared with `network`.
enum status short_out(const struct network *network, const struct terminals *terminals,
                      struct pool *pool, struct shorted_network *shorted);

// For each vertex, the least one that positive capacities connect it to. NULL if the pool fails.
vertex_t *conducting_components(const struct network *network, struct pool *pool);

// Given the currents on the finite edges for one ampere between the terminals, sets those on the
// infinite ones. Any that obey Kirchhoff's current law would do; these use a spanning forest.
enum status route_through_shorts(const struct network *network, const struct terminals *terminals,
                                 double *currents);

#endif
