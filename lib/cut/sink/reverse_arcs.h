// Turns adjacency arrays into a residual graph in place, and back.
#ifndef EDGEKIT_CUT_SINK_REVERSE_ARCS_H
#define EDGEKIT_CUT_SINK_REVERSE_ARCS_H

#include "graph/capacities/adjacency.h"

#define pair_reverse_arcs WIDTH_NAME(pair_reverse_arcs)
#define take_back_flow WIDTH_NAME(take_back_flow)
#define direct_capacities WIDTH_NAME(direct_capacities)

// Returns, for each arc, the arc that runs the other way; NULL if memory runs out. Each list is
// reordered to start with the lower-numbered neighbours, ascending.
uint32_t *pair_reverse_arcs(struct adjacency *graph);

// Takes back all flow in an undirected graph, by sharing each pair's capacity equally.
void take_back_flow(struct adjacency *graph, const uint32_t *reverse);

// Gives each arc of a fresh pairing the capacity that the directed network has in its direction, or
// with `reversed` against it.
void direct_capacities(struct adjacency *graph, const uint32_t *reverse,
                       const struct network *network, bool reversed);

#endif
