// Chooses few arcs that keep each strong component, where closure_reduce would invent a cycle.
#ifndef EDGEKIT_CLOSURE_NEEDED_ARCS_H
#define EDGEKIT_CLOSURE_NEEDED_ARCS_H

#include "closure/condensation.h"

// Marks at most 2(k-1) of the job's arcs in a component of k vertices, or a loop if k is 1.
enum status mark_inner_arcs(const struct closure_job *job, const struct condensation *graph,
                            bool *needed);

// For a job whose arcs each stand for an undirected edge, given `needed` all false: marks a
// spanning forest, and a loop for each vertex that has nothing else.
enum status mark_needed_edges(const struct closure_job *job, bool *needed);

#endif
