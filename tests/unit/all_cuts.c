// The cactus of all minimum cuts, against an enumeration that knows nothing of its structure.
#include "cut/all_cuts.h"
#include "base/memory.h"
#include "support/check.h"
#include "support/knots.h"
#include "support/networks.h"

#include <stdlib.h>

enum {
    MOST_VERTICES = 48,
    MOST_CUTS = 1 << 12
};

// A side is a bit mask, and the one without vertex 0 stands for its cut.
struct cut_list {
    const struct network *network;
    const struct all_cuts *cuts;
    amount_t value;
    uint64_t sides[MOST_CUTS];
    size_t count;
};

static void add_side(struct cut_list *list, uint64_t side) {
    CHECK(list->count < MOST_CUTS);
    list->sides[list->count++] =
        side & 1 ? side ^ ((1ULL << list->network->vertex_count) - 1) : side;
}

// Places the vertices in turn, while a flow shows that some minimum cut agrees with the placing.
static void enumerate(struct cut_list *list, uint64_t side, vertex_t placed) {
    vertex_t sources[MOST_VERTICES], sinks[MOST_VERTICES];
    struct terminals terminals = {sources, sinks, 0, 0};
    for (vertex_t v = 0; v < placed; v++)
        if (side >> v & 1)
            sinks[terminals.sink_count++] = v;
        else
            sources[terminals.source_count++] = v;
    if (side && plain_max_flow(list->network, &terminals, NULL) > list->value)
        return;
    if (placed < list->network->vertex_count) {
        enumerate(list, side, placed + 1);
        enumerate(list, side | 1ULL << placed, placed + 1);
    } else if (side) {
        add_side(list, side);
    }
}

static bool collect(void *context, const struct stretch *stretches, size_t stretch_count) {
    struct cut_list *list = context;
    uint64_t side = 0;
    for (size_t i = 0; i < stretch_count; i++)
        for (vertex_t at = stretches[i].begin; at < stretches[i].end; at++)
            side |= 1ULL << list->cuts->order[at];
    CHECK(2 * (vertex_t)__builtin_popcountll(side) <= list->network->vertex_count);
    add_side(list, side);
    return true;
}

static int compare_sides(const void *a, const void *b) {
    const uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static void check_most_even(const struct cut_list *expected, const struct all_cuts *cuts) {
    const int n = (int)cuts->vertex_count;
    bool side[MOST_VERTICES];
    CHECK_OK(all_cuts_most_even(cuts, side));
    CHECK(plain_cut(expected->network, side) == cuts->value);
    int size = 0, best = 0;
    for (int v = 0; v < n; v++)
        size += side[v];
    for (size_t i = 0; i < expected->count; i++) {
        const int other = __builtin_popcountll(expected->sides[i]);
        best = MAX(best, MIN(other, n - other));
    }
    CHECK(size == best);
}

static void check_all_cuts(struct network network) {
    struct all_cuts cuts;
    CHECK_OK(all_cuts_find(&network, NULL, &cuts));
    struct cut_list expected = {&network, .value = cuts.value}, found = {&network, .cuts = &cuts};
    enumerate(&expected, 0, 1);
    all_cuts_visit(&cuts, collect, &found);
    CHECK(found.count == expected.count && all_cuts_count(&cuts) == expected.count);
    qsort(expected.sides, expected.count, sizeof(uint64_t), compare_sides);
    qsort(found.sides, found.count, sizeof(uint64_t), compare_sides);
    for (size_t i = 0; i < found.count; i++)
        CHECK(found.sides[i] == expected.sides[i]);
    check_most_even(&expected, &cuts);
    all_cuts_free(&cuts);
    network_free(&network);
}

static void small_graphs_have_each_cut_once(struct random *random) {
    check_all_cuts(random_network(random, 12, false));
}

static void small_knots_have_each_cut_once(struct random *random) {
    check_all_cuts(random_knot(random, 14));
}

static void larger_knots_have_each_cut_once(struct random *random) {
    check_all_cuts(random_knot(random, MOST_VERTICES));
}

static void mixtures_of_tours_have_each_cut_once(struct random *random) {
    check_all_cuts(random_tours(random, 20, between(random, 0, 3) == 0));
}

// Other numbers for the vertices lead to other roots, pieces and chains.
static void large_counts_survive_renumbering(struct random *random) {
    struct network network =
        between(random, 0, 1) ? random_knot(random, 10000) : random_tours(random, 3000, false);
    const vertex_t n = network.vertex_count, shift = between(random, 1, n - 1);
    uint64_t counts[2];
    for (int run = 0; run < 2; run++) {
        struct all_cuts cuts;
        CHECK_OK(all_cuts_find(&network, NULL, &cuts));
        counts[run] = all_cuts_count(&cuts);
        all_cuts_free(&cuts);
        for (struct vertex_pair *ends = network.ends; ends < network.ends + network.edge_count;
             ends++)
            *ends = (struct vertex_pair){(n + shift - ends->from) % n, (n + shift - ends->to) % n};
    }
    CHECK(counts[0] > 0 && counts[0] == counts[1]);
    network_free(&network);
}

// Flows on a heavy rim with light spokes go far, so scattered sources are taken. Each place on the
// rim is a triangle, with three minimum cuts inside it and one around it.
static void wheels_have_the_cuts_of_their_rims(struct random *random) {
    const vertex_t places = 4 * between(random, 500, 1000), hub = 3 * places;
    const amount_t rim = places / 4, value = 2 * rim + 2;
    struct pool pool = {0};
    struct vertex_pair *ends = pool_array(&pool, 5 * places, sizeof *ends);
    amount_t *capacities = pool_array(&pool, 5 * places, sizeof *capacities);
    CHECK(!pool.failed);
    size_t count = 0;
    for (vertex_t v = 0; v < hub; v += 3) {
        const struct vertex_pair pairs[] = {
            {v, v + 1}, {v + 1, v + 2}, {v + 2, v}, {v + 2, (v + 5) % hub}, {v + 2, hub + v % 2}};
        const amount_t weights[] = {value / 2, value / 2, value / 2, rim, 2};
        for (size_t i = 0; i < COUNT_OF(pairs); i++) {
            ends[count] = pairs[i];
            capacities[count++] = weights[i];
        }
    }
    struct network network = make_network(hub + 2, count, ends, capacities, WIDTH_64, false);
    struct all_cuts cuts;
    CHECK_OK(all_cuts_find(&network, NULL, &cuts));
    CHECK(cuts.value == value && all_cuts_count(&cuts) == 4 * places);
    all_cuts_free(&cuts);
    network_free(&network);
    pool_release(&pool);
}

int main(void) {
    RUN(small_graphs_have_each_cut_once, 400);
    RUN(small_knots_have_each_cut_once, 400);
    RUN(larger_knots_have_each_cut_once, 15);
    RUN(mixtures_of_tours_have_each_cut_once, 300);
    RUN(wheels_have_the_cuts_of_their_rims, 3);
    RUN(large_counts_survive_renumbering, 20);
}
