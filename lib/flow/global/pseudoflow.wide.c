// Hochbaum's pseudoflow algorithm ("The pseudoflow algorithm", 2008), highest label first.
//
// The vertices form a forest in which only roots have a balance, and the highest root with excess
// takes the next step (root_step.c).
//
// Invariant: deficits have the lowest label, no arc with room drops by more than one label, and no
// child is below its parent. So excess above an unused label is stranded with all that it can
// reach, and the stranded vertices are the source side of a cut.
//
// The work comes in rounds, each starting from exact distances. The worst case is polynomial, and
// most graphs take close to linear time. Given an epsilon, that share of the cut may be set aside:
// it is spent on excess that is slow to find a way, which is where the time goes.
#include "flow/global/pseudoflow.h"

#include "base/memory.h"
#include "flow/global/pseudoflow_state.h"
#include "flow/max_flow.h"
#include "graph/capacity.h"

enum {
    PREFETCH_DISTANCE = 8,
    // Excess this many labels above the lowest that the round has come to is a straggler.
    STRAGGLER_RISE = 3,
    // One part in so many of the allowed loss is kept back, since the cut may yet shrink.
    RESERVE_SHARE = 16,
    PROGRESS_WORK = 1 << 18,
    // The limits on a round's work, in passes over the graph.
    STALL_PASSES = 3,
    ROUND_PASSES = 30,
    // An arc is thin if the largest excess would fill it this many times.
    THIN_SHARE = 64,
};

// The most by which the value may fall short of the cut, with a margin for the rounding.
static capacity_t allowed_loss(const struct engine *engine) {
    return (capacity_t)(engine->epsilon * BELOW_ONE * (double)engine->bounds.cut);
}

static capacity_t shortfall(const struct engine *engine) {
    return engine->bounds.cut - engine->bounds.value;
}

static bool try_setting_aside(struct engine *engine, vertex_t root) {
    const capacity_t excess = engine->graph.balance[root];
    const capacity_t allowed = allowed_loss(engine);
    if (engine->total_set_aside + excess > allowed - allowed / RESERVE_SHARE)
        return false;
    engine->set_aside[root] += excess;
    engine->total_set_aside += excess;
    engine->graph.balance[root] = 0;
    return true;
}

static bool has_set_aside(const struct engine *engine, vertex_t vertex) {
    return engine->total_set_aside > 0 && engine->set_aside[vertex] > 0;
}

static void restore_excess(struct engine *engine, vertex_t vertex) {
    if (!has_set_aside(engine, vertex))
        return;
    engine->graph.balance[vertex] += engine->set_aside[vertex];
    engine->total_set_aside -= engine->set_aside[vertex];
    engine->set_aside[vertex] = 0;
}

static void mark_stranded(struct engine *engine, vertex_t vertex) {
    if (engine->labels[vertex] != CUT_OFF)
        engine->levels[engine->labels[vertex]].size--;
    engine->labels[vertex] = STRANDED;
}

// Takes a stranded vertex out of the forest, and its excess out of the bound.
static void retire(struct engine *engine, vertex_t vertex) {
    struct node *nodes = engine->nodes;
    if (nodes[vertex].parent != NO_VERTEX)
        detach(nodes, vertex);
    for (vertex_t child = nodes[vertex].first_child; child != NO_VERTEX; child = nodes[child].next)
        nodes[child].parent = NO_VERTEX;
    restore_excess(engine, vertex);
    engine->bounds.cut -= engine->graph.balance[vertex];
}

// Strands a vertex that reaches no deficit, and all that it reaches.
static void strand(struct engine *engine, vertex_t start) {
    const struct flow_graph *graph = &engine->graph;
    vertex_t *stack = engine->queue;
    size_t count = 0;
    stack[count++] = start;
    mark_stranded(engine, start);
    while (count > 0) {
        const vertex_t vertex = stack[--count];
        retire(engine, vertex);
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
            const vertex_t head = graph->arcs[arc].head;
            if (graph->arcs[arc].room > 0 && engine->labels[head] != STRANDED) {
                mark_stranded(engine, head);
                stack[count++] = head;
            }
        }
    }
}

// Labels by distance to the deficits, breadth first. Returns how many vertices are in the queue.
static size_t measure_distances(struct engine *engine) {
    const struct flow_graph graph = engine->graph;
    uint32_t *labels = engine->labels;
    vertex_t *queue = engine->queue;
    size_t count = 0;
    for (vertex_t v = 0; v < graph.vertex_count; v++) {
        if (graph.balance[v] < 0)
            queue[count++] = v;
        if (labels[v] != STRANDED)
            labels[v] = graph.balance[v] < 0 ? DEFICIT_LABEL : CUT_OFF;
    }
    for (size_t at = 0; at < count; at++) {
        if (at + 2 * PREFETCH_DISTANCE < count) {
            __builtin_prefetch(&graph.first[queue[at + 2 * PREFETCH_DISTANCE]]);
            __builtin_prefetch(&graph.arcs[graph.first[queue[at + PREFETCH_DISTANCE]]]);
        }
        const vertex_t vertex = queue[at];
        const uint32_t end = graph.first[vertex + 1], label = labels[vertex] + 1;
        for (uint32_t arc = graph.first[vertex]; arc < end; arc++) {
            const vertex_t tail = graph.arcs[arc].head;
            if (labels[tail] == CUT_OFF &&
                graph.arcs[graph.arcs[arc].reverse].room > engine->thin) {
                labels[tail] = label;
                queue[count++] = tail;
            }
        }
    }
    return count;
}

// Starts afresh from exact labels and single vertices, and strands what has been cut off.
static void relabel_all(struct engine *engine) {
    const struct flow_graph *graph = &engine->graph;
    const size_t reached = measure_distances(engine);
    engine->level_count = engine->highest = 0;
    open_level(engine, reached > 0 ? engine->labels[engine->queue[reached - 1]] : 0);
    for (vertex_t v = 0; v < graph->vertex_count; v++) {
        engine->nodes[v] = (struct node){
            .current = graph->first[v], .parent = NO_VERTEX, .first_child = NO_VERTEX};
        if (engine->labels[v] < CUT_OFF)
            engine->levels[engine->labels[v]].size++;
    }
    for (vertex_t v = 0; engine->thin == 0 && v < graph->vertex_count; v++)
        if (engine->labels[v] == CUT_OFF && (graph->balance[v] > 0 || has_set_aside(engine, v)))
            strand(engine, v);
}

// A smaller cut allows a smaller loss, so some of what was set aside may have to move after all.
static void queue_all_excess(struct engine *engine) {
    const capacity_t allowed = allowed_loss(engine);
    for (vertex_t v = 0; v < engine->graph.vertex_count; v++) {
        if (engine->total_set_aside > allowed)
            restore_excess(engine, v);
        if (engine->graph.balance[v] > 0 && engine->labels[v] < CUT_OFF)
            queue_root(engine, v);
    }
}

// Fetches ahead along a queue: where the next root may push, the arcs of the one after it, and the
// third one itself.
static ALWAYS_INLINE void prefetch_roots(const struct engine *engine, vertex_t root) {
    const struct flow_graph *graph = &engine->graph;
    const struct node *nodes = engine->nodes;
    if (root == NO_VERTEX)
        return;
    const uint32_t end = MIN(graph->first[root + 1], nodes[root].current + PREFETCH_DISTANCE);
    for (uint32_t arc = nodes[root].current; arc < end; arc++) {
        __builtin_prefetch(&engine->labels[graph->arcs[arc].head]);
        __builtin_prefetch(&nodes[graph->arcs[arc].head]);
    }
    if ((root = nodes[root].next) == NO_VERTEX)
        return;
    __builtin_prefetch(&graph->arcs[nodes[root].current]);
    __builtin_prefetch(&graph->arcs[graph->first[root + 1] - 1]);
    if ((root = nodes[root].next) == NO_VERTEX)
        return;
    __builtin_prefetch(&nodes[root]);
    __builtin_prefetch(&engine->labels[root]);
    __builtin_prefetch(&graph->first[root]);
    __builtin_prefetch(&graph->balance[root]);
}

// Returns NO_VERTEX when the queues are empty.
static vertex_t take_highest_root(struct engine *engine) {
    while (engine->highest >= DEFICIT_LABEL) {
        struct level *level = &engine->levels[engine->highest];
        const vertex_t root = level->first_root;
        if (root == NO_VERTEX) {
            engine->highest--;
            continue;
        }
        level->first_root = engine->nodes[root].next;
        prefetch_roots(engine, level->first_root);
        if (engine->labels[root] != STRANDED)
            return root;
    }
    return NO_VERTEX;
}

static bool is_above_gap(const struct engine *engine, uint32_t label) {
    return label > engine->graph.vertex_count ||
           (label > DEFICIT_LABEL && engine->levels[label - 1].size == 0);
}

static void report_progress(struct engine *engine) {
    if (engine->work / PROGRESS_WORK == engine->reported_work / PROGRESS_WORK)
        return;
    engine->reported_work = engine->work;
    monitor_progress(engine->monitor, "flow %.6g, cut %.6g",
                     (double)engine->bounds.value * engine->bounds.unit,
                     (double)engine->bounds.cut * engine->bounds.unit);
}

// Runs while it gains ground: a lower label, or half of the shortfall. After that it only sweeps
// down what moves easily, so that the next relabelling serves all the stragglers at once.
static void run_round(struct engine *engine) {
    const vertex_t count = engine->graph.vertex_count;
    const uint64_t pass = (uint64_t)count + engine->graph.first[count];
    uint64_t deadline = STALL_PASSES * pass;
    uint32_t front = engine->highest;
    capacity_t last_shortfall = shortfall(engine);
    engine->work = 0;
    for (vertex_t root; (root = take_highest_root(engine)) != NO_VERTEX;) {
        const uint32_t label = engine->labels[root];
        const bool late = engine->work > deadline;
        if (!late && (label < front || shortfall(engine) < last_shortfall / 2)) {
            last_shortfall = shortfall(engine);
            deadline = MIN(ROUND_PASSES * pass, engine->work + STALL_PASSES * pass);
            report_progress(engine);
        }
        front = MIN(front, label);
        if (is_above_gap(engine, label)) {
            if (engine->thin == 0)
                strand(engine, root);
        } else if (label < front + STRAGGLER_RISE || !(try_setting_aside(engine, root) || late)) {
            advance_root(engine, root);
        }
    }
}

static capacity_t largest_excess(const struct engine *engine) {
    capacity_t largest = 0;
    for (vertex_t v = 0; v < engine->graph.vertex_count; v++)
        if (engine->labels[v] != STRANDED)
            largest = MAX(largest, engine->graph.balance[v]);
    return largest;
}

// Thin shortcuts can make a large excess climb over each of them in turn, so every so often a round
// ignores them, and so can strand nothing. Such rounds grow ever rarer, so the others still finish.
static void run(struct engine *engine) {
    const struct flow_graph *graph = &engine->graph;
    engine->bounds.cut = engine->bounds.value;
    for (vertex_t v = 0; v < graph->vertex_count; v++)
        engine->bounds.cut += MAX(graph->balance[v], 0);
    for (uint64_t round = 1; shortfall(engine) > allowed_loss(engine); round++) {
        const bool wide = round > 2 && (round & (round - 1)) == 0;
        engine->thin = wide ? largest_excess(engine) / THIN_SHARE : 0;
        relabel_all(engine);
        if (shortfall(engine) <= allowed_loss(engine))
            break;
        queue_all_excess(engine);
        run_round(engine);
    }
    for (vertex_t v = 0; engine->total_set_aside > 0; v++)
        restore_excess(engine, v);
}

enum status pseudoflow_run(struct flow_graph *graph, double epsilon, const struct monitor *monitor,
                           struct flow_bounds *bounds, bool *stranded) {
    const size_t count = graph->vertex_count;
    struct pool pool = {0};
    struct engine engine = {*graph, *bounds, epsilon, .monitor = monitor};
    engine.labels = pool_zeroed(&pool, count, sizeof *engine.labels);
    engine.nodes = pool_array(&pool, count, sizeof *engine.nodes);
    engine.levels = pool_array(&pool, count + 3, sizeof *engine.levels);
    engine.queue = pool_array(&pool, count, sizeof *engine.queue);
    engine.set_aside = pool_zeroed(&pool, epsilon > 0 ? count : 0, sizeof *engine.set_aside);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    if (status == STATUS_OK) {
        run(&engine);
        *bounds = engine.bounds;
        for (size_t v = 0; stranded && v < count; v++)
            stranded[v] = engine.labels[v] == STRANDED;
    }
    pool_release(&pool);
    return status;
}
