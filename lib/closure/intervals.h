// The tasks of closure.h by interval lists, for a condensation that is numbered depth first.
#ifndef EDGEKIT_CLOSURE_INTERVALS_H
#define EDGEKIT_CLOSURE_INTERVALS_H

#include "closure/interval_lists.h"
#include "closure/pair_ends.h"
#include "graph/pair_rows.h"

enum status intervals_count(const struct closure_job *job, const struct condensation *graph,
                            uint64_t *count);

// Lists nothing, and leaves `*is_listed` alone, if the budget runs out.
enum status intervals_list(const struct pair_ends *ends, struct interval_budget budget,
                           struct pair_sink *sink, bool *is_listed);

enum status intervals_query(const struct closure_job *job, const struct condensation *graph,
                            struct queries queries);

// Sets `needed` for each of the job's arcs: whether it is the first to join two components that
// no longer path joins.
enum status intervals_reduce(const struct closure_job *job, const struct condensation *graph,
                             bool *needed);

#endif
