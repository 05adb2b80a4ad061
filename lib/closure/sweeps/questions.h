// Queries and the reduction, in memory that follows the graph and the queries.
#ifndef EDGEKIT_CLOSURE_SWEEPS_QUESTIONS_H
#define EDGEKIT_CLOSURE_SWEEPS_QUESTIONS_H

#include "closure/condensation.h"

// Both take the condensation as `condense` left it.

enum status query_by_sweeps(const struct closure_job *job, const struct condensation *graph,
                            struct queries queries);

// Sets `needed` for each of the job's arcs: whether it is the first to join two components that no
// longer path joins. Drops some of the others from the condensation.
enum status reduce_by_sweeps(const struct closure_job *job, struct condensation *graph,
                             bool *needed);

#endif
