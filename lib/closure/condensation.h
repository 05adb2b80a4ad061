// The acyclic graph of a digraph's strong components.
#ifndef EDGEKIT_CLOSURE_CONDENSATION_H
#define EDGEKIT_CLOSURE_CONDENSATION_H

#include "graph/digraph.h"

// Every arc of `dag` leads to a higher number, and each component's heads ascend without repeats.
// What a component reaches tends to lie in few runs of numbers.
struct condensation {
    struct digraph dag;
    vertex_t *component; // of each vertex
    bool *cyclic;        // for each component: it holds a cycle or a loop
};

// In O(n + m). Free the result even if this fails.
enum status condense(vertex_t vertex_count, const struct vertex_pair *arcs, size_t arc_count,
                     struct condensation *condensation);
void condensation_free(struct condensation *condensation);

#endif
