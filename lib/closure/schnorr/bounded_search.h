// Breadth-first searches that stop at a given number of vertices.
#ifndef EDGEKIT_CLOSURE_SCHNORR_BOUNDED_SEARCH_H
#define EDGEKIT_CLOSURE_SCHNORR_BOUNDED_SEARCH_H

#include "base/memory.h"
#include "graph/digraph.h"

// One thread's scratch, good for fewer than 2^32 searches.
struct searcher {
    _Alignas(64) uint32_t *stamps; // the number of the last search that found each vertex
    uint32_t searches;
    vertex_t *found;                       // by the last search, in order
    uint64_t arcs_scanned, vertices_found; // by all searches
};

// Failure shows in the pool.
void searcher_create(struct searcher *searcher, vertex_t vertex_count, struct pool *pool);

// Finds the vertices at the end of a path of one arc or more from `start`, but at most `limit`, and
// returns how many.
uint32_t search_up_to(struct searcher *searcher, const struct digraph *graph, vertex_t start,
                      uint32_t limit);

static inline bool searcher_found(const struct searcher *searcher, vertex_t vertex) {
    return searcher->stamps[vertex] == searcher->searches;
}

#endif
