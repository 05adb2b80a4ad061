// The transitive closure of a digraph: the pairs joined by a path of one arc or more.
#ifndef EDGEKIT_CLOSURE_CLOSURE_H
#define EDGEKIT_CLOSURE_CLOSURE_H

#include "closure/closure_job.h"
#include "graph/pair_rows.h"

enum status closure_count(const struct closure_job *job, uint64_t *count);

// The rows belong to the sources, or to the targets where those are fewer. Except by Schnorr's
// method, the rows and the vertices in each stand in one topological order of the components.
enum status closure_list(const struct closure_job *job, struct pair_sink *sink);

enum status closure_query(const struct closure_job *job, struct queries queries);

// Fills in a smallest set of arcs with the same closure: a cycle through each strong component, and
// between components the arcs of the input that no longer path implies. `reduced` must hold as many
// arcs as the job has. Not by Schnorr's method.
enum status closure_reduce(const struct closure_job *job, struct vertex_pair *reduced,
                           size_t *reduced_count);

// A reduction that invents no arc: sets `needed` for each of the job's arcs, so that the needed
// ones have the same closure. None of them between strong components is spare, and a component of
// k vertices keeps at most 2(k-1), or a loop if k is 1. Not by Schnorr's method.
enum status closure_mark_needed(const struct closure_job *job, bool *needed);

#endif
