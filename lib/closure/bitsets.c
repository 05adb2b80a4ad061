// Purdom's algorithm (1970) with sets as bits, cut into blocks. A block of 512 origins is swept
// through the condensation at once and then forgotten; blocks are independent, and go to different
// threads. O((n + m) n / 512) time at worst, and for each thread 68 bytes a component.
#include "closure/bitsets.h"

#include "base/threads.h"

enum {
    // A crew leaves most of memory alone even when it is listing, which doubles its needs.
    CREW_MEMORY_SHARE = 8,
};

#define MOST_CREW_BYTES ((size_t)1 << 30)

struct blocks;
typedef void block_task(struct blocks *blocks, struct sweep *sweep, const vertex_t *origins,
                        size_t count);

struct blocks {
    const struct reach *reach;
    struct crew crew;
    block_task *task;
    const vertex_t *origins;
    size_t origin_count;
    atomic_size_t next_origin;
    // The result, by task.
    _Atomic uint64_t pairs;
    struct queries queries;
    bool *implied;
};

enum status crew_create(struct reach *reach, size_t most_seeds, struct crew *crew) {
    const struct digraph *dag = &reach->graph.dag;
    const size_t blocks = divide_up(reach->origin_count, LANES);
    const size_t sweep_bytes = (dag->vertex_count + most_seeds + 1) * sizeof(struct lanes);
    const size_t crew_bytes = MIN(memory_limit() / CREW_MEMORY_SHARE, MOST_CREW_BYTES);
    const size_t affordable = MAX(crew_bytes / sweep_bytes, 1);
    crew->count = MIN(MIN(blocks, affordable), threads_count());
    crew->sweeps = pool_array(&reach->pool, crew->count, sizeof *crew->sweeps);
    for (size_t index = 0; index < crew->count && !reach->pool.failed; index++)
        sweep_create(&crew->sweeps[index], dag, most_seeds, &reach->pool);
    monitor_count(reach->job->monitor, "blocks", blocks);
    return reach->pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
}

static void take_blocks(void *context, size_t index, unsigned worker) {
    (void)worker;
    struct blocks *blocks = context;
    const size_t count = blocks->origin_count;
    for (size_t begin; (begin = atomic_fetch_add(&blocks->next_origin, LANES)) < count;) {
        monitor_progress(blocks->reach->job->monitor, "bit sets: %zu of %zu components", begin,
                         count);
        blocks->task(blocks, &blocks->crew.sweeps[index], blocks->origins + begin,
                     MIN(count - begin, (size_t)LANES));
    }
}

static void run_blocks(struct blocks *blocks, block_task *task, const vertex_t *origins,
                       size_t count) {
    blocks->task = task;
    blocks->origins = origins;
    blocks->origin_count = count;
    atomic_store(&blocks->next_origin, 0);
    parallel_for(MIN(blocks->crew.count, divide_up(count, LANES)), take_blocks, blocks);
}

static void seed_origins(struct sweep *sweep, const vertex_t *origins, size_t count) {
    sweep_clear(sweep);
    for (size_t lane = 0; lane < count; lane++)
        sweep_seed(sweep, origins[lane], lane);
}

void sweep_from_origins(const struct reach *reach, struct sweep *sweep, const vertex_t *origins,
                        size_t count) {
    seed_origins(sweep, origins, count);
    sweep_run(sweep, reach->graph.dag.vertex_count);
    for (size_t lane = 0; lane < count; lane++)
        if (reaches_itself(reach, origins[lane]))
            bit_set(sweep->arrived[origins[lane]].words, lane);
}

static void count_block(struct blocks *blocks, struct sweep *sweep, const vertex_t *origins,
                        size_t count) {
    sweep_from_origins(blocks->reach, sweep, origins, count);
    atomic_fetch_add(&blocks->pairs, sweep_weigh(sweep, blocks->reach->targets.first));
}

// An origin counts once for each of its sources. So that all lanes of a sweep weigh the same, it
// takes part in one pass for each bit that is set in that number.
enum status bitsets_count(struct reach *reach, uint64_t *count) {
    struct blocks blocks = {.reach = reach};
    vertex_t *origins = pool_array(&reach->pool, reach->origin_count, sizeof *origins);
    TRY(crew_create(reach, LANES, &blocks.crew));
    uint32_t size_bits = 0;
    for (vertex_t index = 0; index < reach->origin_count; index++)
        size_bits |= group_size(reach->sources, reach->origins[index]);
    *count = 0;
    for (; size_bits; size_bits &= size_bits - 1) {
        const uint32_t weight = size_bits & -size_bits;
        size_t origin_count = 0;
        for (vertex_t index = 0; index < reach->origin_count; index++)
            if (group_size(reach->sources, reach->origins[index]) & weight)
                origins[origin_count++] = reach->origins[index];
        run_blocks(&blocks, count_block, origins, origin_count);
        *count += weight * atomic_exchange(&blocks.pairs, 0);
    }
    return STATUS_OK;
}

static void query_block(struct blocks *blocks, struct sweep *sweep, const vertex_t *origins,
                        size_t count) {
    const struct grouping open = blocks->reach->sources;
    const vertex_t *component = blocks->reach->graph.component;
    const struct queries queries = blocks->queries;
    vertex_t last = 0;
    for (uint32_t at = open.first[origins[0]]; at < open.first[origins[count - 1] + 1]; at++)
        last = MAX(last, component[queries.pairs[open.members[at]].to]);
    seed_origins(sweep, origins, count);
    sweep_run(sweep, last + 1);
    for (size_t lane = 0; lane < count; lane++)
        for (uint32_t at = open.first[origins[lane]]; at < open.first[origins[lane] + 1]; at++) {
            const uint32_t query = open.members[at];
            queries.answers[query] = sweep_arrived(sweep, component[queries.pairs[query].to], lane);
        }
}

enum status bitsets_query(struct reach *reach, struct queries queries) {
    struct blocks blocks = {.reach = reach, .queries = queries};
    TRY(crew_create(reach, LANES, &blocks.crew));
    run_blocks(&blocks, query_block, reach->origins, reach->origin_count);
    return STATUS_OK;
}

// An origin's lane starts at its children, and so arrives only by paths of two arcs or more.
static void find_implied_in_block(struct blocks *blocks, struct sweep *sweep,
                                  const vertex_t *origins, size_t count) {
    const struct digraph *dag = &blocks->reach->graph.dag;
    vertex_t last = 0;
    sweep_clear(sweep);
    for (size_t lane = 0; lane < count; lane++)
        for (uint32_t arc = dag->first[origins[lane]]; arc < dag->first[origins[lane] + 1]; arc++) {
            sweep_seed(sweep, dag->heads[arc], lane);
            last = MAX(last, dag->heads[arc]);
        }
    sweep_run(sweep, last + 1);
    for (size_t lane = 0; lane < count; lane++)
        for (uint32_t arc = dag->first[origins[lane]]; arc < dag->first[origins[lane] + 1]; arc++)
            blocks->implied[arc] = sweep_arrived(sweep, dag->heads[arc], lane);
}

enum status bitsets_find_implied(struct reach *reach, bool *implied) {
    struct blocks blocks = {.reach = reach};
    blocks.implied = implied;
    TRY(crew_create(reach, reach->graph.dag.vertex_count, &blocks.crew));
    run_blocks(&blocks, find_implied_in_block, reach->origins, reach->origin_count);
    return STATUS_OK;
}
