// Every method for the global minimum cut, against plain flows.
#include "cut/min_cut.h"
#include "base/memory.h"
#include "base/threads.h"
#include "support/check.h"
#include "support/knots.h"
#include "support/networks.h"

#include <string.h>

static amount_t plain_min_cut(const struct network *network) {
    amount_t least = plain_pair_flow(network, network->vertex_count - 1, 0);
    for (vertex_t v = 1; v < network->vertex_count; v++) {
        const amount_t flow = plain_pair_flow(network, v - 1, v);
        least = MIN(least, flow);
    }
    return least;
}

// Checks that the method's side is a fit one for its value, and returns that.
static amount_t checked_cut(const struct network *network, enum cut_method method, uint64_t seed) {
    struct cut cut = {.side = memory_array(network->vertex_count, sizeof(bool))};
    CHECK(cut.side);
    CHECK_OK(min_cut(network, &(struct cut_options){method, .seed = seed, .failure = 1e-9}, &cut));
    vertex_t size = 0;
    for (vertex_t v = 0; v < network->vertex_count; v++)
        size += cut.side[v];
    CHECK(size > 0 && size < network->vertex_count);
    CHECK(network->directed || 2 * size <= network->vertex_count);
    CHECK(plain_cut(network, cut.side) == cut.value);
    memory_free(cut.side);
    return cut.value;
}

static struct network any_network(struct random *random, int most_vertices) {
    return between(random, 0, 1) ? random_network(random, most_vertices, false)
                                 : random_knot(random, most_vertices);
}

static void exact_methods_find_a_minimum_cut(struct random *random) {
    struct network network = any_network(random, 24);
    const amount_t least = plain_min_cut(&network);
    CHECK(checked_cut(&network, CUT_AUTO, 0) == least);
    CHECK(checked_cut(&network, CUT_FLOW, 0) == least);
    CHECK(checked_cut(&network, CUT_STOER_WAGNER, 0) == least);
    network_free(&network);
}

static void exact_methods_agree_on_larger_graphs(struct random *random) {
    struct network network = any_network(random, 250);
    const amount_t least = checked_cut(&network, CUT_STOER_WAGNER, 0);
    CHECK(checked_cut(&network, CUT_AUTO, 0) == least);
    CHECK(checked_cut(&network, CUT_FLOW, 0) == least);
    network_free(&network);
}

static void equal_degrees_hide_no_lighter_cut(struct random *random) {
    struct network network = random_tours(random, between(random, 0, 3) ? 30 : 200, true);
    const amount_t least = checked_cut(&network, CUT_STOER_WAGNER, 0);
    CHECK(checked_cut(&network, CUT_AUTO, 0) == least);
    CHECK(checked_cut(&network, CUT_FLOW, 0) == least);
    network_free(&network);
}

static void contraction_and_flows_agree_on_large_graphs(struct random *random) {
    struct network network = random_knot(random, 40000);
    CHECK(checked_cut(&network, CUT_AUTO, 0) == checked_cut(&network, CUT_FLOW, 0));
    network_free(&network);
}

// A ring of clusters, each the union of `degree` / 2 random cycles. The links between neighbours
// are about half a degree, so the least cut is hard to tell from the degrees, and far from most
// vertices.
static struct network ring_of_clusters(struct random *random, int clusters, int size, int degree) {
    const size_t room = (size_t)clusters * (size + 1) * degree;
    struct pool pool = {0};
    struct vertex_pair *ends = pool_array(&pool, room, sizeof *ends);
    amount_t *capacities = pool_array(&pool, room, sizeof *capacities);
    vertex_t *tour = pool_zeroed(&pool, size, sizeof *tour);
    CHECK(!pool.failed);
    size_t count = 0;
    for (int first = 0; first < clusters * size; first += size) {
        for (int cycle = 0; cycle < degree / 2; cycle++) {
            for (int i = 0; i < size; i++) {
                const int64_t other = between(random, 0, i);
                tour[i] = tour[other];
                tour[other] = first + i;
            }
            for (int i = 0; i < size; i++)
                ends[count++] = (struct vertex_pair){tour[i], tour[(i + 1) % size]};
        }
        for (int64_t links = degree / 2 + between(random, -2, 1); links > 0; links--)
            ends[count++] = (struct vertex_pair){first + between(random, 0, size - 1),
                                                 (first + size + between(random, 0, size - 1)) %
                                                     (clusters * size)};
    }
    for (size_t edge = 0; edge < count; edge++)
        capacities[edge] = between(random, 20, 21);
    const struct network network = make_network(clusters * size, count, ends, capacities,
                                                between(random, WIDTH_32, WIDTH_128), false);
    pool_release(&pool);
    return network;
}

static void flows_hand_back_to_contraction(struct random *random) {
    struct network network = ring_of_clusters(random, (int)between(random, 2, 6), 60, 8);
    CHECK(checked_cut(&network, CUT_AUTO, 0) == checked_cut(&network, CUT_STOER_WAGNER, 0));
    network_free(&network);
}

static void karger_stein_merges_parallel_edges(struct random *random) {
    struct network network = ring_of_clusters(random, 2, (int)between(random, 20, 35), 50);
    CHECK(checked_cut(&network, CUT_KARGER_STEIN, random_next(random)) ==
          checked_cut(&network, CUT_STOER_WAGNER, 0));
    network_free(&network);
}

static void directed_cuts_are_minimum(struct random *random) {
    struct network network = random_network(random, 24, true);
    CHECK(checked_cut(&network, CUT_AUTO, 0) == plain_min_cut(&network));
    network_free(&network);
}

static void karger_finds_a_minimum_cut(struct random *random) {
    struct network network = any_network(random, 12);
    CHECK(checked_cut(&network, CUT_KARGER, random_next(random)) == plain_min_cut(&network));
    network_free(&network);
}

static void bootstrap_finds_a_minimum_cut(struct random *random) {
    struct network network = any_network(random, 30);
    CHECK(checked_cut(&network, CUT_BOOTSTRAP, random_next(random)) == plain_min_cut(&network));
    network_free(&network);
}

// On a cycle every cut is a minimum one, and a given one survives with just the chance that the
// bound promises. Making that one slightly lighter lets a trial show whether it did.
static void bootstrap_succeeds_as_often_as_its_bound_says(struct random *random) {
    enum {
        N = 20,
        DRAWS = 3000
    };
    struct vertex_pair ends[N];
    amount_t capacities[N];
    for (vertex_t v = 0; v < N; v++) {
        ends[v] = (struct vertex_pair){v, (v + 1) % N};
        capacities[v] = v % (N / 2) == 0 ? 9999 : 10000;
    }
    struct network network = make_network(N, N, ends, capacities, WIDTH_32, false);
    const int t = (int)between(random, 2, N);
    int hits = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
        bool side[N];
        struct cut cut = {.side = side};
        const struct cut_options options = {CUT_BOOTSTRAP, .seed = random_next(random), .trials = 1,
                                            .stop_at = t};
        CHECK_OK(min_cut(&network, &options, &cut));
        hits += cut.value == 2 * 9999;
    }
    const double bound = t * (t - 1.) / (N * (N - 1)), error = hits - DRAWS * bound;
    CHECK(error * error <= 25 * DRAWS * bound * (1 - bound));
    network_free(&network);
}

static void karger_stein_finds_a_minimum_cut(struct random *random) {
    struct network network = any_network(random, 60);
    CHECK(checked_cut(&network, CUT_KARGER_STEIN, random_next(random)) ==
          checked_cut(&network, CUT_STOER_WAGNER, 0));
    network_free(&network);
}

// Contracting a triangle's edge leaves the opposite vertex as one side.
static void edges_are_drawn_in_proportion(struct random *random) {
    enum {
        DRAWS = 6000
    };
    const enum width width = between(random, WIDTH_32, WIDTH_128);
    const amount_t unit = between(random, 0, 1) ? 1 : (amount_t)1 << ((32 << width) - 6);
    const struct vertex_pair ends[] = {{1, 2}, {0, 1}, {0, 2}, {0, 1}};
    const amount_t capacities[] = {unit, 0, 2 * unit, 3 * unit};
    struct network network = make_network(3, 4, ends, capacities, width, false);
    int alone[3] = {0};
    for (int draw = 0; draw < DRAWS; draw++) {
        bool side[3];
        const struct cut_options options = {CUT_KARGER, .seed = random_next(random), .trials = 1};
        CHECK_OK(min_cut(&network, &options, &(struct cut){.side = side}));
        alone[side[1] + 2 * side[2]]++;
    }
    for (int v = 0; v < 3; v++)
        CHECK(alone[v] > (v + 1) * DRAWS / 6 - 220 && alone[v] < (v + 1) * DRAWS / 6 + 220);
    network_free(&network);
}

static void trials_do_not_depend_on_the_threads(struct random *random) {
    struct network network = random_knot(random, 60);
    const bool recursive = between(random, 0, 1);
    const struct cut_options options = {recursive ? CUT_KARGER_STEIN : CUT_KARGER,
                                        .seed = random_next(random),
                                        .trials = recursive ? 60 : 5000};
    bool sides[2][60];
    for (unsigned run = 0; run < 2; run++) {
        threads_set_count(1 + 2 * run);
        CHECK_OK(min_cut(&network, &options, &(struct cut){.side = sides[run]}));
    }
    CHECK(memcmp(sides[0], sides[1], network.vertex_count) == 0);
    network_free(&network);
}

int main(void) {
    RUN(exact_methods_find_a_minimum_cut, 600);
    RUN(exact_methods_agree_on_larger_graphs, 60);
    RUN(equal_degrees_hide_no_lighter_cut, 400);
    RUN(contraction_and_flows_agree_on_large_graphs, 8);
    RUN(flows_hand_back_to_contraction, 40);
    RUN(karger_stein_merges_parallel_edges, 6);
    RUN(directed_cuts_are_minimum, 400);
    RUN(karger_finds_a_minimum_cut, 80);
    RUN(bootstrap_finds_a_minimum_cut, 40);
    RUN(bootstrap_succeeds_as_often_as_its_bound_says, 6);
    RUN(karger_stein_finds_a_minimum_cut, 40);
    RUN(edges_are_drawn_in_proportion, 8);
    RUN(trials_do_not_depend_on_the_threads, 6);
}
