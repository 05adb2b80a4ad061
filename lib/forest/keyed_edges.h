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
static ALWAYS_INLINE void prefetch_ends(const struct keyed *edges, size_t at, size_t end,
                                        const void *table, size_t size) {
    if (at + PREFETCH_EDGES < end) {
        __builtin_prefetch((const char *)table + edge_from(edges[at + PREFETCH_EDGES]) * size);
        __builtin_prefetch((const char *)table + edge_to(edges[at + PREFETCH_EDGES]) * size);
    }
}

enum {
    MOST_EDGE_BLOCKS = 1024
};

// Where the edges that are picked from each block go, so that all threads can copy them in order:
// those of block b, which starts at edge b x length, go to starts[b] up to starts[b + 1].
struct edge_blocks {
    size_t count, length;
    size_t starts[MOST_EDGE_BLOCKS + 1];
};

// How many edges are picked from a block.
typedef size_t edge_picker(const void *context, size_t begin, size_t end);

// Runs the picker on all threads, and returns the number of all edges picked.
size_t place_picked_edges(size_t edge_count, edge_picker *picker, const void *context,
                          struct edge_blocks *blocks);

// The picker moves the edges that it keeps to the front of their block, in order. This closes the
// gaps, also in `origins` unless that is NULL, and returns the new count.
size_t filter_edges(struct keyed *edges, uint32_t *origins, size_t count, edge_picker *picker,
                    const void *context);

#endif
