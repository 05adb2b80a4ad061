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
    // A group's vectors, and those of its children, fit the first-level cache together.
    GROUP_VERTICES = 64,
    GROUP_ARCS = 256,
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
    size_t count;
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

void sweep_create(struct sweep *sweep, const struct digraph *dag, const vertex_t *horizons,
                  struct pool *pool) {
    const size_t count = (size_t)dag->vertex_count + 1, word_count = word_count_for(count);
    *sweep = (struct sweep){.dag = dag, .horizons = horizons, .cpu = cpu_level()};
    sweep->slot_of = pool_zeroed(pool, count, sizeof *sweep->slot_of);
    sweep->vectors = pool_zeroed(pool, FIRST_FREE_SLOT + count, sizeof *sweep->vectors);
    sweep->free_slots = pool_zeroed(pool, count, sizeof *sweep->free_slots);
    sweep->pending = pool_zeroed(pool, word_count, sizeof *sweep->pending);
    sweep->is_busy = pool_zeroed(pool, word_count + sizeof(uint64_t), sizeof *sweep->is_busy);
}

size_t sweep_bytes(const struct digraph *dag) {
    return ((size_t)dag->vertex_count + 1) * (sizeof(union lanes) + 2 * sizeof(uint32_t));
}

static ALWAYS_INLINE uint32_t next_free_slot(const struct sweep *sweep) {
    return sweep->free_slots[sweep->pending_count] ^ (FIRST_FREE_SLOT + sweep->pending_count);
}

static ALWAYS_INLINE void release_slot(struct sweep *sweep, vertex_t vertex) {
    const uint32_t top = --sweep->pending_count;
    sweep->free_slots[top] = sweep->slot_of[vertex] ^ (FIRST_FREE_SLOT + top);
    sweep->slot_of[vertex] = SLOT_NONE;
}

// Makes the vertex pending unless it is excluded, and returns its slot. A new slot is not cleared.
static ALWAYS_INLINE uint32_t claim_slot(struct sweep *sweep, vertex_t vertex) {
    const uint32_t is_new = sweep->slot_of[vertex] == SLOT_NONE;
    const uint32_t slot = sweep->slot_of[vertex] |= next_free_slot(sweep) & -is_new;
    sweep->pending_count += is_new;
    sweep->pending[vertex / WORD_BITS] |= (uint64_t)is_new << vertex % WORD_BITS;
    sweep->is_busy[vertex / WORD_BITS] = 1;
    return slot;
}

void sweep_add(struct sweep *sweep, struct sweep_source source, vertex_t vertex) {
    const union lanes *before = &sweep->vectors[sweep->slot_of[vertex]];
    union lanes *lanes = &sweep->vectors[claim_slot(sweep, vertex)];
    if (lanes != before)
        *lanes = (union lanes){0};
    if (sweep->kind == LANES_OF_BITS)
        bit_set(lanes->words, source.lane);
    else if (lanes->ranks[source.lane] < source.rank)
        lanes->ranks[source.lane] = source.rank;
    sweep->cursor = MIN(sweep->cursor, vertex / WORD_BITS);
}

// Moves the cursor to the first word with a pending vertex, but not past `last`.
static ALWAYS_INLINE void skip_idle_words(struct sweep *sweep, size_t last) {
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

static ALWAYS_INLINE void merge(enum lane_kind kind, const union lanes *a, const union lanes *b,
                                union lanes *result) {
    if (kind == LANES_OF_BITS) {
#pragma GCC ivdep
        for (size_t i = 0; i < LANE_WORDS; i++)
            result->words[i] = a->words[i] | b->words[i];
    } else {
#pragma GCC ivdep
        for (size_t i = 0; i < RANK_LANES; i++)
            result->ranks[i] = MAX(a->ranks[i], b->ranks[i]);
    }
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

// Takes the first pending vertices below `stop` that can be visited together.
static ALWAYS_INLINE void take_group(struct sweep *sweep, vertex_t stop,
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
}

static ALWAYS_INLINE void follow_arcs(struct sweep *sweep, enum lane_kind kind,
                                      struct gathered_arcs *arcs) {
    size_t count = 0;
    for (size_t arc = 0; arc < arcs->count; arc++) {
        const vertex_t head = arcs->heads[count] = arcs->heads[arc];
        arcs->tail_slots[count] = arcs->tail_slots[arc];
        count += (head < sweep->end) & !sweep_excludes(sweep, MIN(head, sweep->end));
    }
    uint32_t old_slots[GROUP_ARCS + SPARE_HEADS], slots[GROUP_ARCS + SPARE_HEADS];
    for (size_t arc = 0; arc < count; arc++) {
        old_slots[arc] = sweep->slot_of[arcs->heads[arc]];
        slots[arc] = claim_slot(sweep, arcs->heads[arc]);
        __builtin_prefetch(&sweep->vectors[slots[arc]]);
    }
    for (size_t arc = 0; arc < count; arc++)
        merge(kind, &sweep->vectors[old_slots[arc]], &sweep->vectors[arcs->tail_slots[arc]],
              &sweep->vectors[slots[arc]]);
    sweep->work += arcs->count;
    arcs->count = 0;
}

// Passes the group's vectors on to its children.
static ALWAYS_INLINE void pass_on(struct sweep *sweep, const struct digraph *dag,
                                  enum lane_kind kind, const struct visited_group *group) {
    struct gathered_arcs arcs;
    arcs.count = 0;
    for (size_t index = 0; index < group->count; index++) {
        const uint32_t *range = &dag->first[group->vertices[index]];
        size_t arc = range[0], left = range[1] - arc;
        do {
            const size_t taken = MIN(left, (size_t)SPARE_HEADS);
            memcpy(arcs.heads + arcs.count, dag->heads + arc, SPARE_HEADS * sizeof(vertex_t));
            for (size_t i = 0; i < SPARE_HEADS; i++)
                arcs.tail_slots[arcs.count + i] = group->slots[index];
            arcs.count += taken;
            arc += taken;
            left -= taken;
            if (arcs.count >= GROUP_ARCS)
                follow_arcs(sweep, kind, &arcs);
        } while (left > 0);
    }
    follow_arcs(sweep, kind, &arcs);
}

static ALWAYS_INLINE uint64_t visit_with(struct sweep *shared, enum lane_kind kind,
                                         struct visit_request request) {
    // Local copies stay in registers, whatever is stored through their pointers.
    struct sweep sweep = *shared;
    const struct digraph dag = *sweep.dag;
    struct visited_group group;
    uint64_t total = 0;
    while (sweep.pending_count > 0 && (take_group(&sweep, request.stop, &group), group.count > 0)) {
        for (size_t index = 0; index < group.count; index++) {
            const vertex_t vertex = group.vertices[index];
            group.slots[index] = sweep.slot_of[vertex];
            __builtin_prefetch(&sweep.vectors[group.slots[index]]);
            __builtin_prefetch(&dag.heads[dag.first[vertex]]);
            if (request.purpose == VISIT_TO_WEIGH)
                __builtin_prefetch(&request.weights[vertex]);
        }
        for (size_t index = 0; request.purpose == VISIT_TO_WEIGH && index < group.count; index++)
            total += source_count(kind, &sweep.vectors[group.slots[index]]) *
                     request.weights[group.vertices[index]];
        for (size_t index = 0; request.purpose == VISIT_TO_COPY && index < group.count; index++)
            request.square[group.vertices[index] % WORD_BITS] = sweep.vectors[group.slots[index]];
        pass_on(&sweep, &dag, kind, &group);
        for (size_t index = 0; index < group.count; index++)
            release_slot(&sweep, group.vertices[index]);
        sweep.work += group.count;
    }
    shared->cursor = sweep.cursor;
    shared->work = sweep.work;
    shared->pending_count = sweep.pending_count;
    return total;
}

static ALWAYS_INLINE uint64_t visit_portably(struct sweep *sweep,
                                             const struct visit_request *request) {
    return sweep->kind == LANES_OF_BITS ? visit_with(sweep, LANES_OF_BITS, *request)
                                        : visit_with(sweep, LANES_OF_RANKS, *request);
}

#ifdef __x86_64__
TARGET_AVX2 static uint64_t visit_avx2(struct sweep *sweep, const struct visit_request *request) {
    return visit_portably(sweep, request);
}

TARGET_AVX512 static uint64_t visit_avx512(struct sweep *sweep,
                                           const struct visit_request *request) {
    return visit_portably(sweep, request);
}
#endif

static uint64_t visit(struct sweep *sweep, const struct visit_request *request) {
#ifdef __x86_64__
    if (sweep->cpu >= CPU_AVX2)
        return sweep->cpu == CPU_AVX2 ? visit_avx2(sweep, request) : visit_avx512(sweep, request);
#endif
    return visit_portably(sweep, request);
}

vertex_t sweep_advance(struct sweep *sweep, vertex_t stop) {
    visit(sweep, &(struct visit_request){VISIT_ONLY, .stop = stop});
    return sweep->horizons[stop];
}

uint64_t sweep_weigh(struct sweep *sweep, const uint32_t *weights) {
    return visit(sweep, &(struct visit_request){VISIT_TO_WEIGH, sweep->end, .weights = weights});
}

size_t sweep_next_word(struct sweep *sweep, union lanes square[WORD_BITS]) {
    skip_idle_words(sweep, SIZE_MAX);
    const size_t word = sweep->cursor;
    const vertex_t stop = (vertex_t)MIN((word + 1) * WORD_BITS, sweep->end);
    visit(sweep, &(struct visit_request){VISIT_TO_COPY, stop, .square = square});
    return word;
}
