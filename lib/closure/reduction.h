// From the needed arcs between strong components to a smallest graph with the same closure.
#ifndef EDGEKIT_CLOSURE_REDUCTION_H
#define EDGEKIT_CLOSURE_REDUCTION_H

#include "closure/condensation.h"

// Writes the arcs that closure_reduce promises. Uses up graph->cyclic.
enum status collect_reduction(const struct closure_job *job, struct condensation *graph,
                              const bool *needed, struct vertex_pair *reduced,
                              size_t *reduced_count);

#endif
