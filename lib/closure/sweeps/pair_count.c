// Purdom's algorithm (1970) with sets as bits: a block of 1024 sources is swept through the
// condensation, counted and forgotten. That is `bitsets`, in O((n + m) n / 1024) time at worst.
//
// `auto` does not sweep what all sources of a block are known to reach. It takes the sources in the
// preorder of the descent forest, where those of a block have a near common ancestor, the anchor.
// What the anchor reaches is counted once for all of them and excluded from the sweep, and it
// changes little from one block to the next. In a history or a citation graph a sweep then covers
// only the stretch in which the sources still differ, and the time is linear in the graph's length.
// Where even that is much, sweep_schedule.c tries chains.
#include "closure/sweeps/pair_count.h"

#include "closure/sweeps/descent_forest.h"
#include "closure/sweeps/sweep_schedule.h"

enum {
    // The spine and the forest take as long as about this many full sweeps.
    BLOCKS_WORTH_A_FOREST = 8,
};

// One worker's anchor with all that it reaches, which its sweep excludes, and the worker's result.
struct anchored_count {
    _Alignas(
        64) vertex_t *reached; // first from the anchor's root, then from each vertex down to it
    uint32_t *starts;          // where each vertex of that path stands in `reached`
    uint32_t reached_count, depth;
    uint64_t reached_weight;
    uint64_t pairs;
};

struct pair_counting {
    struct digraph *dag;
    uint32_t *source_counts, *target_counts; // in each component
    struct descent_forest forest;            // all NULL for plain blocks
    struct sweep_schedule schedule;
    struct anchored_count *workers;
    struct pool pool;
};

// The lowest common ancestor of the sources, or NO_VERTEX.
static vertex_t find_anchor(const struct descent_forest *forest, struct source_batch batch) {
    vertex_t anchor = batch.sources[0].vertex;
    for (size_t index = 1; index < batch.count; index++)
        while (anchor != NO_VERTEX && !subtree_holds(forest, anchor, batch.sources[index].vertex))
            anchor = forest->parent[anchor];
    return anchor;
}

static vertex_t present_anchor(const struct anchored_count *own) {
    return own->depth > 0 ? own->reached[own->starts[own->depth - 1]] : NO_VERTEX;
}

static void raise_anchor(const struct pair_counting *counting, struct anchored_count *own,
                         struct lane_sweep *sweep) {
    for (const uint32_t start = own->starts[--own->depth]; own->reached_count > start;) {
        const vertex_t vertex = own->reached[--own->reached_count];
        sweep_exclude(sweep, vertex, false);
        own->reached_weight -= counting->target_counts[vertex];
    }
}

// Moves the anchor to a child in the forest, by a breadth-first search for what that adds.
static void lower_anchor(const struct pair_counting *counting, struct anchored_count *own,
                         struct lane_sweep *sweep, vertex_t child) {
    const struct digraph *dag = counting->dag;
    uint32_t next = own->starts[own->depth++] = own->reached_count, count = next;
    own->reached[count++] = child;
    sweep_exclude(sweep, child, true);
    for (; next < count; next++) {
        const vertex_t tail = own->reached[next];
        own->reached_weight += counting->target_counts[tail];
        for (uint32_t arc = dag->first[tail]; arc < dag->first[tail + 1]; arc++) {
            const vertex_t head = own->reached[count] = dag->heads[arc];
            count += !sweep_excludes(sweep, head);
            sweep_exclude(sweep, head, true);
        }
    }
    own->reached_count = count;
}

static void move_anchor(const struct pair_counting *counting, struct anchored_count *own,
                        struct lane_sweep *sweep, vertex_t anchor) {
    const struct descent_forest *forest = &counting->forest;
    while (own->depth > 0 &&
           (anchor == NO_VERTEX || !subtree_holds(forest, present_anchor(own), anchor)))
        raise_anchor(counting, own, sweep);
    // The way down waits at the far end of `starts`; no path is long enough for the two to overlap.
    const vertex_t top = present_anchor(own), end = counting->dag->vertex_count;
    uint32_t next = end;
    for (vertex_t vertex = anchor; vertex != top; vertex = forest->parent[vertex])
        own->starts[--next] = vertex;
    for (; next < end; next++)
        lower_anchor(counting, own, sweep, own->starts[next]);
}

// Each source counts as reaching itself.
static void count_batch(void *context, unsigned worker, struct source_batch batch) {
    const struct pair_counting *counting = context;
    struct anchored_count *own = &counting->workers[worker];
    struct lane_sweep *sweep = &counting->schedule.sweeps[worker];
    if (counting->forest.parent)
        move_anchor(counting, own, sweep, find_anchor(&counting->forest, batch));
    sweep_begin(sweep, batch.kind, counting->dag->vertex_count);
    // Chains have too many sources to hold pending at once, so each joins as the sweep comes near.
    vertex_t horizon = batch.kind == LANES_OF_RANKS ? 0 : sweep->end;
    for (size_t index = 0; index < batch.count; index++) {
        const vertex_t vertex = batch.sources[index].vertex;
        if (vertex >= horizon) {
            own->pairs += sweep_weigh(sweep, vertex, counting->target_counts);
            horizon = sweep->horizons[vertex];
        }
        sweep_add(sweep, batch.sources[index], vertex);
    }
    own->pairs += sweep_weigh(sweep, sweep->end, counting->target_counts);
    own->pairs += batch.count * own->reached_weight;
}

static uint64_t collect_pairs(const struct pair_counting *counting) {
    uint64_t pairs = 0;
    for (unsigned worker = 0; worker < counting->schedule.worker_count; worker++) {
        pairs += counting->workers[worker].pairs;
        counting->workers[worker].pairs = 0;
    }
    return pairs;
}

static void drop_implied_arcs(struct digraph *dag, struct spine spine) {
    uint32_t kept = 0, arc = 0;
    for (vertex_t tail = 0; tail < dag->vertex_count; tail++) {
        for (; arc < dag->first[tail + 1]; arc++) {
            const vertex_t head = dag->heads[kept] = dag->heads[arc];
            kept += !spine_joins(spine.labels[tail], spine.labels[head]);
        }
        dag->first[tail + 1] = kept;
    }
}

static enum status grow_forest(struct pair_counting *counting) {
    const vertex_t count = counting->dag->vertex_count;
    struct pool pool = {0};
    const struct spine spine = {pool_array(&pool, count, sizeof *spine.labels),
                                pool_array(&pool, count, sizeof *spine.holds)};
    enum status status = STATUS_NO_MEMORY;
    if (!pool.failed) {
        for (vertex_t vertex = 0; vertex < count; vertex++)
            spine.labels[vertex].height = MAX(counting->target_counts[vertex], 1);
        spine_find(counting->dag, spine);
        drop_implied_arcs(counting->dag, spine);
        status = descent_forest_build(counting->dag, spine, &counting->pool, &counting->forest);
    }
    pool_release(&pool);
    return status;
}

static enum status start_workers(struct pair_counting *counting, size_t source_count) {
    struct pool *pool = &counting->pool;
    TRY(schedule_start(&counting->schedule, source_count, pool));
    const size_t count = counting->forest.parent ? counting->dag->vertex_count : 0;
    counting->workers =
        pool_zeroed(pool, counting->schedule.worker_count, sizeof *counting->workers);
    for (unsigned worker = 0; worker < counting->schedule.worker_count && !pool->failed; worker++) {
        counting->workers[worker].reached = pool_array(pool, count + 1, sizeof(vertex_t));
        counting->workers[worker].starts = pool_array(pool, count, sizeof(uint32_t));
    }
    return pool->failed ? STATUS_NO_MEMORY : STATUS_OK;
}

// Sweeps from the components with arcs whose number of sources has the given bit.
static enum status sweep_sources(struct pair_counting *counting, uint32_t bit, vertex_t *vertices) {
    const vertex_t *preorder = counting->forest.preorder;
    struct source_list sources = {vertices, 0};
    for (vertex_t place = 0; place < counting->dag->vertex_count; place++) {
        const vertex_t vertex = vertices[sources.count] = preorder ? preorder[place] : place;
        sources.count +=
            (counting->source_counts[vertex] & bit) && digraph_degree(counting->dag, vertex) > 0;
    }
    const uint64_t estimate =
        preorder ? estimate_blocks(&counting->schedule, sources, UINT64_MAX) : 0;
    collect_pairs(counting);
    return run_chains_and_blocks(&counting->schedule, sources, estimate);
}

// A component counts once for each of its sources. So that all lanes of a sweep weigh the same, it
// is swept once for each bit that is set in that number.
static enum status count_pairs(const struct closure_job *job, const struct condensation *graph,
                               struct pair_counting *counting, uint64_t *count) {
    size_t source_count = 0;
    uint32_t bits = 0;
    *count = 0;
    for (vertex_t component = 0; component < graph->dag.vertex_count; component++) {
        const uint32_t sources = counting->source_counts[component];
        const uint64_t inner_pairs = (uint64_t)sources * counting->target_counts[component];
        if (reaches_itself(job, graph, component))
            *count += inner_pairs;
        if (sources > 0 && digraph_degree(&graph->dag, component) > 0) {
            *count -= inner_pairs; // which its sweep will add
            source_count++;
            bits |= sources;
        }
    }
    if (job->method == CLOSURE_AUTO && source_count > (size_t)BLOCKS_WORTH_A_FOREST * BIT_LANES)
        TRY(grow_forest(counting));
    vertex_t *vertices = pool_array(&counting->pool, source_count + 1, sizeof *vertices);
    TRY(start_workers(counting, source_count));
    for (; bits; bits &= bits - 1) {
        const uint32_t bit = bits & -bits;
        TRY(sweep_sources(counting, bit, vertices));
        *count += bit * collect_pairs(counting);
    }
    return STATUS_OK;
}

enum status count_by_sweeps(const struct closure_job *job, struct condensation *graph,
                            uint64_t *count) {
    struct pair_counting counting = {
        &graph->dag, .schedule = {&graph->dag, job->monitor, count_batch, .context = &counting}};
    const vertex_t component_count = graph->dag.vertex_count;
    const bool has_one_set = job->is_source == job->is_target;
    counting.source_counts = pool_array(&counting.pool, component_count, sizeof(uint32_t));
    counting.target_counts = has_one_set
                                 ? counting.source_counts
                                 : pool_array(&counting.pool, component_count, sizeof(uint32_t));
    enum status status = STATUS_NO_MEMORY;
    if (!counting.pool.failed) {
        count_members(graph, job->is_source, counting.source_counts);
        if (!has_one_set)
            count_members(graph, job->is_target, counting.target_counts);
        status = count_pairs(job, graph, &counting, count);
    }
    status = schedule_finish(&counting.schedule, status);
    pool_release(&counting.pool);
    return status;
}
