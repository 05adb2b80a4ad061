// The strong components of a digraph.
#ifndef EDGEKIT_GRAPH_STRONG_COMPONENTS_H
#define EDGEKIT_GRAPH_STRONG_COMPONENTS_H

#include "graph/digraph.h"

// Fills in component[v] for every vertex. Components are numbered from 0 as a depth-first search
// completes them, which is a reverse topological order: no arc leads to a higher number.
enum status strong_components(const struct digraph *graph, vertex_t *component,
                              vertex_t *component_count);

#endif
