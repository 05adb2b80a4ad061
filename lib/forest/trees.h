// The trees of a growing forest: disjoint sets that all threads search while one thread joins them.
//
// Kept beside base/union_find.h for the default method, which that makes 5 to 12% slower to solve
// on a random graph of two million vertices and two threads. Plain Kruskal would gain from it.
#ifndef EDGEKIT_FOREST_TREES_H
#define EDGEKIT_FOREST_TREES_H

#include "forest/keyed_edges.h"

struct trees {
    vertex_t vertex_count;
    struct tree_link *links;
};

// Every vertex starts as a tree of its own.
enum status trees_create(struct trees *trees, vertex_t vertex_count);
void trees_free(struct trees *trees);

// Kruskal's scan. Takes the edges in order, moves each that joins two trees to the front, and
// returns how many did.
size_t trees_join_along(struct trees *trees, struct keyed *edges, size_t count);

// Drops the edges that lie within a tree.
enum status trees_drop_inner_edges(struct trees *trees, struct keyed *edges, size_t *count);

#endif
