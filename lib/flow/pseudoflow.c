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
#include "graph/capacity.h"

enum {
    DEFICIT_LABEL = 1,
    PREFETCH_DISTANCE = 8,
    PROGRESS_INTERVAL = 1 << 16,
};

// Labels that are no distances: of a vertex that reaches no deficit, and of one of those that is
// known to be on the source side.
#define CUT_OFF (UINT32_MAX - 1)
#define STRANDED UINT32_MAX

struct node {
    uint32_t current; // earlier arcs do not lead to the label below
    vertex_t parent;
    uint32_t parent_arc;
    vertex_t first_child;
    vertex_t next, previous; // siblings; for a root, `next` is the root queued after it
};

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
    uint64_t work;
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

static void attach(struct node *nodes, vertex_t child, vertex_t parent, uint32_t arc) {
    const vertex_t sibling = nodes[parent].first_child;
    nodes[child].parent = parent;
    nodes[child].parent_arc = arc;
    nodes[child].previous = NO_VERTEX;
    nodes[child].next = sibling;
    if (sibling != NO_VERTEX)
        nodes[sibling].previous = child;
    nodes[parent].first_child = child;
}

static void detach(struct node *nodes, vertex_t child) {
    const struct node node = nodes[child];
    if (node.previous == NO_VERTEX)
        nodes[node.parent].first_child = node.next;
    else
        nodes[node.previous].next = node.next;
    if (node.next != NO_VERTEX)
        nodes[node.next].previous = node.previous;
    nodes[child].parent = NO_VERTEX;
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
        engine->work++;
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
            while (child != NO_VERTEX && engine->labels[child] != label)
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
    if (engine->total_set_aside > 0 && engine->set_aside[vertex] > 0) {
        engine->graph.balance[vertex] += engine->set_aside[vertex];
        engine->total_set_aside -= engine->set_aside[vertex];
        engine->set_aside[vertex] = 0;
    }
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

// Starts afresh from exact labels and single vertices, with nothing set aside.
static void begin_round(struct engine *engine) {
    const struct flow_graph *graph = &engine->graph;
    for (vertex_t v = 0; engine->total_set_aside > 0; v++) {
        graph->balance[v] += engine->set_aside[v];
        engine->total_set_aside -= engine->set_aside[v];
        engine->set_aside[v] = 0;
    }
    const size_t reached = measure_distances(engine);
    engine->level_count = engine->highest = 0;
    open_level(engine, reached > 0 ? engine->labels[engine->queue[reached - 1]] : 0);
    for (vertex_t v = 0; v < graph->vertex_count; v++) {
        engine->nodes[v] = (struct node){
            .current = graph->first[v], .parent = NO_VERTEX, .first_child = NO_VERTEX};
        if (engine->labels[v] >= CUT_OFF)
            continue;
        engine->levels[engine->labels[v]].size++;
        if (graph->balance[v] > 0)
            queue_root(engine, v);
    }
    for (vertex_t v = 0; reached < graph->vertex_count && v < graph->vertex_count; v++)
        if (graph->balance[v] > 0 && engine->labels[v] == CUT_OFF)
            strand(engine, v);
}

// The most by which the value may fall short of the cut. Rounded down, to be safe.
static capacity_t allowed_loss(const struct engine *engine) {
    return (capacity_t)(engine->epsilon * (1 - 0x1p-40) * (double)engine->bounds.cut);
}

static bool is_close_enough(const struct engine *engine) {
    return engine->bounds.cut - engine->bounds.value <= allowed_loss(engine);
}

static bool try_setting_aside(struct engine *engine, vertex_t root) {
    const capacity_t excess = engine->graph.balance[root];
    if (engine->total_set_aside + excess > allowed_loss(engine))
        return false;
    engine->set_aside[root] += excess;
    engine->total_set_aside += excess;
    engine->graph.balance[root] = 0;
    return true;
}

static void run_round(struct engine *engine, uint64_t budget) {
    engine->work = 0;
    uint32_t front = engine->highest;
    while (engine->highest >= DEFICIT_LABEL) {
        const uint32_t label = engine->highest;
        struct level *level = &engine->levels[label];
        const vertex_t root = level->first_root;
        if (root == NO_VERTEX) {
            engine->highest--;
            continue;
        }
        level->first_root = engine->nodes[root].next;
        if (engine->labels[root] == STRANDED)
            continue;
        if ((label > DEFICIT_LABEL && level[-1].size == 0) || label > engine->graph.vertex_count) {
            strand(engine, root);
            continue;
        }
        front = MIN(front, label);
        if (label >= front + 4 && engine->epsilon > 0 && try_setting_aside(engine, root))
            continue;
        if (label > front + 2 && engine->work > budget) {
            continue;
        }
        open_level(engine, label + 1);
        const vertex_t vertex = find_way_down(engine, root);
        if (vertex == NO_VERTEX) {
            queue_root(engine, root);
        } else {
            hang_tree(engine, vertex, engine->nodes[vertex].current);
            push_excess(engine, root);
        }
    }
}

static void run(struct engine *engine) {
    const struct flow_graph *graph = &engine->graph;
    engine->bounds.cut = engine->bounds.value;
    for (vertex_t v = 0; v < graph->vertex_count; v++)
        engine->bounds.cut += MAX(graph->balance[v], 0);
    const uint64_t budget =
        20 * ((uint64_t)graph->vertex_count + graph->first[graph->vertex_count]);
    while (!is_close_enough(engine)) {
        begin_round(engine);
        if (!is_close_enough(engine))
            run_round(engine, budget);
    }
    for (vertex_t v = 0; engine->total_set_aside > 0 && v < graph->vertex_count; v++)
        graph->balance[v] += engine->set_aside[v];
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
