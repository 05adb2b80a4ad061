// After Chiba and Nishizeki, "Arboricity and subgraph listing algorithms" (1985). The vertices are
// ranked by falling degree, and each edge is kept only as an arc to its end of earlier rank. No
// vertex then has more than sqrt(2m) arcs, and a triangle is found once: from its last vertex u, as
// an arc v -> w between two heads of u. That takes O(m^1.5) time, and mostly touches the hubs,
// which the ranks put side by side in memory.
//
// A triangle is six closed walks. The others use a loop: a_ii^3, and 3 a_ii a_ij^2 for each j.
#include "matrix/sparse/triangles.h"

#include "base/memory.h"
#include "base/threads.h"
#include "graph/digraph.h"

enum {
    GRAIN_VERTICES = 256,
    FETCH_LEAD = 8, // arcs between the two stages of fetching a list that is needed soon
};

struct triangle_search {
    const struct edge_list *arcs;
    vertex_t *rank_of;
    // All that follows is by rank.
    struct digraph graph;
    uint32_t *ends;    // of each vertex's arcs, once parallel ones are merged
    uint16_t *weights; // of the arcs
    uint16_t *loops;
    uint16_t *marks; // for each worker: the weight of the arc from the vertex in hand, or 0
    uint128 *walks;  // for each worker
    atomic_bool is_weighted, too_heavy;
};

// A counting sort. Degrees with repeats may pass the count of vertices, and are cut off there.
static void rank_by_degree(struct triangle_search *search, uint32_t *places) {
    const vertex_t count = search->graph.vertex_count;
    vertex_t *degrees = search->rank_of;
    for (size_t arc = 0; arc < search->arcs->count; arc++)
        degrees[search->arcs->ends[arc].from]++;
    for (vertex_t vertex = 0; vertex < count; vertex++) {
        degrees[vertex] = MIN(degrees[vertex], count - 1);
        places[degrees[vertex]]++;
    }
    for (vertex_t degree = count, start = 0; degree-- > 0;) {
        start += places[degree];
        places[degree] = start;
    }
    for (vertex_t vertex = count; vertex-- > 0;)
        search->rank_of[vertex] = --places[degrees[vertex]];
}

static struct vertex_pair ranked_arc(const struct triangle_search *search, size_t arc) {
    const struct vertex_pair ends = search->arcs->ends[arc];
    return (struct vertex_pair){search->rank_of[ends.from], search->rank_of[ends.to]};
}

// Lists the arcs that are kept, loops among them, without a branch for each.
static size_t keep_arcs(const struct triangle_search *search, struct vertex_pair *kept,
                        uint16_t *weights) {
    const int64_t *digits = search->arcs->digits;
    size_t count = 0;
    for (size_t arc = 0; arc < search->arcs->count; arc++) {
        kept[count] = ranked_arc(search, arc);
        weights[count] = digits ? (uint16_t)digits[arc] : 1;
        count += kept[count].from >= kept[count].to;
    }
    return count;
}

static enum status orient(struct triangle_search *search, struct pool *pool) {
    const size_t most = search->arcs->count + 1;
    struct vertex_pair *kept = pool_array(pool, most, sizeof *kept);
    uint16_t *weights = pool_array(pool, most, sizeof *weights);
    search->weights = pool_array(pool, most, sizeof *weights);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    const size_t count = keep_arcs(search, kept, weights);
    TRY(digraph_build(search->graph.vertex_count, kept, count, &search->graph));
    if (!search->arcs->digits) {
        search->weights = weights;
        return STATUS_OK;
    }
    for (vertex_t vertex = 0; vertex < search->graph.vertex_count; vertex++)
        search->ends[vertex] = search->graph.first[vertex];
    for (size_t arc = 0; arc < count; arc++)
        search->weights[search->ends[kept[arc].from]++] = weights[arc];
    return STATUS_OK;
}

static uint16_t *marks_of(const struct triangle_search *search, unsigned worker) {
    return search->marks + (size_t)worker * search->graph.vertex_count;
}

// Also takes out loops, and arcs of weight 0. What is left over of a list stays unused.
static void merge_parallel_arcs(void *context, size_t begin, size_t end, unsigned worker) {
    struct triangle_search *search = context;
    const struct digraph graph = search->graph;
    uint16_t *marks = marks_of(search, worker), *weights = search->weights;
    bool too_heavy = false, is_weighted = false;
    for (size_t tail = begin; tail < end; tail++) {
        for (uint32_t arc = graph.first[tail]; arc < graph.first[tail + 1]; arc++) {
            uint16_t *mark = &marks[graph.heads[arc]];
            too_heavy |= __builtin_add_overflow(*mark, weights[arc], mark);
        }
        search->loops[tail] = marks[tail];
        marks[tail] = 0;
        uint32_t place = graph.first[tail];
        for (uint32_t arc = place; arc < graph.first[tail + 1]; arc++) {
            const vertex_t head = graph.heads[place] = graph.heads[arc];
            weights[place] = marks[head];
            is_weighted |= marks[head] > 1;
            place += marks[head] > 0;
            marks[head] = 0;
        }
        search->ends[tail] = place;
    }
    if (too_heavy)
        atomic_store(&search->too_heavy, true);
    if (is_weighted)
        atomic_store(&search->is_weighted, true);
}

// Sums, over the arcs of `middle`, each weight times the mark of its head.
static ALWAYS_INLINE uint64_t weigh_marked(const struct triangle_search *search, vertex_t middle,
                                           const uint16_t *marks, bool is_weighted) {
    const vertex_t *heads = search->graph.heads;
    uint64_t sum = 0;
#pragma GCC unroll 4
    for (size_t arc = search->graph.first[middle]; arc < search->ends[middle]; arc++)
        sum += (uint64_t)marks[heads[arc]] * (is_weighted ? search->weights[arc] : 1U);
    return sum;
}

// The closed walks whose last vertex by rank is `tail`.
static ALWAYS_INLINE uint128 count_from(const struct triangle_search *search, size_t tail,
                                        uint16_t *marks, bool is_weighted) {
    const struct digraph graph = search->graph;
    const uint32_t begin = graph.first[tail], end = search->ends[tail];
    const uint64_t loop = search->loops[tail];
    uint128 walks = (uint128)loop * loop * loop;
    for (uint32_t arc = begin; arc < end; arc++)
        marks[graph.heads[arc]] = search->weights[arc];
    for (size_t arc = begin; arc < end; arc++) {
        if (arc + 2 * FETCH_LEAD < digraph_arc_count(&graph)) {
            __builtin_prefetch(&graph.first[graph.heads[arc + 2 * FETCH_LEAD]]);
            __builtin_prefetch(&search->ends[graph.heads[arc + 2 * FETCH_LEAD]]);
            __builtin_prefetch(&graph.heads[graph.first[graph.heads[arc + FETCH_LEAD]]]);
        }
        const vertex_t middle = graph.heads[arc];
        const uint64_t weight = search->weights[arc];
        walks += (uint128)(6 * weight) * weigh_marked(search, middle, marks, is_weighted);
        walks += (uint128)(3 * weight * weight) * (loop + search->loops[middle]);
    }
    for (uint32_t arc = begin; arc < end; arc++)
        marks[graph.heads[arc]] = 0;
    return walks;
}

static void count_range(void *context, size_t begin, size_t end, unsigned worker) {
    const struct triangle_search *search = context;
    uint16_t *marks = marks_of(search, worker);
    const bool is_weighted = atomic_load(&search->is_weighted);
    uint128 walks = 0;
    for (size_t tail = begin; tail < end; tail++)
        walks += is_weighted ? count_from(search, tail, marks, true)
                             : count_from(search, tail, marks, false);
    search->walks[worker] += walks;
}

static enum status search_triangles(struct triangle_search *search, struct pool *pool,
                                    uint128 *walks) {
    const vertex_t count = search->graph.vertex_count;
    search->rank_of = pool_zeroed(pool, count, sizeof *search->rank_of);
    search->ends = pool_zeroed(pool, count, sizeof *search->ends);
    search->loops = pool_array(pool, count, sizeof *search->loops);
    search->marks = pool_zeroed(pool, (size_t)threads_count() * count, sizeof *search->marks);
    search->walks = pool_zeroed(pool, threads_count(), sizeof *search->walks);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    rank_by_degree(search, search->ends);
    TRY(orient(search, pool));
    parallel_ranges(count, GRAIN_VERTICES, merge_parallel_arcs, search);
    if (atomic_load(&search->too_heavy))
        return STATUS_OVERFLOW;
    parallel_ranges(count, GRAIN_VERTICES, count_range, search);
    *walks = 0;
    for (unsigned worker = 0; worker < threads_count(); worker++)
        *walks += search->walks[worker];
    return STATUS_OK;
}

enum status count_closed_triples(const struct edge_list *arcs, vertex_t vertex_count,
                                 uint128 *walks) {
    for (size_t arc = 0; arcs->digits && arc < arcs->count; arc++)
        if ((uint64_t)arcs->digits[arc] > UINT16_MAX)
            return STATUS_OVERFLOW;
    struct triangle_search search = {.arcs = arcs, .graph.vertex_count = vertex_count};
    struct pool pool = {0};
    const enum status status = search_triangles(&search, &pool, walks);
    digraph_free(&search.graph);
    pool_release(&pool);
    return status;
}
