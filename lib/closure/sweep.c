// The touched vertices are visited in ascending order, and each passes its lanes on to its
// children. A vertex's lanes fill one cache line, and are overwritten when it is first touched, so
// a round costs what it reaches and a bit for every other vertex.
#include "closure/sweep.h"

#include <string.h>

enum {
    PREFETCH_ARCS = 24
};

void sweep_create(struct sweep *sweep, const struct digraph *dag, size_t most_seeds,
                  struct pool *pool) {
    *sweep = (struct sweep){.dag = dag, .cpu = cpu_level()};
    sweep->word_count = word_count_for(dag->vertex_count);
    sweep->touched = pool_zeroed(pool, sweep->word_count, sizeof *sweep->touched);
    sweep->arrived = pool_zeroed(pool, dag->vertex_count, sizeof *sweep->arrived);
    sweep->seed_of = pool_zeroed(pool, dag->vertex_count, sizeof *sweep->seed_of);
    sweep->seeds = pool_zeroed(pool, most_seeds + 1, sizeof *sweep->seeds);
    sweep->seeded = pool_array(pool, most_seeds, sizeof *sweep->seeded);
}

void sweep_clear(struct sweep *sweep) {
    memset(sweep->touched, 0, sweep->word_count * sizeof *sweep->touched);
    while (sweep->seed_count > 0)
        sweep->seed_of[sweep->seeded[--sweep->seed_count]] = 0;
}

void sweep_seed(struct sweep *sweep, vertex_t vertex, size_t lane) {
    if (sweep->seed_of[vertex] == 0) {
        sweep->seeded[sweep->seed_count++] = vertex;
        sweep->seed_of[vertex] = sweep->seed_count;
        sweep->seeds[sweep->seed_count] = sweep->arrived[vertex] = (struct lanes){0};
        bit_set(sweep->touched, vertex);
    }
    bit_set(sweep->seeds[sweep->seed_of[vertex]].words, lane);
}

static ALWAYS_INLINE void pass_on(const struct sweep *sweep, const struct digraph *dag,
                                  size_t vertex, uint32_t last_prefetching) {
    const struct lanes *seed = &sweep->seeds[sweep->seed_of[vertex]];
    struct lanes leaving;
    for (size_t i = 0; i < LANE_WORDS; i++)
        leaving.words[i] = sweep->arrived[vertex].words[i] | seed->words[i];
    for (uint32_t arc = dag->first[vertex], end = dag->first[vertex + 1]; arc < end; arc++) {
        const vertex_t child = dag->heads[arc];
        if (arc < last_prefetching)
            __builtin_prefetch(&sweep->arrived[dag->heads[arc + PREFETCH_ARCS]]);
        const uint64_t kept = -(uint64_t)bit_set(sweep->touched, child);
        uint64_t *words = sweep->arrived[child].words;
        for (size_t i = 0; i < LANE_WORDS; i++)
            words[i] = (words[i] & kept) | leaving.words[i];
    }
}

static ALWAYS_INLINE void run(const struct sweep *shared, vertex_t end) {
    const struct sweep sweep = *shared;
    const struct digraph dag = *sweep.dag;
    const uint32_t last_prefetching = MAX(digraph_arc_count(&dag), PREFETCH_ARCS) - PREFETCH_ARCS;
    for (size_t word = 0; word < word_count_for(end); word++)
        for (uint64_t waiting = sweep.touched[word]; waiting;) {
            const unsigned bit = (unsigned)__builtin_ctzll(waiting);
            pass_on(&sweep, &dag, word * WORD_BITS + bit, last_prefetching);
            waiting = sweep.touched[word] & ~(uint64_t)1 << bit;
        }
}

static ALWAYS_INLINE uint64_t weigh(const struct sweep *sweep, const uint32_t *first) {
    uint64_t total = 0;
    for (size_t word = 0; word < sweep->word_count; word++)
        for (uint64_t waiting = sweep->touched[word]; waiting; waiting &= waiting - 1) {
            const size_t vertex = word * WORD_BITS + (unsigned)__builtin_ctzll(waiting);
            uint64_t count = 0;
            for (size_t i = 0; i < LANE_WORDS; i++)
                count += (unsigned)__builtin_popcountll(sweep->arrived[vertex].words[i]);
            total += count * (first[vertex + 1] - first[vertex]);
        }
    return total;
}

#ifdef __x86_64__
TARGET_AVX2 static void run_avx2(const struct sweep *sweep, vertex_t end) {
    run(sweep, end);
}

TARGET_AVX2 static uint64_t weigh_avx2(const struct sweep *sweep, const uint32_t *first) {
    return weigh(sweep, first);
}
#endif

void sweep_run(struct sweep *sweep, vertex_t end) {
#ifdef __x86_64__
    if (sweep->cpu >= CPU_AVX2) {
        run_avx2(sweep, end);
        return;
    }
#endif
    run(sweep, end);
}

uint64_t sweep_weigh(const struct sweep *sweep, const uint32_t *first) {
#ifdef __x86_64__
    if (sweep->cpu >= CPU_AVX2)
        return weigh_avx2(sweep, first);
#endif
    return weigh(sweep, first);
}
