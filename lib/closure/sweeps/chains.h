// Long chains among the sources of an acyclic graph: in a chain, each source reaches the next.
#ifndef EDGEKIT_CLOSURE_SWEEPS_CHAINS_H
#define EDGEKIT_CLOSURE_SWEEPS_CHAINS_H

#include "closure/sweeps/sweep.h"

// Chain c is sources[first[c]] up to sources[first[c + 1]], and has the lane c mod RANK_LANES. No
// source is in two, and the longest come first.
struct chain_set {
    size_t count;
    uint32_t *first;
    struct sweep_source *sources;
};

// In O(n + m). The graph's arcs lead to higher numbers. The result goes into the pool.
enum status find_chains(const struct digraph *dag, const bool *is_source, struct pool *pool,
                        struct chain_set *chains);

#endif
