// Reachability by sweeps over blocks of origins, in memory that follows the graph, not its closure.
#ifndef EDGEKIT_CLOSURE_BITSETS_H
#define EDGEKIT_CLOSURE_BITSETS_H

#include "closure/reach.h"
#include "closure/sweep.h"

// Sweeps that work side by side, each on one block of LANES origins at a time.
struct crew {
    struct sweep *sweeps;
    size_t count;
};

// One sweep for each thread, or fewer where memory or blocks are few. They go into reach->pool.
enum status crew_create(struct reach *reach, size_t most_seeds, struct crew *crew);

// Leaves in lane i all that origins[i] reaches, itself included if it does.
void sweep_from_origins(const struct reach *reach, struct sweep *sweep, const vertex_t *origins,
                        size_t count);

enum status bitsets_count(struct reach *reach, uint64_t *count);
enum status bitsets_list(struct reach *reach, struct pair_sink *sink);
enum status bitsets_query(struct reach *reach, struct queries queries);

// Sets `implied` for the arcs from each origin: whether a longer path joins their ends.
enum status bitsets_find_implied(struct reach *reach, bool *implied);

#endif
