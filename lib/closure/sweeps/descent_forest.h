// A forest that groups the vertices of an acyclic graph by what they reach. Each vertex hangs from
// one of its successors: the one that gets to the spine first, or else the highest. So it reaches
// all that its ancestors in the forest reach, and its neighbours in preorder reach much the same.
#ifndef EDGEKIT_CLOSURE_SWEEPS_DESCENT_FOREST_H
#define EDGEKIT_CLOSURE_SWEEPS_DESCENT_FOREST_H

#include "base/memory.h"
#include "closure/sweeps/spine.h"

struct descent_forest {
    vertex_t *parent;   // NO_VERTEX for a root
    uint32_t *size;     // of each vertex's subtree
    uint32_t *place;    // of each vertex in the preorder
    vertex_t *preorder; // in which a vertex's largest subtree comes last
};

// In O(n + m). The result goes into the pool.
enum status descent_forest_build(const struct digraph *dag, struct spine spine, struct pool *pool,
                                 struct descent_forest *forest);

static inline bool subtree_holds(const struct descent_forest *forest, vertex_t root,
                                 vertex_t vertex) {
    return forest->place[vertex] - forest->place[root] < forest->size[root];
}

#endif
