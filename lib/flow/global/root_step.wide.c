// One step of the pseudoflow algorithm. A root with excess looks among the vertices of its tree
// that share its label for an arc with residual capacity to the label below. If it finds one, the
// tree is hung from that arc and the excess runs to the new root, splitting the tree where an arc
// fills; if not, those vertices rise by one.
#include "flow/global/pseudoflow_state.h"

enum {
    PUSH_WORK = 4 // a push costs about as much as scanning this many arcs
};

// Makes `vertex` the root of its tree, and hangs it from the head of `arc`.
static void hang_tree(struct pseudoflow *engine, vertex_t vertex, uint32_t arc) {
    struct linked_node *nodes = engine->nodes;
    vertex_t parent = engine->graph.arcs[arc].head;
    while (nodes[vertex].parent != NO_VERTEX) {
        const struct linked_node old = nodes[vertex];
        detach(nodes, vertex);
        attach(nodes, vertex, parent, arc);
        parent = vertex;
        vertex = old.parent;
        arc = engine->graph.arcs[old.parent_arc].reverse;
    }
    attach(nodes, vertex, parent, arc);
}

// Sends an amount from a vertex up its tree, which splits wherever an arc is too small.
static ALWAYS_INLINE void send_to_root(struct pseudoflow *engine, vertex_t vertex,
                                       excess_t amount) {
    struct residual_arc *arcs = engine->graph.arcs;
    excess_t *balance = engine->graph.balance;
    for (vertex_t parent; (parent = engine->nodes[vertex].parent) != NO_VERTEX; vertex = parent) {
        struct residual_arc *arc = &arcs[engine->nodes[vertex].parent_arc];
        if (arc->residual < amount) {
            balance[vertex] = amount - arc->residual;
            amount = arc->residual;
            detach(engine->nodes, vertex);
            queue_root(engine, vertex);
            if (amount == 0)
                return;
        }
        push_on_arc(arcs, arc, (capacity_t)amount);
        engine->work += PUSH_WORK;
    }
    const excess_t before = balance[vertex];
    balance[vertex] += amount;
    if (before < 0)
        engine->bounds.value += MIN(amount, -before);
    if (before <= 0 && balance[vertex] > 0)
        queue_root(engine, vertex);
}

// Moves the vertex's current arc to one with residual capacity that leads to `label`, if there is
// one.
static bool find_arc_to(struct pseudoflow *engine, vertex_t vertex, uint32_t label) {
    const struct residual_arc *arcs = engine->graph.arcs;
    const uint32_t end = engine->graph.first[vertex + 1];
    for (uint32_t arc = engine->nodes[vertex].current; arc < end; arc++)
        if ((engine->labels[arcs[arc].head] == label) & (arcs[arc].residual > engine->thin)) {
            engine->nodes[vertex].current = arc;
            return true;
        }
    return false;
}

static void raise_label(struct pseudoflow *engine, vertex_t vertex) {
    const uint32_t label = engine->labels[vertex]++;
    engine->buckets[label].size--;
    engine->buckets[label + 1].size++;
    engine->nodes[vertex].current = engine->graph.first[vertex];
    engine->work += 1 + engine->graph.first[vertex + 1] - engine->graph.first[vertex];
}

// Searches the part of the tree that has the root's label, depth first, for a vertex whose current
// arc leads down; the root has none. Each vertex rises once it and its children have failed.
static vertex_t find_way_down(struct pseudoflow *engine, vertex_t root) {
    const struct linked_node *nodes = engine->nodes;
    const uint32_t label = engine->labels[root];
    vertex_t vertex = root;
    do {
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
    } while (!find_arc_to(engine, vertex, label - 1));
    return vertex;
}

// Fills the root's own arcs down that are too small for its excess, since hanging the tree from one
// would only split it off again. Returns whether it came to a larger one.
static bool fill_small_arcs(struct pseudoflow *engine, vertex_t root) {
    const uint32_t below = engine->labels[root] - 1;
    excess_t *excess = &engine->graph.balance[root];
    while (find_arc_to(engine, root, below)) {
        struct residual_arc *arc = &engine->graph.arcs[engine->nodes[root].current];
        const capacity_t amount = arc->residual;
        if (amount >= *excess)
            return true;
        *excess -= amount;
        push_on_arc(engine->graph.arcs, arc, amount);
        engine->nodes[root].current++;
        engine->work += PUSH_WORK;
        send_to_root(engine, arc->head, amount);
    }
    return false;
}

void advance_root(struct pseudoflow *engine, vertex_t root) {
    open_bucket(engine, engine->labels[root] + 1);
    const vertex_t vertex = fill_small_arcs(engine, root) ? root : find_way_down(engine, root);
    if (vertex == NO_VERTEX) {
        queue_root(engine, root);
        return;
    }
    const excess_t amount = engine->graph.balance[root];
    engine->graph.balance[root] = 0;
    hang_tree(engine, vertex, engine->nodes[vertex].current);
    send_to_root(engine, root, amount);
}
