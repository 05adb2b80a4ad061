// Schnorr's method for the tasks of closure.h.
#ifndef EDGEKIT_CLOSURE_SCHNORR_SCHNORR_H
#define EDGEKIT_CLOSURE_SCHNORR_SCHNORR_H

#include "closure/closure_job.h"
#include "graph/pair_rows.h"

enum status schnorr_count(const struct closure_job *job, uint64_t *count);
enum status schnorr_list(const struct closure_job *job, struct pair_sink *sink);
enum status schnorr_query(const struct closure_job *job, struct queries queries);

#endif
