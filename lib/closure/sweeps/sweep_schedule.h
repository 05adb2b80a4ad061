// Shares sources among sweeps, and sweeps among threads.
#ifndef EDGEKIT_CLOSURE_SWEEPS_SWEEP_SCHEDULE_H
#define EDGEKIT_CLOSURE_SWEEPS_SWEEP_SCHEDULE_H

#include "base/monitor.h"
#include "closure/sweeps/sweep.h"

// The sources of one sweep: a block of up to BIT_LANES, or up to RANK_LANES chains, ascending.
struct source_batch {
    enum lane_kind kind;
    const struct sweep_source *sources;
    size_t count;
};

// Runs one batch through sweeps[worker].
typedef void batch_task(void *context, unsigned worker, struct source_batch batch);

struct sweep_schedule {
    const struct digraph *dag;
    const struct monitor *monitor;
    batch_task *task;
    void *context;
    struct lane_sweep *sweeps;
    unsigned worker_count;
    uint64_t blocks_run, chains_run;
};

struct source_list {
    vertex_t *vertices;
    size_t count;
};

// Given the first fields, makes a sweep for each thread, or fewer where memory or sources are few.
enum status schedule_start(struct sweep_schedule *schedule, size_t source_count, struct pool *pool);

// Call it before the pool is released, whether or not the schedule was started. Reports the blocks
// and chains that were run, and returns `status` unless a sweep ran out of memory.
enum status schedule_finish(struct sweep_schedule *schedule, enum status status);

// The work of one sweep through the whole graph.
static inline uint64_t full_sweep_work(const struct digraph *dag) {
    return (uint64_t)dag->vertex_count + digraph_arc_count(dag);
}

// Runs the task on the sources in blocks, in their order.
void run_blocks(struct sweep_schedule *schedule, struct source_list sources);

// Estimates the work of run_blocks by running the task on a few blocks. It stops early once the
// estimate is sure to exceed `enough`.
uint64_t estimate_blocks(struct sweep_schedule *schedule, struct source_list sources,
                         uint64_t enough);

// Runs the task on every source once: in chains for as long as that is less work than blocks, of
// which `estimate` tells, and then in blocks. Uses up the list.
enum status run_chains_and_blocks(struct sweep_schedule *schedule, struct source_list sources,
                                  uint64_t estimate);

#endif
