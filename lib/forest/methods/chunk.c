// The nodes are the inner vertices and then the anchors, one for each end at a shared vertex. The
// chunk has all edges of an inner node, so its lightest is in the forest. Anchors choose nothing
// and keep their numbers; an inner node that joins one becomes part of it. An edge's key here has
// its position in the low bits, so that taking a minimum breaks ties and finds the edge at once.
// The loops avoid branches on the data, which would be mispredicted.
#include "forest/methods/chunk.h"

#include <string.h>

#define POSITION_MASK ((uint64_t)CHUNK_EDGES - 1)
// Of the keys that leave bits for a position and stay below INFINITE_KEY.
#define HALF_RANGE ((uint64_t)1 << (WORD_BITS - CHUNK_BITS - 2))

struct chunk_phase {
    struct chunk *chunk;
    size_t edge_count;
    uint32_t inner_count, first_anchor;
};

static inline uint32_t node_of(struct chunk *chunk, uint32_t label, uint32_t *next_anchor) {
    if (LIKELY(label < SHARED_FLAG))
        return label;
    const uint32_t anchor = (*next_anchor)++;
    chunk->shared[anchor] = label - SHARED_FLAG;
    chunk->parents[anchor] = chunk->numbers[anchor] = anchor;
    return anchor;
}

static inline void clear_lightest(struct chunk *chunk, uint32_t node_count) {
    for (uint32_t node = 0; node < node_count; node++)
        chunk->lightest[node] = INFINITE_KEY;
}

static inline void offer(struct chunk *chunk, uint32_t node, uint64_t key) {
    chunk->lightest[node] = MIN(chunk->lightest[node], key);
}

// For keys that lie too far apart to leave bits for a position.
static void rank_keys(struct chunk *chunk, struct chunk_job job) {
    struct keyed *order = chunk->edges;
    for (size_t at = 0; at < job.count; at++)
        order[at] = (struct keyed){job.edges[at].key, at};
    sort_keyed_using(order, job.count, chunk->spare);
    for (size_t rank = 0; rank < job.count; rank++)
        chunk->spare[order[rank].value] = (struct keyed){rank, job.edges[order[rank].value].value};
}

// False if the keys lie too far apart.
static bool load_edges(struct chunk *chunk, struct chunk_job job, uint64_t least_key) {
    uint32_t next_anchor = job.inner_count;
    uint64_t used_bits = 0;
    clear_lightest(chunk, job.inner_count);
    for (size_t at = 0; at < job.count; at++) {
        const struct keyed edge = job.edges[at];
        const uint32_t from = node_of(chunk, job.labels[edge_from(edge)], &next_anchor);
        const uint32_t to = node_of(chunk, job.labels[edge_to(edge)], &next_anchor);
        used_bits |= edge.key - least_key;
        const uint64_t key = (edge.key - least_key) << CHUNK_BITS | at;
        offer(chunk, from, key);
        offer(chunk, to, key);
        chunk->edges[at] = keyed_edge(key, from, to);
        chunk->origins[at] = (uint16_t)at;
    }
    return used_bits < 2 * HALF_RANGE;
}

// Each inner node takes its chosen neighbour as parent, but of two that chose each other the lower
// is a root. Roots get new numbers, and their count is returned; a node without edges vanishes.
static uint32_t hook_nodes(struct chunk_phase phase, bool *chosen) {
    struct chunk *chunk = phase.chunk;
    uint32_t root_count = 0;
    for (uint32_t node = 0; node < phase.inner_count; node++) {
        const uint64_t key = chunk->lightest[node];
        if (UNLIKELY(key == INFINITE_KEY)) {
            chunk->parents[node] = node;
            continue;
        }
        const struct keyed edge = chunk->edges[key & POSITION_MASK];
        const uint32_t other = edge_from(edge) ^ edge_to(edge) ^ node;
        const uint32_t is_root = (uint32_t)(chunk->lightest[other] == key) & (node < other) &
                                 (other < phase.first_anchor);
        chosen[chunk->origins[key & POSITION_MASK]] = true;
        chunk->parents[node] = other ^ ((other ^ node) & -is_root);
        chunk->numbers[node] = root_count;
        root_count += is_root;
    }
    return root_count;
}

// Gives every inner node the number of its root or anchor, by pointer jumping.
static void spread_numbers(struct chunk_phase phase) {
    uint32_t *parents = phase.chunk->parents, *numbers = phase.chunk->numbers;
    for (uint32_t node = 0; node < phase.inner_count; node++)
        parents[node] = parents[parents[parents[node]]];
    for (uint32_t node = 0; node < phase.inner_count; node++) {
        uint32_t root = parents[parents[node]];
        while (UNLIKELY(parents[root] != root))
            root = parents[root] = parents[parents[root]];
        parents[node] = root;
        numbers[node] = numbers[root];
    }
}

// Drops the loops, puts off the edges between anchors, and returns how many are left.
static size_t contract(struct chunk_phase phase) {
    struct chunk *chunk = phase.chunk;
    size_t kept = 0;
    for (size_t at = 0; at < phase.edge_count; at++) {
        const struct keyed edge = chunk->edges[at];
        const uint16_t origin = chunk->origins[at];
        const uint32_t from = chunk->numbers[edge_from(edge)], to = chunk->numbers[edge_to(edge)];
        if (UNLIKELY(MIN(from, to) >= phase.first_anchor)) {
            const struct vertex_pair ends = {chunk->shared[from], chunk->shared[to]};
            chunk->put_off_ends[origin] = ends;
            chunk->put_off[origin / WORD_BITS] |= (uint64_t)(ends.from != ends.to)
                                                  << origin % WORD_BITS;
            continue;
        }
        const uint64_t key = (edge.key & ~POSITION_MASK) | kept | -(uint64_t)(from == to);
        offer(chunk, from, key);
        offer(chunk, to, key);
        chunk->edges[kept] = keyed_edge(key, from, to);
        chunk->origins[kept] = origin;
        kept += from != to;
    }
    return kept;
}

void chunk_solve(struct chunk *chunk, struct chunk_job job) {
    struct chunk_phase phase = {chunk, job.count, job.inner_count, job.inner_count};
    // Any key of the chunk will do as the middle of the range that fits.
    const uint64_t middle = MIN(MAX(job.edges[0].key, HALF_RANGE), INFINITE_KEY - HALF_RANGE);
    if (!load_edges(chunk, job, middle - HALF_RANGE)) {
        rank_keys(chunk, job);
        job.edges = chunk->spare;
        load_edges(chunk, job, 0);
    }
    memset(chunk->put_off, 0, sizeof chunk->put_off);
    while (phase.edge_count > 0) {
        const uint32_t root_count = hook_nodes(phase, job.chosen);
        spread_numbers(phase);
        clear_lightest(chunk, root_count);
        phase.edge_count = contract(phase);
        phase.inner_count = root_count;
    }
}
