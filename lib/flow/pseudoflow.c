// Hochbaum's pseudoflow algorithm ("The pseudoflow algorithm", 2008), highest label first.
//
// The vertices form a forest in which only roots have a balance. A root with excess looks among the
// vertices of its tree that share its label for an arc with room to the label below. If it finds
// one, the tree is hung from that arc and the excess runs to the new root, splitting the tree where
// an arc fills; if not, those vertices rise by one.
//
// Invariant: deficits have the lowest label, no arc with room drops by more than one label, and no
// child is below its parent. So excess above an unused label is stranded with all that it can
// reach, and the stranded vertices are the source side of a cut.
//
// The work comes in rounds, each starting from exact distances. O(n^2 m) steps at worst, and close
// to linear on most graphs. Given an epsilon, that share of the cut may be set aside: it is spent
// on excess that is slow to find a way, which is where the time goes.
#include "flow/pseudoflow.h"

#include "base/memory.h"
#include "flow/linked_forest.h"
#include "flow/max_flow.h"
#include "graph/capacity.h"

enum {
    DEFICIT_LABEL = 1,
    PREFETCH_DISTANCE = 8,
    // Excess this many labels above the lowest that the round has come to is a straggler.
    STRAGGLER_RISE = 2,
    // Work is counted in arcs scanned, and its limits in passes over the graph.
    PUSH_WORK = 4,
    PROGRESS_WORK = 1 << 18,
    STALL_PASSES = 3,
    ROUND_PASSES = 30,
};

// Labels that are no distances: of a vertex that reaches no deficit, and of one of those that is
// known to be on the source side.
#define CUT_OFF (UINT32_MAX - 1)
#define STRANDED UINT32_MAX

struct level {
    vertex_t size;
    vertex_t first_root, last_root; // a queue of the roots with excess
};

struct engine {
    struct flow_graph graph;
    struct flow_bounds bounds;
    double epsilon;
    uint32_t *labels;
    struct node *nodes;
    struct level *levels;
    uint32_t level_count; // how many are initialised
    uint32_t highest;     // no queued root is above it
    vertex_t *queue;
    capacity_t *set_aside;
    capacity_t total_set_aside;
    uint64_t work, reported_work;
    const struct monitor *monitor;
};

static void queue_root(struct engine *engine, vertex_t root) {
    const uint32_t label = engine->labels[root];
    struct level *level = &engine->levels[label];
    engine->nodes[root].next = NO_VERTEX;
    if (level->first_root == NO_VERTEX)
        level->first_root = root;
    else
        engine->nodes[level->last_root].next = root;
    level->last_root = root;
    engine->highest = MAX(engine->highest, label);
}

// Makes `vertex` the root of its tree, and hangs it from the head of `arc`.
static void hang_tree(struct engine *engine, vertex_t vertex, uint32_t arc) {
    struct node *nodes = engine->nodes;
    vertex_t parent = engine->graph.arcs[arc].head;
    while (nodes[vertex].parent != NO_VERTEX) {
        const struct node old = nodes[vertex];
        detach(nodes, vertex);
        attach(nodes, vertex, parent, arc);
        parent = vertex;
        vertex = old.parent;
        arc = engine->graph.arcs[old.parent_arc].reverse;
    }
    attach(nodes, vertex, parent, arc);
}

// Sends a former root's excess to the root above it.
static void push_excess(struct engine *engine, vertex_t vertex) {
    struct flow_arc *arcs = engine->graph.arcs;
    capacity_t *balance = engine->graph.balance;
    capacity_t amount = balance[vertex];
    balance[vertex] = 0;
    for (vertex_t parent; (parent = engine->nodes[vertex].parent) != NO_VERTEX; vertex = parent) {
        struct flow_arc *arc = &arcs[engine->nodes[vertex].parent_arc];
        if (arc->room < amount) {
            balance[vertex] = amount - arc->room;
            amount = arc->room;
            detach(engine->nodes, vertex);
            queue_root(engine, vertex);
            if (amount == 0)
                return;
        }
        arc->room -= amount;
        arcs[arc->reverse].room += amount;
        engine->work += PUSH_WORK;
    }
    const capacity_t before = balance[vertex];
    balance[vertex] += amount;
    if (before < 0)
        engine->bounds.value += MIN(amount, -before);
    if (before <= 0 && balance[vertex] > 0)
        queue_root(engine, vertex);
}

// Moves the vertex's current arc to one with room that leads to `label`, if there is one.
static bool find_arc_to(struct engine *engine, vertex_t vertex, uint32_t label) {
    const struct flow_arc *arcs = engine->graph.arcs;
    const uint32_t end = engine->graph.first[vertex + 1];
    for (uint32_t arc = engine->nodes[vertex].current; arc < end; arc++)
        if ((engine->labels[arcs[arc].head] == label) & (arcs[arc].room > 0)) {
            engine->nodes[vertex].current = arc;
            return true;
        }
    return false;
}

static void raise_label(struct engine *engine, vertex_t vertex) {
    const uint32_t label = engine->labels[vertex]++;
    engine->levels[label].size--;
    engine->levels[label + 1].size++;
    engine->nodes[vertex].current = engine->graph.first[vertex];
    engine->work += 1 + engine->graph.first[vertex + 1] - engine->graph.first[vertex];
}

// Searches the part of the tree that has the root's label, depth first, for a vertex whose current
// arc leads down. Each vertex rises once it and its children have failed.
static vertex_t find_way_down(struct engine *engine, vertex_t root) {
    const struct node *nodes = engine->nodes;
    const uint32_t label = engine->labels[root];
    vertex_t vertex = root;
    while (!find_arc_to(engine, vertex, label - 1)) {
        vertex_t child = nodes[vertex].first_child;
        for (;;) {
            for (; child != NO_VERTEX && engine->labels[child] != label; engine->work++)
                child = nodes[child].next;
            if (child != NO_VERTEX)
                break;
            raise_label(engine, vertex);
            if (vertex == root)
                return NO_VERTEX;
            child = nodes[vertex].next;
            vertex = nodes[vertex].parent;
        }
        vertex = child;
    }
    return vertex;
}

// The most by which the value may fall short of the cut, with a margin for the rounding.
static capacity_t allowed_loss(const struct engine *engine) {
    return (capacity_t)(engine->epsilon * BELOW_ONE * (double)engine->bounds.cut);
}

static capacity_t shortfall(const struct engine *engine) {
    return engine->bounds.cut - engine->bounds.value;
}

static bool try_setting_aside(struct engine *engine, vertex_t root) {
    const capacity_t excess = engine->graph.balance[root];
    if (engine->epsilon == 0 || engine->total_set_aside + excess > allowed_loss(engine))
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

static void open_level(struct engine *engine, uint32_t label) {
    while (engine->level_count <= label)
        engine->levels[engine->level_count++] = (struct level){0, NO_VERTEX, NO_VERTEX};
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
            if (labels[tail] == CUT_OFF && graph.arcs[graph.arcs[arc].reverse].room > 0) {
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
    for (vertex_t v = 0; v < graph->vertex_count; v++)
        if (engine->labels[v] == CUT_OFF && (graph->balance[v] > 0 || has_set_aside(engine, v)))
            strand(engine, v);
}

// A smaller cut allows a smaller loss, so some of what was set aside may have to move after all.
static void queue_all_excess(struct engine *engine) {
    const capacity_t allowed = allowed_loss(engine);
    for (vertex_t v = 0; v < engine->graph.vertex_count; v++) {
        if (engine->total_set_aside > allowed)
            restore_excess(engine, v);
        if (engine->graph.balance[v] > 0 && engine->labels[v] != STRANDED)
            queue_root(engine, v);
    }
}

// Fetches the arcs of the next root in a queue, and the vertex after it.
static ALWAYS_INLINE void prefetch_roots(const struct engine *engine, vertex_t next) {
    if (next == NO_VERTEX)
        return;
    const struct flow_arc *arc = &engine->graph.arcs[engine->nodes[next].current];
    __builtin_prefetch(arc);
    __builtin_prefetch(arc + 4);
    const vertex_t later = engine->nodes[next].next;
    if (later == NO_VERTEX)
        return;
    __builtin_prefetch(&engine->nodes[later]);
    __builtin_prefetch(&engine->labels[later]);
    __builtin_prefetch(&engine->graph.first[later]);
    __builtin_prefetch(&engine->graph.balance[later]);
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

static void advance_root(struct engine *engine, vertex_t root) {
    open_level(engine, engine->labels[root] + 1);
    const vertex_t vertex = find_way_down(engine, root);
    if (vertex == NO_VERTEX) {
        queue_root(engine, root);
    } else {
        hang_tree(engine, vertex, engine->nodes[vertex].current);
        push_excess(engine, root);
    }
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
        if (is_above_gap(engine, label))
            strand(engine, root);
        else if (label < front + STRAGGLER_RISE || !(try_setting_aside(engine, root) || late))
            advance_root(engine, root);
    }
}

static void run(struct engine *engine) {
    const struct flow_graph *graph = &engine->graph;
    engine->bounds.cut = engine->bounds.value;
    for (vertex_t v = 0; v < graph->vertex_count; v++)
        engine->bounds.cut += MAX(graph->balance[v], 0);
    while (shortfall(engine) > allowed_loss(engine)) {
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
