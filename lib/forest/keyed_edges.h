// Edges as the spanning-forest methods see them: a key that orders the weights, and both ends
// packed into the value. Equal keys are ordered by position, so every pass keeps edges in order.
#ifndef EDGEKIT_FOREST_KEYED_EDGES_H
#define EDGEKIT_FOREST_KEYED_EDGES_H

#include "base/sort.h"
#include "graph/edges.h"

// No edge has this key.
#define INFINITE_KEY UINT64_MAX

enum {
    PREFETCH_EDGES = 16 // how far ahead a pass asks for what it will need of the ends
};

static inline struct keyed keyed_edge(uint64_t key, vertex_t from, vertex_t to) {
    return (struct keyed){key, (uint64_t)to << 32 | from};
}

static inline vertex_t edge_from(struct keyed edge) {
    return (vertex_t)edge.value;
}

static inline vertex_t edge_to(struct keyed edge) {
    return (vertex_t)(edge.value >> 32);
}

// A key and a position in one number, which differs for any two edges.
typedef uint128 edge_rank;

static inline edge_rank rank_of(uint64_t key, uint32_t position) {
    return (edge_rank)key << 64 | position;
}

// Asks for the entries of both ends of an edge some way past `at`, in a table of `size`-byte items.
static inline void prefetch_ends(const struct keyed *edges, size_t at, size_t end,
                                 const void *table, size_t size) {
    if (at + PREFETCH_EDGES < end) {
        __builtin_prefetch((const char *)table + edge_from(edges[at + PREFETCH_EDGES]) * size);
        __builtin_prefetch((const char *)table + edge_to(edges[at + PREFETCH_EDGES]) * size);
    }
}

// Moves the edges it keeps, in order, to `begin` and onwards, and returns where they end.
typedef size_t edge_filter(const void *context, size_t begin, size_t end);

// Runs the filter over blocks of the edges on all threads, closes the gaps, and returns the new
// count. `origins`, unless NULL, is an array that the filter moves along with the edges.
size_t filter_edges(struct keyed *edges, uint32_t *origins, size_t count, edge_filter *filter,
                    const void *context);

// A pass that must count for each block cuts its edges into blocks of this length.
enum {
    MOST_EDGE_BLOCKS = 1024
};
size_t edge_block_length(size_t count);

#endif
