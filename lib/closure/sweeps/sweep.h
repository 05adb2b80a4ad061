// Follows many searches at once through an acyclic graph whose arcs lead to higher numbers. Each
// vertex that they reach has a vector of 128 bytes, and each search has a lane of it, as in SIMD.
#ifndef EDGEKIT_CLOSURE_SWEEPS_SWEEP_H
#define EDGEKIT_CLOSURE_SWEEPS_SWEEP_H

#include "base/bit_array.h"
#include "base/cpu.h"
#include "base/memory.h"
#include "graph/digraph.h"

enum lane_kind {
    // A lane is a bit, and tells whether one source reaches the vertex.
    LANES_OF_BITS,
    // A lane serves a chain: sources with the ranks 1, 2, ..., each of which reaches the next. It
    // holds the highest rank that reaches the vertex, and so how many of them do (Jagadish, 1990).
    LANES_OF_RANKS,
};

enum {
    // Longer vectors share each step among more sources, but fewer of them fit the cache. At 4
    // million arcs 16 words are a sixth faster than 8 on citations and grids, and 32 no faster.
    LANE_WORDS = 16,
    BIT_LANES = LANE_WORDS * WORD_BITS,
    RANK_LANES = LANE_WORDS * sizeof(uint64_t) / sizeof(int16_t),
    HIGHEST_RANK = INT16_MAX,
};

union lanes {
    _Alignas(64) uint64_t words[LANE_WORDS];
    int16_t ranks[RANK_LANES];
};

struct sweep_source {
    vertex_t vertex;
    uint16_t lane;
    int16_t rank; // unused in a lane of bits
};

// A vertex is pending from when a search reaches it until the sweep visits it, which passes its
// lanes on to its children. Only meanwhile does it hold a slot, the index of its vector.
enum {
    SLOT_NONE,     // its vector is all zero
    SLOT_EXCLUDED, // its vector takes what sweep_add gives an excluded vertex, and is never read
    FIRST_FREE_SLOT,
};

struct lane_sweep {
    _Alignas(64) const struct digraph *dag;
    const vertex_t *horizons;
    enum cpu_level cpu;
    enum lane_kind kind;
    vertex_t end;  // the searches do not go to this vertex or beyond
    size_t cursor; // no word of `pending` before this one has a bit set
    uint64_t work; // vertices visited and arcs followed, ever
    uint32_t *slot_of;
    union lanes *vectors;
    size_t vector_capacity;
    bool is_out_of_memory; // then its results are wrong
    // A stack of the free slots, from `pending_count` up. Entry i is XORed with FIRST_FREE_SLOT +
    // i, so that zeroed memory lists them all.
    uint32_t *free_slots;
    uint32_t pending_count;
    uint64_t *pending; // a bit for each vertex
    uint8_t *is_busy;  // a byte for each word of `pending`; 0 only if the word is
};

// The horizon of v is the least head of an arc from v or a later vertex. Where the vertices are
// numbered by depth, it is about a level ahead. Fills in one more than there are vertices.
void find_horizons(const struct digraph *dag, vertex_t *horizons);

// Failure shows in the pool. The graph may lose arcs between sweeps.
void sweep_create(struct lane_sweep *sweep, const struct digraph *dag, const vertex_t *horizons,
                  struct pool *pool);
void sweep_free(struct lane_sweep *sweep);

// The vectors grow as they are needed. This makes sure of `count` more than are in use.
bool sweep_reserve(struct lane_sweep *sweep, size_t count);

// The most bytes that it will touch.
size_t sweep_bytes(const struct digraph *dag);

// No vertex may be pending.
static inline void sweep_begin(struct lane_sweep *sweep, enum lane_kind kind, vertex_t end) {
    sweep->kind = kind;
    sweep->end = end;
    sweep->cursor = SIZE_MAX;
}

// Between sweeps: the searches will not enter an excluded vertex.
static inline void sweep_exclude(struct lane_sweep *sweep, vertex_t vertex, bool is_excluded) {
    sweep->slot_of[vertex] = is_excluded ? SLOT_EXCLUDED : SLOT_NONE;
}

static inline bool sweep_excludes(const struct lane_sweep *sweep, vertex_t vertex) {
    return sweep->slot_of[vertex] == SLOT_EXCLUDED;
}

// Lets the source's search reach `vertex`, which the sweep has not passed.
void sweep_add(struct lane_sweep *sweep, struct sweep_source source, vertex_t vertex);

// Visits the vertices below `stop`. Returns its horizon: the vertices from `stop` up to that have
// now heard from all their parents.
vertex_t sweep_advance(struct lane_sweep *sweep, vertex_t stop);

// Whether the source's search has reached one of those vertices.
static inline bool sweep_has_reached(const struct lane_sweep *sweep, struct sweep_source source,
                                     vertex_t vertex) {
    const union lanes *lanes = &sweep->vectors[sweep->slot_of[vertex]];
    return sweep->kind == LANES_OF_BITS ? bit_at(lanes->words, source.lane)
                                        : lanes->ranks[source.lane] >= source.rank;
}

// Visits the vertices below `stop`, and returns the sum of each one's weight times the sources that
// reach it.
uint64_t sweep_weigh(struct lane_sweep *sweep, vertex_t stop, const uint32_t *weights);

// With lanes of bits and some vertex pending: visits the next WORD_BITS vertices that hold a
// pending one, and copies the vectors of those reached to `square`. Returns the first one over
// WORD_BITS.
size_t sweep_next_word(struct lane_sweep *sweep, union lanes square[WORD_BITS]);

#endif
