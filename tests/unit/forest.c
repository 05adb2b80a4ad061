#include "base/memory.h"
#include "base/union_find.h"
#include "forest/methods/chunk.h"
#include "forest/methods/forest_methods.h"
#include "forest/methods/kkt/path_maxima.h"
#include "forest/total.h"

#include "support/check.h"
#include "support/statistics.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum weights {
    ALL_EQUAL,
    FEW_VALUES,
    ANY_INTEGER,
    NEAR_THE_LIMITS,
    SHORT_DECIMALS,
    LONG_REALS,
    ANY_DECIMAL,
    WEIGHT_KINDS,
};

struct graph {
    vertex_t vertex_count;
    struct edge_list edges;
};

static struct decimal decimal(int128 digits, int64_t exponent) {
    bool rounded = false;
    return decimal_from(digits, (int)exponent, &rounded);
}

static struct decimal random_weight(struct random *random, enum weights kind) {
    const int64_t sign = between(random, 0, 1) ? 1 : -1;
    const int64_t wide = (int64_t)(random_next(random) >> 1);
    switch (kind) {
    case ALL_EQUAL:
        return decimal(1, 0);
    case FEW_VALUES:
        return decimal(between(random, -2, 2), 0);
    case ANY_INTEGER:
        return decimal(sign * (wide >> between(random, 0, 62)), 0);
    case NEAR_THE_LIMITS:
        return between(random, 0, 9) ? decimal(sign * (INT64_MAX - between(random, 0, 3)), 0)
                                     : decimal(5 * sign, -1);
    case SHORT_DECIMALS:
        return decimal(between(random, -2000, 2000), between(random, -3, 0));
    case LONG_REALS:
        return decimal(sign * (wide % 100000000000000000), between(random, -20, -15));
    default:
        return decimal(sign * (wide >> between(random, 0, 62)), between(random, -330, 300));
    }
}

// Ends lie anywhere or near each other, and the vertices come into use gradually or all at once.
static struct graph random_graph(struct random *random, int64_t vertex_count, int64_t edge_count,
                                 enum weights kind) {
    struct graph graph = {(vertex_t)vertex_count, {0}};
    const int64_t span = between(random, 0, 2) ? vertex_count : between(random, 1, 9);
    const bool growing = between(random, 0, 1);
    for (int64_t edge = 0; edge < edge_count; edge++) {
        const int64_t from =
            growing ? edge * vertex_count / edge_count : between(random, 0, vertex_count - 1);
        const int64_t to = between(random, MAX(0, from - span), from);
        CHECK_OK(edge_list_push(&graph.edges, (struct vertex_pair){(vertex_t)from, (vertex_t)to},
                                random_weight(random, kind)));
    }
    return graph;
}

struct numbered_weight {
    struct decimal weight;
    size_t index;
};

static int compare_numbered(const void *left, const void *right) {
    const struct numbered_weight *a = left, *b = right;
    const int order = decimal_compare(a->weight, b->weight);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

// Writes the indexes of the forest's edges, and returns their number.
static size_t plain_kruskal(const struct graph *graph, bool heaviest, size_t *chosen) {
    const size_t count = graph->edges.count;
    struct numbered_weight *order = calloc(count + 1, sizeof *order);
    uint32_t *sets = calloc(graph->vertex_count, sizeof *sets);
    CHECK(order && sets);
    for (size_t index = 0; index < count; index++) {
        order[index] = (struct numbered_weight){edge_weight(&graph->edges, index), index};
        order[index].weight.digits *= heaviest ? -1 : 1;
    }
    qsort(order, count, sizeof *order, compare_numbered);
    sets_reset(sets, graph->vertex_count);
    size_t size = 0;
    for (size_t rank = 0; rank < count; rank++) {
        const struct vertex_pair ends = graph->edges.ends[order[rank].index];
        if (sets_join(sets, ends.from, ends.to))
            chosen[size++] = order[rank].index;
    }
    free(order);
    free(sets);
    return size;
}

// Solves when the forest asks for it, and now and then besides.
static void feed(struct random *random, struct forest *forest, const struct graph *graph) {
    const struct edge_list *edges = &graph->edges;
    const bool solves_early = between(random, 0, 1);
    for (size_t begin = 0; begin < edges->count;) {
        const size_t wanted = (size_t)between(random, 0, (int64_t)edges->count / 8 + 1);
        struct edge_list batch = {0};
        for (; batch.count < wanted && begin < edges->count; begin++)
            CHECK_OK(edge_list_push(&batch, edges->ends[begin], edge_weight(edges, begin)));
        CHECK_OK(forest_add(forest, &batch, graph->vertex_count));
        edge_list_free(&batch);
        if (forest_is_crowded(forest) || (solves_early && between(random, 0, 5) == 0))
            CHECK_OK(forest_solve(forest));
    }
    CHECK_OK(forest_finish(forest));
}

static void check_methods(struct random *random, struct graph graph, enum forest_method last) {
    const bool heaviest = between(random, 0, 1);
    size_t *chosen = calloc(graph.vertex_count, sizeof *chosen);
    CHECK(chosen);
    const size_t size = plain_kruskal(&graph, heaviest, chosen);
    for (enum forest_method method = FOREST_AUTO; method <= last; method++) {
        struct forest forest = {method, heaviest, .seed = random_next(random)};
        feed(random, &forest, &graph);
        CHECK(forest_size(&forest) == size);
        for (size_t index = 0; index < size; index++) {
            const struct vertex_pair ends = graph.edges.ends[chosen[index]];
            const struct decimal weight = edge_weight(&graph.edges, chosen[index]);
            CHECK(forest_ends(&forest, index).from == ends.from);
            CHECK(forest_ends(&forest, index).to == ends.to);
            CHECK(forest_weight(&forest, index).digits == weight.digits);
            CHECK(forest_weight(&forest, index).exponent == weight.exponent);
        }
        forest_free(&forest);
    }
    free(chosen);
    edge_list_free(&graph.edges);
}

static enum weights any_weights(struct random *random) {
    return (enum weights)between(random, 0, WEIGHT_KINDS - 1);
}

static void methods_agree_on_small_graphs(struct random *random) {
    const int64_t n = between(random, 1, 1 << between(random, 1, 9));
    const int64_t m = between(random, 0, n << between(random, 0, 4));
    check_methods(random, random_graph(random, n, m, any_weights(random)), FOREST_PRIM);
}

static void methods_agree_on_large_graphs(struct random *random) {
    const int64_t m = between(random, 70000, 100000), n = m >> between(random, 0, 5);
    check_methods(random, random_graph(random, n, m, any_weights(random)), FOREST_PRIM);
}

// Chunks must be right on any graph, not only on those for which they are chosen.
static void chunks_agree_with_kruskal(struct random *random) {
    const size_t m = (size_t)between(random, 1, 3 * (int64_t)CHUNK_EDGES);
    const int64_t n = (int64_t)(m >> between(random, 0, 3)) + 2;
    const int64_t span = between(random, 1, 1 + ((n - 2) >> between(random, 0, 16)));
    const int key_shift = (int)between(random, 1, 63);
    const bool at_both_extremes = between(random, 0, 3) == 0;
    struct pool pool = {0};
    struct forest_job job = {
        pool_array(&pool, m, sizeof(struct keyed)), m, m, (vertex_t)n, 0, NULL};
    struct forest_job plain = job;
    plain.edges = pool_array(&pool, m, sizeof(struct keyed));
    CHECK(!pool.failed);
    for (size_t at = 0; at < m; at++) {
        const int64_t from = (int64_t)at * n / (int64_t)m;
        const int64_t to = (from + between(random, 1, span)) % n;
        uint64_t key = random_next(random) >> key_shift;
        if (at_both_extremes && at % 2 == 0)
            key = INFINITE_KEY - 1 - key;
        job.edges[at] = plain.edges[at] = keyed_edge(key, (vertex_t)from, (vertex_t)to);
    }
    CHECK_OK(local_boruvka_forest(&job));
    CHECK_OK(kruskal_forest(&plain));
    CHECK(job.count == plain.count &&
          !memcmp(job.edges, plain.edges, job.count * sizeof *job.edges));
    pool_release(&pool);
}

static void a_long_stream_is_held_in_bounded_memory(struct random *random) {
    struct graph graph = random_graph(random, 1000, 20000, any_weights(random));
    struct forest once = {0}, repeated = {0};
    feed(random, &once, &graph);
    for (int repeat = 0; repeat < 40; repeat++) {
        CHECK_OK(forest_add(&repeated, &graph.edges, graph.vertex_count));
        if (forest_is_crowded(&repeated))
            CHECK_OK(forest_solve(&repeated));
    }
    CHECK_OK(forest_solve(&repeated));
    CHECK(repeated.edge_capacity < 25 * graph.edges.count);
    CHECK(forest_size(&repeated) == forest_size(&once));
    CHECK(!memcmp(repeated.held.edges, once.held.edges, forest_size(&once) * sizeof(struct keyed)));
    forest_free(&once);
    forest_free(&repeated);
    edge_list_free(&graph.edges);
}

// The light edges of a level are dominated by the tosses of a fair coin until n heads, which have
// mean and variance 2n.
static void light_edges_stay_within_the_sampling_bound(struct random *random) {
    const int64_t n = between(random, 4000, 20000);
    struct graph graph = {(vertex_t)n, {0}};
    for (int64_t edge = 0; edge < 6 * n; edge++) {
        const struct vertex_pair ends = {(vertex_t)(edge % n), (vertex_t)between(random, 0, n - 1)};
        CHECK_OK(edge_list_push(&graph.edges, ends, random_weight(random, ANY_INTEGER)));
    }
    struct forest forest = {FOREST_KKT, .seed = random_next(random), .monitor = fresh_monitor()};
    CHECK_OK(forest_add(&forest, &graph.edges, graph.vertex_count));
    CHECK_OK(forest_solve(&forest));
    const int depth = (int)recorded("depth");
    CHECK(depth >= 1 && pow(8, depth) <= (double)n);
    CHECK(recorded("level_0_vertices") <= (double)n / 8);
    CHECK(recorded("level_0_edges") > 10 * recorded("level_0_light_edges"));
    for (int level = 0; level < depth; level++) {
        const double bound = 2 * recorded("level_%d_vertices", level);
        CHECK(recorded("level_%d_light_edges", level) <= bound + 7 * sqrt(bound));
    }
    forest_free(&forest);
    edge_list_free(&graph.edges);
}

// An edge is heavy if and only if lighter edges of the forest join its ends.
static void verification_drops_just_the_heavy_edges(struct random *random) {
    const vertex_t n = (vertex_t)between(random, 2, 1 << between(random, 1, 11));
    const size_t m = (size_t)between(random, 1, 5 * (int64_t)n);
    const int64_t span = between(random, 0, 1) ? n - 1 : MIN(n - 1, 3);
    const int64_t top_key = 1 << between(random, 0, 20);
    struct pool pool = {0};
    struct keyed *edges = pool_array(&pool, m, sizeof *edges);
    struct keyed *order = pool_array(&pool, m, sizeof *order);
    bool *in_forest = pool_array(&pool, m, sizeof(bool)),
         *light = pool_array(&pool, m, sizeof(bool));
    uint32_t *sets = pool_array(&pool, n, sizeof *sets);
    CHECK(!pool.failed);
    sets_reset(sets, n);
    for (size_t at = 0; at < m; at++) {
        const vertex_t from = (vertex_t)between(random, 0, n - 1);
        const vertex_t to = (from + (vertex_t)between(random, 1, at < m / 2 ? span : n - 1)) % n;
        edges[at] = keyed_edge((uint64_t)between(random, 0, top_key), from, to);
        order[at] = (struct keyed){edges[at].key, at};
        in_forest[at] = between(random, 0, 3) && sets_join(sets, from, to);
    }
    CHECK_OK(sort_keyed(order, m));
    sets_reset(sets, n);
    for (size_t rank = 0; rank < m; rank++) {
        const size_t at = order[rank].value;
        light[at] = sets_find(sets, edge_from(edges[at])) != sets_find(sets, edge_to(edges[at]));
        if (in_forest[at])
            sets_join(sets, edge_from(edges[at]), edge_to(edges[at]));
    }

    struct minor graph, forest;
    CHECK_OK(minor_create(&graph, n, edges, m, NULL));
    CHECK_OK(minor_create(&forest, n, edges, m, in_forest));
    CHECK_OK(drop_heavy_edges(&graph, &forest));
    size_t kept = 0;
    for (size_t at = 0; at < m; at++)
        CHECK(!light[at] || (kept < graph.count && graph.origins[kept++] == at));
    CHECK(kept == graph.count);
    minor_free(&graph);
    minor_free(&forest);
    pool_release(&pool);
}

// A path of small weights, and of others of any size that cancel in pairs.
static void totals_survive_cancellation(struct random *random) {
    struct edge_list path = {0};
    int128 thousandths = 0;
    for (vertex_t at = 0, end = (vertex_t)between(random, 0, 60); at < end; at += 3) {
        struct decimal wild = random_weight(random, any_weights(random));
        const struct decimal tame =
            random_weight(random, between(random, 0, 1) ? SHORT_DECIMALS : NEAR_THE_LIMITS);
        thousandths += tame.digits * power_of_ten(tame.exponent + 3);
        CHECK_OK(edge_list_push(&path, (struct vertex_pair){at, at + 1}, wild));
        CHECK_OK(edge_list_push(&path, (struct vertex_pair){at + 1, at + 2}, tame));
        wild.digits = -wild.digits;
        CHECK_OK(edge_list_push(&path, (struct vertex_pair){at + 2, at + 3}, wild));
    }
    struct forest forest = {.heaviest = between(random, 0, 1)};
    CHECK_OK(forest_add(&forest, &path, (vertex_t)path.count + 1));
    CHECK_OK(forest_solve(&forest));
    const struct forest_total total = forest_total(&forest);
    CHECK(total.exponent >= -3 && total.digits * power_of_ten(total.exponent + 3) == thousandths);
    forest_free(&forest);
    edge_list_free(&path);
}

int main(void) {
    RUN(methods_agree_on_small_graphs, 300);
    RUN(methods_agree_on_large_graphs, 6);
    RUN(chunks_agree_with_kruskal, 15);
    RUN(a_long_stream_is_held_in_bounded_memory, 3);
    RUN(light_edges_stay_within_the_sampling_bound, 6);
    RUN(verification_drops_just_the_heavy_edges, 300);
    RUN(totals_survive_cancellation, 300);
    return 0;
}
