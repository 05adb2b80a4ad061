// Hochbaum's pseudoflow algorithm ("The pseudoflow algorithm", 2008), highest label first.
//
// The vertices form a forest in which only roots have a balance, and the highest root with excess
// takes the next step (root_step.wide.c).
//
// Invariant: deficits have the lowest distance label, no residual arc drops by more than one label,
// and no child is below its parent. So excess above an unused label is stranded with all that it
// can reach, and the stranded vertices are the source side of a cut.
//
// The work comes in rounds, each starting from exact distances (relabelling.wide.c). The front of a
// round is the lowest label that its excess has come to. The worst case is polynomial, and most
// graphs take close to linear time. Given an epsilon, that share of the cut may be set aside: it is
// spent on the stragglers, excess that climbs away from the front, which is where the time goes.
#include "flow/global/pseudoflow.h"

#include "base/memory.h"
#include "flow/global/pseudoflow_state.h"
#include "flow/max_flow.h"

// The tuned ones were set on grids, pictures and random layered graphs of a few million arcs.
enum {
    PREFETCHED_ARCS = 8,
    // Excess this many labels above the front is a straggler.
    STRAGGLER_RISE = 3,
    // One part in so many of the allowed loss is kept back, since the cut may yet shrink.
    RESERVE_SHARE = 16,
    PROGRESS_WORK = 1 << 18,
    // The limits on a round's work, in half passes over the graph: without gaining ground, and in
    // all. Shorter rounds spend more on searches, and longer ones on climbing label by label.
    STALL_HALVES = 6,
    SHORT_STALL_HALVES = 3,
    ROUND_HALVES = 60,
    SHORT_PATH_LABELS = 500, // with more labels than this, the paths have turned out to be long
    // The cut is falling if a step of the front lowers it by this part of the allowed loss.
    FALLING_SHARE = 4,
    // An arc is thin if the largest excess would fill it this many times.
    THIN_SHARE = 64,
};

struct flow_round {
    uint64_t patience, most_work; // the two limits
    uint64_t deadline;
    excess_t last_shortfall; // when the deadline was set
    uint32_t front;
    excess_t front_cut; // when the front last moved
    bool may_set_aside;
};

// The most by which the value may fall short of the cut, with a margin for the rounding.
static excess_t allowed_loss(const struct pseudoflow *engine) {
    return (excess_t)(engine->options.epsilon * BELOW_ONE * (double)engine->bounds.cut);
}

static excess_t shortfall(const struct pseudoflow *engine) {
    return engine->bounds.cut - engine->bounds.value;
}

static bool is_close_enough(const struct pseudoflow *engine) {
    return shortfall(engine) <= allowed_loss(engine);
}

static bool try_setting_aside(struct pseudoflow *engine, vertex_t root) {
    const excess_t excess = engine->graph.balance[root];
    const excess_t allowed = allowed_loss(engine);
    if (engine->total_set_aside + excess > allowed - allowed / RESERVE_SHARE)
        return false;
    engine->set_aside[root] += excess;
    engine->total_set_aside += excess;
    engine->graph.balance[root] = 0;
    return true;
}

// A smaller cut allows a smaller loss, so some of what was set aside may have to move after all.
static void queue_all_excess(struct pseudoflow *engine) {
    const excess_t allowed = allowed_loss(engine);
    for (vertex_t v = 0; v < engine->graph.vertex_count; v++) {
        if (engine->total_set_aside > allowed)
            restore_excess(engine, v);
        if (engine->graph.balance[v] > 0 && engine->labels[v] < UNREACHED)
            queue_root(engine, v);
    }
}

// Fetches ahead along a queue: where the next root may push, the arcs of the one after it, and the
// third one itself.
static ALWAYS_INLINE void prefetch_roots(const struct pseudoflow *engine, vertex_t root) {
    const struct residual_graph *graph = &engine->graph;
    const struct linked_node *nodes = engine->nodes;
    if (root == NO_VERTEX)
        return;
    const uint32_t end = MIN(graph->first[root + 1], nodes[root].current + PREFETCHED_ARCS);
    for (uint32_t arc = nodes[root].current; arc < end; arc++) {
        __builtin_prefetch(&engine->labels[graph->arcs[arc].head]);
        __builtin_prefetch(&nodes[graph->arcs[arc].head]);
        __builtin_prefetch(&graph->arcs[graph->arcs[arc].reverse]);
    }
    if ((root = nodes[root].next) == NO_VERTEX)
        return;
    __builtin_prefetch(&graph->arcs[nodes[root].current]);
    __builtin_prefetch(&graph->arcs[graph->first[root + 1]]);
    if ((root = nodes[root].next) == NO_VERTEX)
        return;
    __builtin_prefetch(&nodes[root]);
    __builtin_prefetch(&engine->labels[root]);
    __builtin_prefetch(&graph->first[root]);
    __builtin_prefetch(&graph->balance[root]);
}

// Returns NO_VERTEX when the queues are empty.
static vertex_t take_highest_root(struct pseudoflow *engine) {
    while (engine->highest > 0 && engine->buckets[engine->highest].first_root == NO_VERTEX)
        engine->highest--;
    struct label_bucket *bucket = &engine->buckets[engine->highest];
    const vertex_t root = bucket->first_root;
    if (root != NO_VERTEX) {
        bucket->first_root = engine->nodes[root].next;
        prefetch_roots(engine, bucket->first_root);
    }
    return root;
}

static bool is_above_gap(const struct pseudoflow *engine, uint32_t label) {
    return label > engine->graph.vertex_count ||
           (label > DEFICIT_LABEL && engine->buckets[label - 1].size == 0);
}

static void report_progress(struct pseudoflow *engine) {
    if (engine->work / PROGRESS_WORK == engine->reported_work / PROGRESS_WORK)
        return;
    engine->reported_work = engine->work;
    monitor_progress(engine->options.monitor, "flow %.6g, cut %.6g",
                     (double)engine->bounds.value * engine->options.unit,
                     (double)engine->bounds.cut * engine->options.unit);
}

// A round goes on while it gains ground: a lower label, or half of the shortfall. While the cut is
// falling nothing is set aside, since most stragglers are then about to be stranded, at no loss.
static void note_gains(struct pseudoflow *engine, struct flow_round *round, uint32_t label) {
    if (engine->work <= round->deadline &&
        (label < round->front || shortfall(engine) < round->last_shortfall / 2)) {
        round->last_shortfall = shortfall(engine);
        round->deadline = MIN(round->most_work, engine->work + round->patience);
        report_progress(engine);
    }
    if (label < round->front) {
        round->front = label;
        round->may_set_aside =
            engine->options.sets_aside &&
            round->front_cut - engine->bounds.cut <= allowed_loss(engine) / FALLING_SHARE;
        round->front_cut = engine->bounds.cut;
    }
}

// Past its deadline a round only sweeps down what moves easily, so that the next search serves all
// the stragglers at once.
static void visit_root(struct pseudoflow *engine, struct flow_round *round, vertex_t root) {
    const uint32_t label = engine->labels[root];
    if (label == STRANDED)
        return;
    note_gains(engine, round, label);
    if (is_above_gap(engine, label)) {
        if (engine->thin == 0)
            strand_from(engine, root);
        return;
    }
    const bool is_straggler = label >= round->front + STRAGGLER_RISE;
    if (is_straggler && round->may_set_aside && try_setting_aside(engine, root))
        return;
    if (!is_straggler || engine->work <= round->deadline)
        advance_root(engine, root);
}

static void run_round(struct pseudoflow *engine) {
    const struct residual_graph *graph = &engine->graph;
    const uint32_t arc_count = graph->first[graph->vertex_count] - graph->first[0];
    const uint64_t half_pass = ((uint64_t)graph->vertex_count + arc_count) / 2;
    const bool is_short =
        engine->options.has_short_paths && engine->bucket_count <= SHORT_PATH_LABELS;
    const uint64_t patience = half_pass * (is_short ? SHORT_STALL_HALVES : STALL_HALVES);
    struct flow_round round = {
        patience,           ROUND_HALVES * half_pass,  patience, shortfall(engine), engine->highest,
        engine->bounds.cut, engine->options.sets_aside};
    engine->work = 0;
    for (vertex_t root;
         !is_close_enough(engine) && (root = take_highest_root(engine)) != NO_VERTEX;)
        visit_root(engine, &round, root);
}

static excess_t largest_excess(const struct pseudoflow *engine) {
    excess_t largest = 0;
    for (vertex_t v = 0; v < engine->graph.vertex_count; v++)
        if (engine->labels[v] != STRANDED)
            largest = MAX(largest, engine->graph.balance[v]);
    return largest;
}

// The first cut is that around the sources, and the vertices whose excess has no arc to leave by.
static void find_first_cut(struct pseudoflow *engine) {
    const struct residual_graph *graph = &engine->graph;
    engine->bounds.cut = engine->bounds.value;
    for (vertex_t v = 0; v < graph->vertex_count; v++)
        if (graph->first[v] < graph->first[v + 1])
            engine->bounds.cut += MAX(graph->balance[v], 0);
        else if (graph->balance[v] > 0)
            engine->labels[v] = STRANDED;
}

// Thin shortcuts can make a large excess climb over each of them in turn, so every so often a round
// ignores them, and so can strand nothing. Such rounds grow ever rarer, so the others still finish.
static void run(struct pseudoflow *engine) {
    find_first_cut(engine);
    for (uint64_t round = 1; !is_close_enough(engine); round++) {
        const bool ignores_thin_arcs = round > 2 && (round & (round - 1)) == 0;
        engine->thin = ignores_thin_arcs ? largest_excess(engine) / THIN_SHARE : 0;
        relabel_all(engine);
        if (is_close_enough(engine))
            break;
        queue_all_excess(engine);
        run_round(engine);
        if (round == engine->options.most_rounds)
            break;
    }
    for (vertex_t v = 0; engine->total_set_aside > 0; v++)
        restore_excess(engine, v);
}

enum status pseudoflow_run(struct residual_graph *graph, const struct pseudoflow_options *options,
                           struct flow_bounds *bounds) {
    const size_t count = graph->vertex_count;
    struct pool pool = {0};
    struct pseudoflow engine = {*graph, *bounds, *options, .labels = NULL};
    engine.labels = pool_zeroed(&pool, count, sizeof *engine.labels);
    engine.nodes = pool_array(&pool, count, sizeof *engine.nodes);
    engine.buckets = pool_array(&pool, count + 3, sizeof *engine.buckets);
    engine.queue = pool_array(&pool, count + 1, sizeof *engine.queue);
    engine.set_aside =
        pool_zeroed(&pool, options->sets_aside ? count : 0, sizeof *engine.set_aside);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    if (status == STATUS_OK) {
        run(&engine);
        *bounds = engine.bounds;
        if (options->side)
            find_side(&engine);
    }
    pool_release(&pool);
    return status;
}
