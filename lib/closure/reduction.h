// From the implied arcs of a condensation to a smallest graph with the same closure.
#ifndef EDGEKIT_CLOSURE_REDUCTION_H
#define EDGEKIT_CLOSURE_REDUCTION_H

#include "closure/reach.h"

// Writes the arcs that closure_reduce promises, and returns their number. Uses up `implied` and the
// condensation's arcs.
size_t collect_reduction(struct reach *reach, bool *implied, struct vertex_pair *reduced);

#endif
