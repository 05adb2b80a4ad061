// The minimum spanning forest of edges that arrive in batches.
#ifndef EDGEKIT_FOREST_FOREST_H
#define EDGEKIT_FOREST_FOREST_H

#include "base/monitor.h"
#include "forest/weight_keys.h"

enum forest_method {
    FOREST_AUTO,
    FOREST_KKT,
    FOREST_BORUVKA,
    FOREST_KRUSKAL,
    FOREST_PRIM,
};

// Set the first four fields, and zero the rest.
struct forest {
    enum forest_method method;
    bool heaviest; // find the maximum spanning forest
    uint64_t seed;
    const struct monitor *monitor;

    vertex_t vertex_count;
    // The last forest found, and then the edges that came since. For `heaviest` their weights are
    // negated. There are no exponents for as long as all are 0.
    struct decimal_edges held;
    size_t edge_capacity, exponent_capacity;
    uint64_t solves;
};

// The batch's ends are below `vertex_count`, which never shrinks. No weight is -inf or NaN.
enum status forest_add(struct forest *forest, const struct edge_list *batch, vertex_t vertex_count);

// Whether to solve before adding more, to keep memory in proportion to the vertices. Only
// FOREST_AUTO is meant to be used so, unless the edges are too many to hold.
bool forest_is_crowded(const struct forest *forest);

// Leaves just the forest of all edges so far: best weight first, and ties in order of arrival.
enum status forest_solve(struct forest *forest);

// The same after the last batch; it also gives back the memory that is no longer needed.
enum status forest_finish(struct forest *forest);

void forest_free(struct forest *forest);

// The rest is for a solved forest.

static inline size_t forest_size(const struct forest *forest) {
    return forest->held.count;
}

static inline struct vertex_pair forest_ends(const struct forest *forest, size_t index) {
    const struct keyed edge = forest->held.edges[index];
    return (struct vertex_pair){edge_from(edge), edge_to(edge)};
}

static inline struct decimal forest_weight(const struct forest *forest, size_t index) {
    const int64_t digits = digits_of_key(forest->held.edges[index].key);
    struct decimal weight = {forest->heaviest ? -digits : digits, 0};
    if (forest->held.exponents)
        weight.exponent = forest->held.exponents[index];
    return weight;
}

// How many of the forest's edges are no worse than `threshold`. They are its first.
size_t forest_edges_within(const struct forest *forest, struct decimal threshold);

// Joins vertices along the forest's first edges until `wanted` clusters are left, or no edges.
// Fills in the cluster of each of `vertex_count` vertices, and returns how many clusters there are.
vertex_t forest_clusters(const struct forest *forest, vertex_t vertex_count, uint64_t wanted,
                         vertex_t *cluster);

#endif
