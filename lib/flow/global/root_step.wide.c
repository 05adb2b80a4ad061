// One step of the pseudoflow algorithm. A root with excess looks among the vertices of its tree
// that share its label for an arc with room to the label below. If it finds one, the tree is hung
// from that arc and the excess runs to the new root, splitting the tree where an arc fills; if not,
// those vertices rise by one.
#include "flow/global/pseudoflow_state.h"

#include "graph/capacity.h"

enum {
    PUSH_WORK = 4 // a push costs about as much as scanning this many arcs
};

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
        if ((engine->labels[arcs[arc].head] == label) & (arcs[arc].room > engine->thin)) {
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

void advance_root(struct engine *engine, vertex_t root) {
    open_level(engine, engine->labels[root] + 1);
    const vertex_t vertex = find_way_down(engine, root);
    if (vertex == NO_VERTEX) {
        queue_root(engine, root);
    } else {
        hang_tree(engine, vertex, engine->nodes[vertex].current);
        push_excess(engine, root);
    }
}
