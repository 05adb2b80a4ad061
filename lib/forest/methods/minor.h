// A graph that shrinks by contraction, and Boruvka's phase on it.
#ifndef EDGEKIT_FOREST_METHODS_MINOR_H
#define EDGEKIT_FOREST_METHODS_MINOR_H

#include "forest/keyed_edges.h"

#define NO_EDGE UINT32_MAX

// Has no loops. origins[i] tells where edge i stood in the graph that this one came from, and
// grows with i.
struct minor {
    vertex_t vertex_count;
    size_t count;
    struct keyed *edges;
    uint32_t *origins;
};

// Copies the edges that `wanted` marks, or all if it is NULL. Free the minor even if this fails.
enum status minor_create(struct minor *minor, vertex_t vertex_count, const struct keyed *edges,
                         size_t count, const bool *wanted);
void minor_free(struct minor *minor);

// An edge of a minor, seen from one end.
struct choice {
    uint64_t key;      // INFINITE_KEY at a vertex without edges
    uint32_t position; // NO_EDGE likewise
    vertex_t neighbour;
};

// Each vertex's lightest edge, in an array that the caller frees. NULL when memory runs out.
struct choice *minor_choose_edges(const struct minor *minor);

// Merges each vertex with the neighbour that it chose, and drops the loops. labels[v] gets the new
// number of v; a vertex whose neighbour is NO_VERTEX vanishes.
void minor_contract(struct minor *minor, const struct choice *choices, vertex_t *labels);

// Both steps, which leave at most half of the vertices, in O(n + m). Marks the origins of the
// contracted edges in `chosen`.
enum status boruvka_phase(struct minor *minor, bool *chosen);

#endif
