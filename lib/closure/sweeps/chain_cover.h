// Long chains among the sources of an acyclic graph: in a chain, each source reaches the next.
#ifndef EDGEKIT_CLOSURE_SWEEPS_CHAIN_COVER_H
#define EDGEKIT_CLOSURE_SWEEPS_CHAIN_COVER_H

#include "closure/sweeps/sweep.h"

// Chain c has first[c + 1] - first[c] sources, and the lane c mod RANK_LANES. No source is in two,
// and the longest come first. The sources of each RANK_LANES chains stand together, ascending.
struct chain_set {
    size_t count;
    uint32_t *first;
    struct sweep_source *sources;
};

// In O(n + m). The graph's arcs lead to higher numbers. The result goes into the pool.
enum status find_chains(const struct digraph *dag, const bool *is_source, struct pool *pool,
                        struct chain_set *chains);

#endif
