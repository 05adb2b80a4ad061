// Turns adjacency arrays into a residual graph in place, and back.
#ifndef EDGEKIT_CUT_EXACT_TWINS_H
#define EDGEKIT_CUT_EXACT_TWINS_H

#include "graph/adjacency.h"

#define twins_pair WIDTH_NAME(twins_pair)
#define twins_level WIDTH_NAME(twins_level)
#define twins_direct WIDTH_NAME(twins_direct)

// Returns, for each arc, the arc that runs the other way; NULL if memory runs out. Each list is
// reordered to start with the lower-numbered neighbours, ascending.
uint32_t *twins_pair(struct adjacency *graph);

// Takes back all flow in an undirected graph, by sharing each pair's capacity equally.
void twins_level(struct adjacency *graph, const uint32_t *twin);

// Gives each arc of a fresh pairing the capacity that the directed network has in its direction, or
// with `reversed` against it.
void twins_direct(struct adjacency *graph, const uint32_t *twin, const struct network *network,
                  bool reversed);

#endif
