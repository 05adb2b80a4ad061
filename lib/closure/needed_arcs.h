// A reduction that only drops arcs, where closure_reduce may also invent some.
#ifndef EDGEKIT_CLOSURE_NEEDED_ARCS_H
#define EDGEKIT_CLOSURE_NEEDED_ARCS_H

#include "closure/closure.h"

// Marks some of the job's arcs that have the same closure, given `needed` all false. None between
// strong components is spare, and one of k vertices keeps at most 2(k-1), or a loop if k is 1.
enum status mark_needed_arcs(const struct closure_job *job, bool *needed);

// The same where each arc stands for an undirected edge: a spanning forest, and a loop for each
// vertex that has nothing else.
enum status mark_needed_edges(const struct closure_job *job, bool *needed);

#endif
