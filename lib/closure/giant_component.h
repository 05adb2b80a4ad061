// Finds most of a giant strong component without a depth-first search.
#ifndef EDGEKIT_CLOSURE_GIANT_COMPONENT_H
#define EDGEKIT_CLOSURE_GIANT_COMPONENT_H

#include "graph/edges.h"

// Looks for many vertices that all reach each other. If it finds them they get the label 0, and the
// others count on from 1; if not, each vertex is its own label.
enum status label_giant_component(vertex_t vertex_count, const struct vertex_pair *arcs,
                                  size_t arc_count, vertex_t *labels, vertex_t *label_count);

#endif
