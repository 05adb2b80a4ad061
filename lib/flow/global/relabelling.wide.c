// The breadth-first searches of the pseudoflow algorithm: backwards from the deficits for exact
// distance labels, and forwards from excess that is stranded.
#include "flow/global/pseudoflow_state.h"

// Labels what reaches the `count` vertices in the queue, and returns the highest label. The inner
// loop has no branch that depends on the graph, since most of those would be mispredicted.
static uint32_t search_backwards(struct pseudoflow *engine, size_t count) {
    const struct residual_graph graph = engine->graph;
    const excess_t thin = engine->thin;
    uint32_t *labels = engine->labels;
    vertex_t *queue = engine->queue;
    for (size_t at = 0; at < count; at++) {
        prefetch_arcs(&graph, queue, at, count);
        const vertex_t vertex = queue[at];
        const uint32_t end = graph.first[vertex + 1], label = labels[vertex] + 1;
        for (uint32_t index = graph.first[vertex]; index < end; index++) {
            const struct residual_arc arc = graph.arcs[index];
            const uint32_t old = labels[arc.head];
            uint32_t is_new = (uint32_t)(old == UNREACHED) & arc.is_reversible;
            if (UNLIKELY(thin > 0) && is_new)
                is_new = graph.arcs[arc.reverse].residual > thin;
            labels[arc.head] = old + ((label - old) & -is_new);
            queue[count] = arc.head;
            count += is_new;
        }
    }
    return count > 0 ? labels[queue[count - 1]] : 0;
}

// Takes a stranded vertex's excess out of the bound.
static void give_up_excess(struct pseudoflow *engine, vertex_t vertex) {
    restore_excess(engine, vertex);
    engine->bounds.cut -= engine->graph.balance[vertex];
}

static uint32_t label_by_distance(struct pseudoflow *engine) {
    const struct residual_graph graph = engine->graph;
    uint32_t *labels = engine->labels;
    vertex_t count = 0;
    for (vertex_t v = 0; v < graph.vertex_count; v++) {
        const uint32_t is_deficit = graph.balance[v] < 0;
        engine->queue[count] = v;
        count += is_deficit;
        labels[v] = MAX(labels[v], UNREACHED) * (1 - is_deficit) + DEFICIT_LABEL * is_deficit;
    }
    return search_backwards(engine, count);
}

void relabel_all(struct pseudoflow *engine) {
    engine->bucket_count = engine->highest = 0;
    open_bucket(engine, label_by_distance(engine));
    for (vertex_t v = 0; v < engine->graph.vertex_count; v++) {
        if (engine->labels[v] < UNREACHED) {
            engine->buckets[engine->labels[v]].size++;
            engine->nodes[v] = (struct linked_node){
                .current = engine->graph.first[v], .parent = NO_VERTEX, .first_child = NO_VERTEX};
        } else if (engine->labels[v] == UNREACHED && engine->thin == 0) {
            engine->labels[v] = STRANDED;
            give_up_excess(engine, v);
        }
    }
}

static void strand_one(struct pseudoflow *engine, vertex_t vertex) {
    engine->buckets[engine->labels[vertex]].size--;
    engine->labels[vertex] = STRANDED;
}

static void leave_forest(struct linked_node *nodes, vertex_t vertex) {
    if (nodes[vertex].parent != NO_VERTEX)
        detach(nodes, vertex);
    for (vertex_t child = nodes[vertex].first_child; child != NO_VERTEX; child = nodes[child].next)
        nodes[child].parent = NO_VERTEX;
}

void strand_from(struct pseudoflow *engine, vertex_t start) {
    const struct residual_graph graph = engine->graph;
    vertex_t *queue = engine->queue;
    size_t count = 0;
    queue[count++] = start;
    strand_one(engine, start);
    for (size_t at = 0; at < count; at++) {
        prefetch_arcs(&graph, queue, at, count);
        const vertex_t vertex = queue[at];
        leave_forest(engine->nodes, vertex);
        give_up_excess(engine, vertex);
        for (uint32_t arc = graph.first[vertex]; arc < graph.first[vertex + 1]; arc++) {
            const vertex_t head = graph.arcs[arc].head;
            if (graph.arcs[arc].residual > 0 && engine->labels[head] != STRANDED) {
                strand_one(engine, head);
                queue[count++] = head;
            }
        }
    }
}

// What the stranded excess reaches.
static void find_smallest_side(struct pseudoflow *engine, bool *side) {
    const struct residual_graph graph = engine->graph;
    vertex_t *queue = engine->queue;
    size_t count = 0;
    for (vertex_t v = 0; v < graph.vertex_count; v++) {
        side[v] = engine->labels[v] == STRANDED && graph.balance[v] > 0;
        if (side[v])
            queue[count++] = v;
    }
    for (size_t at = 0; at < count; at++) {
        prefetch_arcs(&graph, queue, at, count);
        for (uint32_t arc = graph.first[queue[at]]; arc < graph.first[queue[at] + 1]; arc++) {
            const vertex_t head = graph.arcs[arc].head;
            if (graph.arcs[arc].residual > 0 && !side[head]) {
                side[head] = true;
                queue[count++] = head;
            }
        }
    }
}

// With no excess left to move, all that reaches no deficit is the largest side.
void find_side(struct pseudoflow *engine) {
    bool *side = engine->options.side;
    if (!engine->options.wants_largest_side || engine->bounds.value < engine->bounds.cut) {
        find_smallest_side(engine, side);
        return;
    }
    engine->thin = 0;
    label_by_distance(engine);
    for (vertex_t v = 0; v < engine->graph.vertex_count; v++)
        side[v] = engine->labels[v] >= UNREACHED;
}
