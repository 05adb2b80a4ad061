// Follows 512 searches at once through an acyclic graph, each in its own bit, or lane.
#ifndef EDGEKIT_CLOSURE_SWEEP_H
#define EDGEKIT_CLOSURE_SWEEP_H

#include "base/bit_array.h"
#include "base/cpu.h"
#include "base/memory.h"
#include "graph/digraph.h"

enum {
    LANE_WORDS = 8,
    LANES = LANE_WORDS * WORD_BITS,
};

struct lanes {
    _Alignas(LANES / 8) uint64_t words[LANE_WORDS];
};

struct sweep {
    _Alignas(LANES / 8) const struct digraph *dag; // its arcs lead to higher numbers
    size_t word_count;
    uint64_t *touched; // a bit for each vertex that is a seed or was reached
    // For a touched vertex, the lanes that came to it along one arc or more from a seed.
    struct lanes *arrived;
    // The lanes that start at v are seeds[seed_of[v]]; seeds[0] is empty.
    uint32_t *seed_of;
    struct lanes *seeds;
    vertex_t *seeded;
    uint32_t seed_count;
    enum cpu_level cpu;
};

// No more than `most_seeds` different vertices will be seeds at once. Failure shows in the pool.
void sweep_create(struct sweep *sweep, const struct digraph *dag, size_t most_seeds,
                  struct pool *pool);

// A round is: clear, seed, run, and read the result.
void sweep_clear(struct sweep *sweep);
void sweep_seed(struct sweep *sweep, vertex_t vertex, size_t lane);

// The result is right for the vertices below `end`.
void sweep_run(struct sweep *sweep, vertex_t end);

static inline bool sweep_arrived(const struct sweep *sweep, vertex_t vertex, size_t lane) {
    return bit_at(sweep->touched, vertex) && bit_at(sweep->arrived[vertex].words, lane);
}

// The sum over the vertices v of the lanes that arrived, times first[v + 1] - first[v].
uint64_t sweep_weigh(const struct sweep *sweep, const uint32_t *first);

#endif
