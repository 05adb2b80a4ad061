// Counts the closure in memory that follows the graph.
#ifndef EDGEKIT_CLOSURE_SWEEPS_PAIR_COUNT_H
#define EDGEKIT_CLOSURE_SWEEPS_PAIR_COUNT_H

#include "closure/condensation.h"

// May drop arcs of the condensation that longer paths imply.
enum status count_by_sweeps(const struct closure_job *job, struct condensation *graph,
                            uint64_t *count);

#endif
