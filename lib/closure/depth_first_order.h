// The numbering of components that interval lists need, and in which pairs are listed.
#ifndef EDGEKIT_CLOSURE_DEPTH_FIRST_ORDER_H
#define EDGEKIT_CLOSURE_DEPTH_FIRST_ORDER_H

#include "closure/condensation.h"

// Afterwards what a component reaches tends to lie in few runs of numbers. Arcs still lead to
// higher numbers, and each component's heads ascend without repeats. O(n + m).
enum status renumber_depth_first(struct condensation *graph);

#endif
