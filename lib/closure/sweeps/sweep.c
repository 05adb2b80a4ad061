// The pending vertices are visited in ascending order, so each has heard from all its parents by
// then. A sweep costs what it reaches, and a byte for every 64 other vertices. Slots are reused
// last in, first out, so the vectors in use stay in the cache even where the graph does not.
//
// Visiting one vertex at a time would wait for five cache misses in a row, and mispredict the end
// of every list of arcs. So the pending vertices below the first one's horizon, between which there
// is no path, are visited as a group. Each step is a loop over the whole group, which has no branch
// on the data and prefetches for the next step.
#include "closure/sweeps/sweep.h"

#include <string.h>

enum {
    // Enough to keep the memory system busy, and few enough for the first-level cache to hold what
    // is prefetched.
    GROUP_VERTICES = 64,
    GROUP_ARCS = 256,
    // 4 MB, which cost nothing until they are touched, spare a small job the copying of growth.
    FIRST_VECTORS = 1 << 15,
    TAKEN_AT_ONCE = 4, // bits of a word, set or not, for one test whether it has more
};

// What to do with the vector of each visited vertex, besides passing it on.
enum visit_purpose {
    VISIT_ONLY,
    VISIT_TO_WEIGH,
    VISIT_TO_COPY,
};

struct visit_request {
    enum visit_purpose purpose;
    vertex_t stop;
    const uint32_t *weights;
    union lanes *square;
};

struct visited_group {
    size_t count;
    vertex_t vertices[GROUP_VERTICES + WORD_BITS + TAKEN_AT_ONCE];
    uint32_t slots[GROUP_VERTICES + WORD_BITS];
};

// Arcs from a group, laid end to end.
struct gathered_arcs {
    vertex_t heads[GROUP_ARCS + SPARE_HEADS];
    uint32_t tail_slots[GROUP_ARCS + SPARE_HEADS];
};

void find_horizons(const struct digraph *dag, vertex_t *horizons) {
    vertex_t horizon = horizons[dag->vertex_count] = dag->vertex_count;
    for (vertex_t tail = dag->vertex_count; tail-- > 0;) {
        for (uint32_t arc = dag->first[tail]; arc < dag->first[tail + 1]; arc++)
            horizon = MIN(horizon, dag->heads[arc]);
        horizons[tail] = horizon;
    }
}

void sweep_create(struct lane_sweep *sweep, const struct digraph *dag, const vertex_t *horizons,
                  struct pool *pool) {
    const size_t count = (size_t)dag->vertex_count + 1, word_count = word_count_for(count);
    *sweep = (struct lane_sweep){.dag = dag, .horizons = horizons, .cpu = cpu_level()};
    sweep->slot_of = pool_zeroed(pool, count, sizeof *sweep->slot_of);
    sweep->vector_capacity = FIRST_FREE_SLOT + MIN(count, (size_t)FIRST_VECTORS);
    sweep->vectors = memory_array(sweep->vector_capacity, sizeof *sweep->vectors);
    if (sweep->vectors)
        sweep->vectors[SLOT_NONE] = sweep->vectors[SLOT_EXCLUDED] = (union lanes){0};
    else
        pool->failed = true;
    sweep->free_slots = pool_zeroed(pool, count, sizeof *sweep->free_slots);
    sweep->pending = pool_zeroed(pool, word_count, sizeof *sweep->pending);
    sweep->is_busy = pool_zeroed(pool, word_count + sizeof(uint64_t), sizeof *sweep->is_busy);
}

void sweep_free(struct lane_sweep *sweep) {
    memory_free(sweep->vectors);
}

// The slots ever used are the lowest ones, as many as were ever pending at once.
bool sweep_reserve(struct lane_sweep *sweep, size_t count) {
    const size_t most = MIN(sweep->pending_count + count, (size_t)sweep->dag->vertex_count);
    if (FIRST_FREE_SLOT + most > sweep->vector_capacity && !sweep->is_out_of_memory)
        sweep->is_out_of_memory = !memory_reserve(&sweep->vectors, &sweep->vector_capacity,
                                                  FIRST_FREE_SLOT + most, sizeof *sweep->vectors);
    return !sweep->is_out_of_memory;
}

size_t sweep_bytes(const struct digraph *dag) {
    return ((size_t)dag->vertex_count + 1) * (sizeof(union lanes) + 2 * sizeof(uint32_t));
}

static ALWAYS_INLINE uint32_t next_free_slot(const struct lane_sweep *sweep) {
    return sweep->free_slots[sweep->pending_count] ^ (FIRST_FREE_SLOT + sweep->pending_count);
}

static ALWAYS_INLINE void release_slot(struct lane_sweep *sweep, vertex_t vertex) {
    const uint32_t top = --sweep->pending_count;
    sweep->free_slots[top] = sweep->slot_of[vertex] ^ (FIRST_FREE_SLOT + top);
    sweep->slot_of[vertex] = SLOT_NONE;
}

// Makes the vertex pending unless it is excluded, and returns its slot. A new slot is not cleared.
static ALWAYS_INLINE uint32_t claim_slot(struct lane_sweep *sweep, vertex_t vertex) {
    const uint32_t is_new = sweep->slot_of[vertex] == SLOT_NONE;
    const uint32_t slot = sweep->slot_of[vertex] |= next_free_slot(sweep) & -is_new;
    sweep->pending_count += is_new;
    sweep->pending[vertex / WORD_BITS] |= (uint64_t)is_new << vertex % WORD_BITS;
    sweep->is_busy[vertex / WORD_BITS] = 1;
    return slot;
}

// A line at a time: for more, compilers use a string instruction that is slow to start.
static ALWAYS_INLINE void clear_lanes(union lanes *lanes) {
    for (size_t offset = 0; offset < sizeof *lanes; offset += _Alignof(union lanes))
        memset((char *)lanes + offset, 0, _Alignof(union lanes));
}

void sweep_add(struct lane_sweep *sweep, struct sweep_source source, vertex_t vertex) {
    if (!sweep_reserve(sweep, 1))
        return;
    const union lanes *before = &sweep->vectors[sweep->slot_of[vertex]];
    union lanes *lanes = &sweep->vectors[claim_slot(sweep, vertex)];
    if (lanes != before)
        clear_lanes(lanes);
    if (sweep->kind == LANES_OF_BITS)
        bit_set(lanes->words, source.lane);
    else if (lanes->ranks[source.lane] < source.rank)
        lanes->ranks[source.lane] = source.rank;
    sweep->cursor = MIN(sweep->cursor, vertex / WORD_BITS);
}

// Moves the cursor to the first word with a pending vertex, but not past `last`.
static ALWAYS_INLINE void skip_idle_words(struct lane_sweep *sweep, size_t last) {
    while (sweep->cursor < last && !sweep->pending[sweep->cursor]) {
        sweep->is_busy[sweep->cursor] = 0;
        uint64_t flags;
        while (memcpy(&flags, sweep->is_busy + sweep->cursor, sizeof flags),
               !flags && sweep->cursor + sizeof flags <= last)
            sweep->cursor += sizeof flags;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
        flags = __builtin_bswap64(flags);
#endif
        sweep->cursor =
            flags ? MIN(sweep->cursor + (unsigned)__builtin_ctzll(flags) / 8, last) : last;
    }
}

static ALWAYS_INLINE void prefetch_lanes(const union lanes *lanes) {
    for (size_t offset = 0; offset < sizeof *lanes; offset += _Alignof(union lanes))
        __builtin_prefetch((const char *)lanes + offset);
}

static ALWAYS_INLINE void merge(enum lane_kind kind, union lanes *restrict into,
                                const union lanes *restrict from) {
    if (kind == LANES_OF_BITS)
        for (size_t i = 0; i < LANE_WORDS; i++)
            into->words[i] |= from->words[i];
    else
        for (size_t i = 0; i < RANK_LANES; i++)
            into->ranks[i] = MAX(into->ranks[i], from->ranks[i]);
}

static ALWAYS_INLINE uint64_t source_count(enum lane_kind kind, const union lanes *lanes) {
    uint32_t count = 0;
    if (kind == LANES_OF_BITS)
        for (size_t i = 0; i < LANE_WORDS; i++)
            count += bit_count(lanes->words[i]);
    else
        for (size_t i = 0; i < RANK_LANES; i++)
            count += (uint16_t)lanes->ranks[i];
    return count;
}

// Takes the first pending vertices below `stop` that can be visited together, if there are any.
static ALWAYS_INLINE bool take_group(struct lane_sweep *sweep, vertex_t stop,
                                     struct visited_group *group) {
    skip_idle_words(sweep, SIZE_MAX);
    const size_t first =
        sweep->cursor * WORD_BITS + (unsigned)__builtin_ctzll(sweep->pending[sweep->cursor]);
    const vertex_t bound = MIN(stop, sweep->horizons[first]);
    const size_t last = bound / WORD_BITS;
    size_t count = 0;
    while (first < bound) {
        const vertex_t base = (vertex_t)(sweep->cursor * WORD_BITS);
        const uint64_t beyond = sweep->cursor == last ? UINT64_MAX << bound % WORD_BITS : 0;
        uint64_t bits = sweep->pending[sweep->cursor] & ~beyond;
        sweep->pending[sweep->cursor] &= beyond;
        const size_t end = count + bit_count(bits);
        do {
            for (size_t i = 0; i < TAKEN_AT_ONCE; i++, bits &= bits - 1)
                group->vertices[count++] = base + (unsigned)__builtin_ctzll(bits | 1ULL << 63);
        } while (bits);
        count = end;
        if (beyond || count >= GROUP_VERTICES || count == sweep->pending_count)
            break;
        skip_idle_words(sweep, last);
    }
    group->count = count;
    return count > 0;
}

static ALWAYS_INLINE void follow_arcs(struct lane_sweep *sweep, enum lane_kind kind,
                                      const struct gathered_arcs *arcs, size_t count) {
    // Filtering in place would make each load wait for the stores before it.
    uint16_t live[GROUP_ARCS + SPARE_HEADS], first_seen[GROUP_ARCS + SPARE_HEADS];
    size_t live_count = 0, new_count = 0;
    for (size_t arc = 0; arc < count; arc++) {
        const uint32_t slot = sweep->slot_of[MIN(arcs->heads[arc], sweep->end)];
        live[live_count] = first_seen[new_count] = (uint16_t)arc;
        live_count += slot != SLOT_EXCLUDED;
        new_count += slot == SLOT_NONE;
        prefetch_lanes(&sweep->vectors[slot]);
    }
    if (!sweep_reserve(sweep, new_count))
        return;
    // A local copy stays in registers, whatever is stored through its pointers.
    struct lane_sweep local = *sweep;
    for (size_t index = 0; index < new_count; index++)
        clear_lanes(&local.vectors[claim_slot(&local, arcs->heads[first_seen[index]])]);
    for (size_t index = 0; index < live_count; index++) {
        const size_t arc = live[index];
        merge(kind, &local.vectors[local.slot_of[arcs->heads[arc]]],
              &local.vectors[arcs->tail_slots[arc]]);
    }
    sweep->pending_count = local.pending_count;
    sweep->work += count;
}

// Passes the group's vectors on to its children.
static ALWAYS_INLINE void pass_on(struct lane_sweep *sweep, const struct digraph *dag,
                                  enum lane_kind kind, const struct visited_group *group) {
    struct gathered_arcs arcs;
    size_t count = 0;
    for (size_t index = 0; index < group->count; index++) {
        const uint32_t *range = &dag->first[group->vertices[index]];
        size_t arc = range[0], left = range[1] - arc;
        do {
            const size_t taken = MIN(left, (size_t)SPARE_HEADS);
            memcpy(arcs.heads + count, dag->heads + arc, SPARE_HEADS * sizeof(vertex_t));
            for (size_t i = 0; i < SPARE_HEADS; i++)
                arcs.tail_slots[count + i] = group->slots[index];
            count += taken;
            arc += taken;
            left -= taken;
            if (count >= GROUP_ARCS) {
                follow_arcs(sweep, kind, &arcs, count);
                count = 0;
            }
        } while (left > 0);
    }
    follow_arcs(sweep, kind, &arcs, count);
}

static ALWAYS_INLINE uint64_t visit_group(struct lane_sweep *sweep, enum lane_kind kind,
                                          struct visit_request request,
                                          struct visited_group *group) {
    const struct digraph dag = *sweep->dag;
    for (size_t index = 0; index < group->count; index++) {
        const vertex_t vertex = group->vertices[index];
        group->slots[index] = sweep->slot_of[vertex];
        prefetch_lanes(&sweep->vectors[group->slots[index]]);
        __builtin_prefetch(&dag.heads[dag.first[vertex]]);
        if (request.purpose == VISIT_TO_WEIGH)
            __builtin_prefetch(&request.weights[vertex]);
    }
    pass_on(sweep, &dag, kind, group);
    uint64_t total = 0;
    for (size_t index = 0; index < group->count; index++) {
        const vertex_t vertex = group->vertices[index];
        const union lanes *lanes = &sweep->vectors[group->slots[index]];
        if (request.purpose == VISIT_TO_WEIGH)
            total += source_count(kind, lanes) * request.weights[vertex];
        if (request.purpose == VISIT_TO_COPY)
            request.square[vertex % WORD_BITS] = *lanes;
        release_slot(sweep, vertex);
    }
    sweep->work += group->count;
    return total;
}

static ALWAYS_INLINE uint64_t visit_with(struct lane_sweep *sweep, enum lane_kind kind,
                                         struct visit_request request) {
    // The vertex at the end stands in for all beyond it.
    const uint32_t slot_at_end = sweep->slot_of[sweep->end];
    sweep->slot_of[sweep->end] = SLOT_EXCLUDED;
    struct visited_group group;
    uint64_t total = 0;
    while (sweep->pending_count > 0 && take_group(sweep, request.stop, &group))
        total += visit_group(sweep, kind, request, &group);
    sweep->slot_of[sweep->end] = slot_at_end;
    return total;
}

static ALWAYS_INLINE uint64_t visit_portably(struct lane_sweep *sweep,
                                             const struct visit_request *request) {
    return sweep->kind == LANES_OF_BITS ? visit_with(sweep, LANES_OF_BITS, *request)
                                        : visit_with(sweep, LANES_OF_RANKS, *request);
}

#ifdef __x86_64__
TARGET_AVX2 static uint64_t visit_avx2(struct lane_sweep *sweep,
                                       const struct visit_request *request) {
    return visit_portably(sweep, request);
}

TARGET_AVX512 static uint64_t visit_avx512(struct lane_sweep *sweep,
                                           const struct visit_request *request) {
    return visit_portably(sweep, request);
}
#endif

static uint64_t visit(struct lane_sweep *sweep, const struct visit_request *request) {
#ifdef __x86_64__
    if (sweep->cpu >= CPU_AVX2)
        return sweep->cpu == CPU_AVX2 ? visit_avx2(sweep, request) : visit_avx512(sweep, request);
#endif
    return visit_portably(sweep, request);
}

vertex_t sweep_advance(struct lane_sweep *sweep, vertex_t stop) {
    visit(sweep, &(struct visit_request){VISIT_ONLY, .stop = stop});
    return sweep->horizons[stop];
}

uint64_t sweep_weigh(struct lane_sweep *sweep, vertex_t stop, const uint32_t *weights) {
    return visit(sweep, &(struct visit_request){VISIT_TO_WEIGH, stop, .weights = weights});
}

size_t sweep_next_word(struct lane_sweep *sweep, union lanes square[WORD_BITS]) {
    skip_idle_words(sweep, SIZE_MAX);
    const size_t word = sweep->cursor;
    const vertex_t stop = (vertex_t)MIN((word + 1) * WORD_BITS, sweep->end);
    visit(sweep, &(struct visit_request){VISIT_TO_COPY, stop, .square = square});
    return word;
}
