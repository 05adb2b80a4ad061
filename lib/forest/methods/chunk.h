// Boruvka's phases on one chunk of a graph's edges, small enough to stay in cache.
#ifndef EDGEKIT_FOREST_METHODS_CHUNK_H
#define EDGEKIT_FOREST_METHODS_CHUNK_H

#include "base/bit_array.h"
#include "forest/keyed_edges.h"

enum {
    CHUNK_BITS = 16,
    CHUNK_EDGES = 1 << CHUNK_BITS,
    CHUNK_ENDS = 2 * CHUNK_EDGES,
};

// A vertex's label is its number among the inner vertices of the one chunk that has it, or else
// SHARED_FLAG and its number among the vertices that several chunks share.
#define SHARED_FLAG 0x80000000U

struct chunk_job {
    const struct keyed *edges;
    size_t count;
    const uint32_t *labels;
    uint32_t inner_count;
    bool *chosen; // for each edge
};

// One thread's scratch.
struct chunk {
    // The result: a bit for each edge that was put off, as it joins two shared vertices, and its
    // ends as shared vertices.
    uint64_t put_off[CHUNK_EDGES / WORD_BITS];
    struct vertex_pair put_off_ends[CHUNK_EDGES];

    struct keyed edges[CHUNK_EDGES], spare[CHUNK_EDGES];
    uint16_t origins[CHUNK_EDGES];
    // For each node:
    uint64_t lightest[CHUNK_ENDS];
    uint32_t parents[CHUNK_ENDS], numbers[CHUNK_ENDS];
    vertex_t shared[CHUNK_ENDS];
};

// Marks the edges that join each inner vertex's tree to a shared vertex, or complete it. They are
// in the forest of the whole graph, and of the other edges only those put off can be.
void chunk_solve(struct chunk *chunk, struct chunk_job job);

#endif
