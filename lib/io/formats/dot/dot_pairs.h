// Finds the edge of a strict graph by its ends: an open-addressed table of edge numbers.
#ifndef EDGEKIT_IO_FORMATS_DOT_DOT_PAIRS_H
#define EDGEKIT_IO_FORMATS_DOT_DOT_PAIRS_H

#include "base/random.h"
#include "graph/edges.h"

struct dot_pair_slot {
    uint32_t hash;
    uint32_t successor; // the edge plus 1; 0 in an empty slot
};

// Start from {0}, and free `slots`.
struct dot_pairs {
    struct dot_pair_slot *slots;
    unsigned bits; // there are 2^bits slots, which a hash's leading bits pick
};

static inline uint64_t dot_pair_key(struct vertex_pair ends, bool directed) {
    const vertex_t first = directed ? ends.from : MIN(ends.from, ends.to);
    return (uint64_t)first << 32 | (ends.from ^ ends.to ^ first);
}

static inline void dot_pairs_prefetch(const struct dot_pairs *pairs, uint64_t key) {
    if (pairs->slots)
        __builtin_prefetch(&pairs->slots[mix_bits(key) >> (64 - pairs->bits)], 1);
}

// The edge with these ends. If there is none, `edges->count` is entered, which the caller must add.
enum status dot_pairs_find(struct dot_pairs *pairs, const struct edge_list *edges,
                           struct vertex_pair ends, bool directed, uint32_t *edge);

#endif
