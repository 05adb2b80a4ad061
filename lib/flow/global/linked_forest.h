// A forest on the vertices of a residual graph, in which an edge comes or goes in constant time.
#ifndef EDGEKIT_FLOW_GLOBAL_LINKED_FOREST_H
#define EDGEKIT_FLOW_GLOBAL_LINKED_FOREST_H

#include "graph/edges.h"

struct linked_node {
    uint32_t current; // earlier arcs do not lead to the label below
    vertex_t parent;
    uint32_t parent_arc;
    vertex_t first_child;
    vertex_t next, previous; // siblings; for a root, `next` is the root queued after it
};

static inline void attach(struct linked_node *nodes, vertex_t child, vertex_t parent,
                          uint32_t arc) {
    const vertex_t sibling = nodes[parent].first_child;
    nodes[child].parent = parent;
    nodes[child].parent_arc = arc;
    nodes[child].previous = NO_VERTEX;
    nodes[child].next = sibling;
    if (sibling != NO_VERTEX)
        nodes[sibling].previous = child;
    nodes[parent].first_child = child;
}

static inline void detach(struct linked_node *nodes, vertex_t child) {
    const struct linked_node node = nodes[child];
    if (node.previous == NO_VERTEX)
        nodes[node.parent].first_child = node.next;
    else
        nodes[node.previous].next = node.next;
    if (node.next != NO_VERTEX)
        nodes[node.next].previous = node.previous;
    nodes[child].parent = NO_VERTEX;
}

#endif
