// A block serves 1024 sources in a sweep, and 64 chains serve as many as they are long; but a block
// often reaches far less of the graph. So nothing is assumed: the work of blocks is measured on a
// sample, and chains are taken, longest first, until a round of them does more work for each source
// than that. A graph that is part narrow and part wide gets chains for one part and blocks for the
// other. The answers do not depend on these choices.
#include "closure/sweeps/sweep_schedule.h"

#include "base/threads.h"
#include "closure/sweeps/chain_cover.h"

enum {
    // At their worst the sweeps together take this share of memory, and a listing as much again.
    SWEEP_MEMORY_SHARE = 4,
    // A sample adds about a 48th to the work, and need only tell it within a factor of two.
    BLOCKS_PER_SAMPLE = 48,
    MOST_SAMPLES = 16,
    // Finding chains takes as long as some 12 full sweeps, on grids and histories of 4 million
    // arcs.
    FULL_SWEEPS_WORTH_CHAINS = 48,
    // Chains are not looked for unless they would pay at this fraction of the longest path. They
    // come to half of it in a grid, and a sixth in a citation graph, where they do not pay.
    PATH_PER_CHAIN = 4,
};

#define MOST_SWEEP_BYTES ((size_t)4 << 30)

struct block_queue {
    struct sweep_schedule *schedule;
    struct source_list sources;
    atomic_size_t next_block;
};

// Each worker takes one of the evenly spaced samples from `first_sample` on.
struct sample_round {
    struct sweep_schedule *schedule;
    struct source_list sources;
    size_t first_sample, sample_count;
};

// Each worker takes the next RANK_LANES chains from `first_chain` on.
struct chain_round {
    struct sweep_schedule *schedule;
    const struct chain_set *chains;
    size_t first_chain;
};

enum status schedule_start(struct sweep_schedule *schedule, size_t source_count,
                           struct pool *pool) {
    const size_t bytes = MIN(memory_limit() / SWEEP_MEMORY_SHARE, MOST_SWEEP_BYTES);
    const size_t useful =
        MIN(divide_up(source_count, BIT_LANES), bytes / sweep_bytes(schedule->dag));
    schedule->worker_count = (unsigned)MIN(MAX(useful, 1), threads_count());
    schedule->sweeps = pool_zeroed(pool, schedule->worker_count, sizeof *schedule->sweeps);
    vertex_t *horizons =
        pool_array(pool, (size_t)schedule->dag->vertex_count + 1, sizeof *horizons);
    if (horizons)
        find_horizons(schedule->dag, horizons);
    for (unsigned worker = 0; worker < schedule->worker_count && !pool->failed; worker++)
        sweep_create(&schedule->sweeps[worker], schedule->dag, horizons, pool);
    return pool->failed ? STATUS_NO_MEMORY : STATUS_OK;
}

enum status schedule_finish(struct sweep_schedule *schedule, enum status status) {
    for (unsigned worker = 0; schedule->sweeps && worker < schedule->worker_count; worker++) {
        if (schedule->sweeps[worker].is_out_of_memory)
            status = STATUS_NO_MEMORY;
        sweep_free(&schedule->sweeps[worker]);
    }
    monitor_count(schedule->monitor, "blocks", schedule->blocks_run);
    if (schedule->chains_run > 0)
        monitor_count(schedule->monitor, "chains", schedule->chains_run);
    return status;
}

static uint64_t work_done(const struct sweep_schedule *schedule) {
    uint64_t work = 0;
    for (unsigned worker = 0; worker < schedule->worker_count; worker++)
        work += schedule->sweeps[worker].work;
    return work;
}

static void run_block(const struct sweep_schedule *schedule, unsigned worker,
                      struct source_list sources, size_t block) {
    struct sweep_source batch[BIT_LANES];
    const size_t begin = block * BIT_LANES, count = MIN(sources.count - begin, (size_t)BIT_LANES);
    for (size_t lane = 0; lane < count; lane++)
        batch[lane] = (struct sweep_source){sources.vertices[begin + lane], (uint16_t)lane, 0};
    schedule->task(schedule->context, worker, (struct source_batch){LANES_OF_BITS, batch, count});
}

static void take_blocks(void *context, size_t worker, unsigned thread) {
    (void)thread;
    struct block_queue *queue = context;
    const size_t count = divide_up(queue->sources.count, BIT_LANES);
    for (size_t block; (block = atomic_fetch_add(&queue->next_block, 1)) < count;) {
        if (queue->schedule->sweeps[worker].is_out_of_memory)
            return;
        monitor_progress(queue->schedule->monitor, "bit sets: block %zu of %zu", block + 1, count);
        run_block(queue->schedule, (unsigned)worker, queue->sources, block);
    }
}

void run_blocks(struct sweep_schedule *schedule, struct source_list sources) {
    parallel_for(schedule->worker_count, take_blocks, &(struct block_queue){schedule, sources, 0});
    schedule->blocks_run += divide_up(sources.count, BIT_LANES);
}

static void take_sample(void *context, size_t worker, unsigned thread) {
    (void)thread;
    const struct sample_round *round = context;
    const size_t block_count = divide_up(round->sources.count, BIT_LANES);
    run_block(round->schedule, (unsigned)worker, round->sources,
              (2 * (round->first_sample + worker) + 1) * block_count / (2 * round->sample_count));
}

uint64_t estimate_blocks(struct sweep_schedule *schedule, struct source_list sources,
                         uint64_t enough) {
    const size_t block_count = divide_up(sources.count, BIT_LANES);
    const size_t samples = MIN(divide_up(block_count, BLOCKS_PER_SAMPLE), (size_t)MOST_SAMPLES);
    const uint64_t before = work_done(schedule);
    uint64_t estimate = 0;
    for (size_t done = 0; done < samples && estimate <= enough; done += schedule->worker_count) {
        parallel_for(MIN(samples - done, schedule->worker_count), take_sample,
                     &(struct sample_round){schedule, sources, done, samples});
        estimate = (work_done(schedule) - before) * block_count / samples;
    }
    return estimate;
}

static void take_chains(void *context, size_t worker, unsigned thread) {
    (void)thread;
    const struct chain_round *round = context;
    const struct chain_set *chains = round->chains;
    const size_t chain = round->first_chain + worker * RANK_LANES;
    if (chain >= chains->count)
        return;
    const uint32_t begin = chains->first[chain];
    const uint32_t end = chains->first[MIN(chain + RANK_LANES, chains->count)];
    round->schedule->task(
        round->schedule->context, (unsigned)worker,
        (struct source_batch){LANES_OF_RANKS, chains->sources + begin, end - begin});
}

// Returns how many chains it ran.
static size_t run_chains(struct sweep_schedule *schedule, const struct chain_set *chains,
                         double block_work_per_source) {
    size_t done = 0;
    for (bool pays = true; pays && done < chains->count;) {
        monitor_progress(schedule->monitor, "chains: %zu of at most %zu", done, chains->count);
        const uint64_t before = work_done(schedule);
        parallel_for(schedule->worker_count, take_chains,
                     &(struct chain_round){schedule, chains, done});
        const size_t end = MIN(done + (size_t)schedule->worker_count * RANK_LANES, chains->count);
        pays = (double)(work_done(schedule) - before) <
               block_work_per_source * (chains->first[end] - chains->first[done]);
        done = end;
    }
    schedule->chains_run += done;
    return done;
}

// Takes the sources that it has run out of the list.
static enum status try_chains(struct sweep_schedule *schedule, struct source_list *sources,
                              uint64_t estimate, struct pool *pool) {
    bool *is_left = pool_zeroed(pool, schedule->dag->vertex_count, sizeof *is_left);
    if (!is_left)
        return STATUS_NO_MEMORY;
    for (size_t index = 0; index < sources->count; index++)
        is_left[sources->vertices[index]] = true;
    struct chain_set chains;
    monitor_progress(schedule->monitor, "finding chains");
    TRY(find_chains(schedule->dag, is_left, pool, &chains));
    const size_t done = run_chains(schedule, &chains, (double)estimate / (double)sources->count);
    for (uint32_t index = 0; index < chains.first[done]; index++)
        is_left[chains.sources[index].vertex] = false;
    size_t kept = 0;
    for (size_t index = 0; index < sources->count; index++)
        if (is_left[sources->vertices[index]])
            sources->vertices[kept++] = sources->vertices[index];
    sources->count = kept;
    return STATUS_OK;
}

// No path has more vertices than there are steps from horizon to horizon.
static bool may_chains_pay(const struct sweep_schedule *schedule, size_t source_count,
                           uint64_t estimate) {
    const uint64_t full_sweep = full_sweep_work(schedule->dag);
    if (estimate <= FULL_SWEEPS_WORTH_CHAINS * full_sweep)
        return false;
    uint64_t longest = 0;
    for (vertex_t vertex = 0; vertex < schedule->dag->vertex_count; longest++)
        vertex = schedule->sweeps->horizons[vertex];
    return longest * RANK_LANES / PATH_PER_CHAIN > full_sweep / divide_up(estimate, source_count);
}

enum status run_chains_and_blocks(struct sweep_schedule *schedule, struct source_list sources,
                                  uint64_t estimate) {
    if (may_chains_pay(schedule, sources.count, estimate)) {
        struct pool pool = {0};
        const enum status status = try_chains(schedule, &sources, estimate, &pool);
        pool_release(&pool);
        TRY(status);
    }
    run_blocks(schedule, sources);
    return STATUS_OK;
}
