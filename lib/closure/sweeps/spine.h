// The spine of an acyclic graph is a heaviest path. In a history or a citation graph nearly all
// distant pairs are joined by way of it, and two numbers for each vertex tell which.
#ifndef EDGEKIT_CLOSURE_SWEEPS_SPINE_H
#define EDGEKIT_CLOSURE_SWEEPS_SPINE_H

#include "graph/digraph.h"

// Here "reach" means by one arc or more.
struct spine_label {
    vertex_t entry;  // the first vertex of the spine that this one reaches, or NO_VERTEX
    vertex_t exit;   // 1 plus the last vertex of the spine that reaches this one, or 0
    uint64_t height; // the weight of the heaviest path from this one
};

struct spine {
    struct spine_label *labels;
    bool *holds; // for each vertex, whether it is on the spine
};

// Fills in the arrays, given each vertex's own weight, at least 1, as its height. The graph has a
// vertex, and its arcs lead to higher numbers. O(n + m).
void spine_find(const struct digraph *dag, struct spine spine);

// True only if a path of two arcs or more leads from one to the other.
static inline bool spine_joins(struct spine_label from, struct spine_label to) {
    return from.entry < to.exit;
}

// True only if no path does: a vertex reaches all that its descendants reach, and they are reached
// by all that reach it.
static inline bool spine_parts(struct spine_label from, struct spine_label to) {
    return (from.entry > to.entry) | (from.exit > to.exit) | (from.height <= to.height);
}

#endif
