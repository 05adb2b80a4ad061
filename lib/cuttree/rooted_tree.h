// The step of Gusfield's method, which builds a cut tree from cuts that may cross.
#ifndef EDGEKIT_CUTTREE_ROOTED_TREE_H
#define EDGEKIT_CUTTREE_ROOTED_TREE_H

#include "flow/local/local_graph.h"

struct rooted_tree {
    vertex_t *parents;   // NO_VERTEX for the root
    capacity_t *weights; // of the edge to the parent, once the vertex has had its turn
};

static inline struct rooted_tree rooted_star(vertex_t *parents, capacity_t *weights,
                                             vertex_t vertex_count, vertex_t root) {
    for (vertex_t v = 0; v < vertex_count; v++) {
        parents[v] = v == root ? NO_VERTEX : root;
        weights[v] = 0;
    }
    return (struct rooted_tree){parents, weights};
}

// The side's first member has its turn, with a minimum cut between it and its parent. It takes
// over all of the parent's neighbours on that side, the one above as well as those below.
static inline void rooted_tree_cut(struct rooted_tree *tree, struct vertex_set side,
                                   capacity_t value) {
    const vertex_t vertex = side.members[0], parent = tree->parents[vertex];
    const vertex_t above = tree->parents[parent];
    tree->weights[vertex] = value;
    for (vertex_t i = 1; i < side.count; i++) {
        const vertex_t member = side.members[i];
        if (tree->parents[member] == parent) {
            tree->parents[member] = vertex;
        } else if (member == above) {
            tree->parents[vertex] = above;
            tree->weights[vertex] = tree->weights[parent];
            tree->parents[parent] = vertex;
            tree->weights[parent] = value;
        }
    }
}

#endif
