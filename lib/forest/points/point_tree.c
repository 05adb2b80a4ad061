#include "forest/points/point_tree.h"

#include "base/threads.h"
#include "forest/points/distinct_points.h"
#include "forest/points/point_methods.h"

#include <string.h>

enum {
    // Boruvka's phases take as long as Prim's algorithm needs for this many times the blocks of one
    // search from each point. Checked on uniform and clustered points in 12 to 100 dimensions.
    SEARCH_COST_FACTOR = 8,
    MEASURING_GRAIN = 1 << 14,
};

bool point_tree_applies(const struct forest *settings) {
    return settings->method == FOREST_AUTO || settings->method == FOREST_PRIM ||
           (settings->method == FOREST_BORUVKA && !settings->heaviest);
}

// Prim's algorithm measures each point against half of all blocks.
static bool tree_pays(struct kd_tree *tree) {
    return SEARCH_COST_FACTOR * kd_search_cost(tree) < (double)tree->levels[0].blocks / 2;
}

static enum status find_edges(const struct point_set *points, const struct forest *settings,
                              struct vertex_pair *edges) {
    const struct embedding embedding = embedding_of(points);
    if (settings->method != FOREST_PRIM && !settings->heaviest) {
        struct pool pool = {0};
        struct kd_tree tree;
        enum status status = kd_tree_build(&tree, &embedding, &pool);
        const bool uses_tree =
            status == STATUS_OK && (settings->method == FOREST_BORUVKA || tree_pays(&tree));
        if (uses_tree)
            status = kd_boruvka(&tree, settings->monitor, edges);
        pool_release(&pool);
        if (uses_tree || status != STATUS_OK)
            return status;
    }
    return all_pairs_prim(&embedding, settings->heaviest, settings->monitor, edges);
}

// A copy hangs from the first point at its place, which also wins every tie for both. That is not
// so under a rounded metric, where other points may lie at 0 too, nor in the heaviest tree.
static enum status find_edges_of_distinct(const struct point_set *points,
                                          const struct forest *settings,
                                          struct vertex_pair *edges) {
    if (points->metric != METRIC_EUCLIDEAN || settings->heaviest)
        return find_edges(points, settings, edges);
    struct pool pool = {0};
    struct distinct_points distinct;
    enum status status = find_distinct_points(points, &pool, &distinct, edges);
    const vertex_t count = distinct.points.count;
    edges += points->count - count;
    if (status == STATUS_OK && count > 1)
        status = find_edges(&distinct.points, settings, edges);
    for (size_t at = 0; status == STATUS_OK && distinct.numbers && at + 1 < count; at++)
        edges[at] =
            (struct vertex_pair){distinct.numbers[edges[at].from], distinct.numbers[edges[at].to]};
    pool_release(&pool);
    return status;
}

struct edge_ordering {
    const struct point_set *points;
    uint64_t flip; // all ones for the heaviest first
    struct vertex_pair *edges;
    double *lengths;
    struct keyed *items;
};

static inline struct vertex_pair unpacked(uint64_t ends) {
    return (struct vertex_pair){(vertex_t)(ends >> 32), (vertex_t)ends};
}

static void key_by_ends(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct edge_ordering *work = context;
    for (size_t at = begin; at < end; at++)
        work->items[at] =
            (struct keyed){(uint64_t)work->edges[at].from << 32 | work->edges[at].to, 0};
}

// Doubles that are not negative are in the order of their bits.
static void key_by_length(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct edge_ordering *work = context;
    for (size_t at = begin; at < end; at++) {
        if (at + PREFETCH_EDGES < end)
            __builtin_prefetch(
                point_at(work->points, unpacked(work->items[at + PREFETCH_EDGES].key).to));
        const double length = point_distance(work->points, unpacked(work->items[at].key));
        uint64_t bits;
        memcpy(&bits, &length, sizeof bits);
        work->items[at] = (struct keyed){bits ^ work->flip, work->items[at].key};
    }
}

static void unpack_items(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct edge_ordering *work = context;
    for (size_t at = begin; at < end; at++) {
        const uint64_t bits = work->items[at].key ^ work->flip;
        memcpy(&work->lengths[at], &bits, sizeof bits);
        work->edges[at] = unpacked(work->items[at].value);
    }
}

enum status point_tree(const struct point_set *points, const struct forest *settings,
                       struct vertex_pair *edges, double *lengths) {
    if (points->count < 2)
        return STATUS_OK;
    TRY(find_edges_of_distinct(points, settings, edges));
    const size_t count = points->count - 1;
    struct edge_ordering work = {points, settings->heaviest ? UINT64_MAX : 0, edges,
                                 .items = memory_array(2 * count, sizeof *work.items)};
    work.lengths = lengths;
    if (!work.items)
        return STATUS_NO_MEMORY;
    parallel_ranges(count, MEASURING_GRAIN, key_by_ends, &work);
    sort_keyed_using(work.items, count, work.items + count);
    parallel_ranges(count, MEASURING_GRAIN, key_by_length, &work);
    sort_keyed_using(work.items, count, work.items + count);
    parallel_ranges(count, MEASURING_GRAIN, unpack_items, &work);
    memory_free(work.items);
    return STATUS_OK;
}
