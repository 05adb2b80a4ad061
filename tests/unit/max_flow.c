// The exact and the approximate flow, against augmenting paths and against their own proofs.
#include "flow/max_flow.h"
#include "flow/decomposition.h"
#include "flow/global/balances.h"
#include "flow/terminal_roles.h"

#include "support/check.h"
#include "support/flows.h"
#include "support/networks.h"

#include <string.h>

enum {
    SMALL = 40,
    CHAINED = 7, // vertices before subdivision
    MOST_PIECES = 4,
    MOST_CHAINED_EDGES = MOST_PIECES * (CHAINED * CHAINED + 3),
};

static void check_exactly(struct flow_case test) {
    bool smallest_side[CHAINED + MOST_CHAINED_EDGES];
    const amount_t maximum = plain_max_flow(&test.network, &test.terminals, smallest_side);
    CHECK_OK(max_flow(&test.network, &test.terminals, NULL, &test.flow));
    CHECK(test.flow.value == maximum);
    CHECK(memcmp(test.flow.side, smallest_side, test.network.vertex_count) == 0);
    check_certificate(&test, 0, 0);
    flow_case_free(&test);
}

static void matches_augmenting_paths(struct random *random) {
    check_exactly(small_flow_case(random, SMALL, between(random, 0, 1)));
}

// Cuts each edge into pieces, with many ties and now and then a piece turned round or empty.
static void chains_change_nothing(struct random *random) {
    struct flow_case test = small_flow_case(random, CHAINED, between(random, 0, 1));
    const struct network old = test.network;
    struct vertex_pair ends[MOST_CHAINED_EDGES];
    amount_t capacities[MOST_CHAINED_EDGES];
    vertex_t vertex_count = old.vertex_count;
    size_t count = 0;
    for (size_t edge = 0; edge < old.edge_count; edge++) {
        vertex_t from = old.ends[edge].from;
        for (int64_t left = between(random, 1, MOST_PIECES); left > 0; left--) {
            const vertex_t to = left > 1 ? vertex_count++ : old.ends[edge].to;
            const bool turned = between(random, 0, old.directed ? 9 : 1) == 0;
            ends[count] = turned ? (struct vertex_pair){to, from} : (struct vertex_pair){from, to};
            capacities[count++] = between(random, 0, 19) ? between(random, 1, 3) : 0;
            from = to;
        }
    }
    replace_network(&test,
                    make_network(vertex_count, count, ends, capacities, old.width, old.directed));
    check_exactly(test);
}

static void large_flows_prove_themselves(struct random *random) {
    static const double epsilons[] = {0, 0, 0.001, 0.01, 0.1, 0.9};
    const double epsilon = epsilons[between(random, 0, COUNT_OF(epsilons) - 1)];
    struct flow_case test = layered_flow_case(random, 8000, between(random, 0, 1));
    CHECK_OK(near_max_flow(&test.network, &test.terminals, epsilon, NULL, &test.flow));
    check_certificate(&test, epsilon, 0);
    struct certified_flow bare = {0};
    CHECK_OK(near_max_flow(&test.network, &test.terminals, epsilon, NULL, &bare));
    CHECK(bare.value == test.flow.value && bare.cut == test.flow.cut);
    flow_case_free(&test);
}

// After Cherkassky and Goldberg's AK networks: the flow must pass along a path, over thin shortcuts
// to its far end that keep drawing it back. The rounds stall, and only a wide one gets through.
static void thin_shortcuts_are_passed(struct random *random) {
    const vertex_t half = (vertex_t)between(random, 500, 1500), last = 2 * half - 1;
    struct vertex_pair ends[3 * 1500];
    amount_t capacities[COUNT_OF(ends)];
    size_t count = 0;
    for (vertex_t v = 0; v < last; v++) {
        ends[count] = (struct vertex_pair){v, v + 1};
        capacities[count++] = half + between(random, 0, 3);
        if (v < half - 1) {
            ends[count] = (struct vertex_pair){v, last - v};
            capacities[count++] = 1;
        }
    }
    struct flow_case test = small_flow_case(random, 2, true);
    replace_network(&test, make_network(last + 1, count, ends, capacities, WIDTH_32, true));
    test.terminals = (struct terminals){&ends[0].from, &last, 1, 1};
    const double epsilon = between(random, 0, 1) ? 0.01 : 0;
    struct edge_survey survey;
    CHECK_OK(survey_edges(&test.network, &test.terminals, &test.pool, &survey));
    CHECK_OK(flow_by_balances(&survey, epsilon, NULL, &test.flow));
    check_certificate(&test, epsilon, 0);
    flow_case_free(&test);
}

// Arcs come in opposite pairs, and some are so heavy that their strong components are contracted:
// rightly, or in vain where the cut is heavier still.
static void heavy_pairs_change_nothing(struct random *random) {
    struct flow_case test = small_flow_case(random, SMALL / 2, between(random, 0, 1));
    const struct network old = test.network;
    struct vertex_pair ends[SMALL * SMALL];
    amount_t capacities[COUNT_OF(ends)];
    const amount_t heavy = (amount_t)1 << between(random, 8, 40);
    size_t count = 0;
    for (size_t edge = 0; edge < old.edge_count; edge++) {
        const amount_t base = between(random, 0, 1) ? heavy : 0;
        for (int64_t copy = between(random, 1, 3); copy > 0; copy--) {
            ends[count] = copy % 2 ? old.ends[edge]
                                   : (struct vertex_pair){old.ends[edge].to, old.ends[edge].from};
            capacities[count++] = base + between(random, 0, 3);
        }
    }
    replace_network(&test, make_network(old.vertex_count, count, ends, capacities,
                                        MAX(old.width, WIDTH_64), old.directed));
    check_exactly(test);
}

// The smallest source side of a maximum flow is what the sources reach by residual arcs.
static void check_side_is_reached(struct flow_case *test) {
    const struct network *network = &test->network;
    bool *reached = pool_zeroed(&test->pool, network->vertex_count, sizeof *reached);
    CHECK(reached);
    reached[0] = true;
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t edge = 0; edge < network->edge_count; edge++) {
            const struct vertex_pair ends = network->ends[edge];
            const amount_t amount = test->flow.edge_flows[edge],
                           capacity = network_capacity(network, edge);
            if (reached[ends.from] != reached[ends.to] &&
                (reached[ends.from] ? amount < capacity
                                    : amount > (network->directed ? 0 : -capacity)))
                grew = reached[ends.from] = reached[ends.to] = true;
        }
    }
    CHECK(memcmp(reached, test->flow.side, network->vertex_count) == 0);
}

// Large enough for tiles where the edges are short, and for push-relabel where they are not.
static void scattered_terminals_prove_themselves(struct random *random) {
    enum {
        COUNT = 9000
    };
    static struct vertex_pair ends[5 * COUNT];
    static amount_t capacities[COUNT_OF(ends)];
    const int64_t reach = between(random, 0, 1) ? 50 : COUNT - 1,
                  most = between(random, 0, 1) ? 2 : 100;
    const enum width width = between(random, WIDTH_32, WIDTH_128);
    size_t count = 0;
    for (vertex_t v = 0; v < COUNT; v++) {
        ends[count++] =
            between(random, 0, 1) ? (struct vertex_pair){0, 2 + v} : (struct vertex_pair){2 + v, 1};
        for (int64_t left = between(random, 0, 2); left > 0; left--) {
            const vertex_t other = (v + between(random, 1, reach)) % COUNT;
            ends[count++] = (struct vertex_pair){2 + v, 2 + other};
            if (between(random, 0, 1))
                ends[count++] = (struct vertex_pair){2 + other, 2 + v};
        }
    }
    const int shift = width == WIDTH_32 ? 0 : (int)between(random, 15, 30);
    for (size_t edge = 0; edge < count; edge++)
        capacities[edge] = (amount_t)between(random, 0, most) << shift;
    struct flow_case test = small_flow_case(random, 2, true);
    replace_network(&test,
                    make_network(2 + COUNT, count, ends, capacities, width, between(random, 0, 1)));
    test.terminals = (struct terminals){(const vertex_t[]){0}, (const vertex_t[]){1}, 1, 1};
    const double epsilon = between(random, 0, 1) ? 0 : between(random, 0, 1) ? 0.01 : 0.2;
    CHECK_OK(near_max_flow(&test.network, &test.terminals, epsilon, NULL, &test.flow));
    check_certificate(&test, epsilon, 0);
    if (epsilon == 0)
        check_side_is_reached(&test);
    flow_case_free(&test);
}

// What the paths so far have left of the flow from each vertex to each.
struct path_check {
    amount_t left[SMALL][SMALL], total;
    size_t count;
};

static bool subtract_path(void *context, amount_t amount, const vertex_t *vertices, size_t count) {
    struct path_check *check = context;
    CHECK(amount > 0);
    for (size_t at = 1; at < count; at++)
        check->left[vertices[at - 1]][vertices[at]] -= amount;
    check->total += amount;
    check->count++;
    return true;
}

// Flow is sent round random cycles of new edges. The paths must then use up all that is not
// cancelled, which a cycle would prevent or make endless.
static void flows_fall_into_paths(struct random *random) {
    struct flow_case test = small_flow_case(random, SMALL / 2, false);
    CHECK_OK(max_flow(&test.network, &test.terminals, NULL, &test.flow));
    struct vertex_pair ends[SMALL * SMALL];
    amount_t amounts[COUNT_OF(ends)];
    struct network network = test.network;
    memcpy(ends, network.ends, network.edge_count * sizeof *ends);
    memcpy(amounts, test.flow.edge_flows, network.edge_count * sizeof *amounts);
    network.ends = ends;
    uint8_t roles[SMALL] = {0};
    mark_roles(&test.terminals, roles);
    for (int cycle = 0; cycle < 20; cycle++) {
        const size_t first = network.edge_count;
        const amount_t amount = between(random, -9, 9);
        for (int64_t tries = between(random, 2, 8); tries > 0; tries--)
            if (roles[ends[network.edge_count].from = random_below(random, network.vertex_count)] ==
                ROLE_INNER)
                amounts[network.edge_count++] = amount;
        for (size_t edge = first; edge < network.edge_count; edge++)
            ends[edge].to = ends[edge + 1 < network.edge_count ? edge + 1 : first].from;
    }
    CHECK_OK(cancel_cycles(&network, amounts));
    struct path_check check = {0};
    for (size_t edge = 0; edge < network.edge_count; edge++)
        if (amounts[edge] > 0)
            check.left[ends[edge].from][ends[edge].to] += amounts[edge];
        else
            check.left[ends[edge].to][ends[edge].from] -= amounts[edge];
    CHECK_OK(visit_paths(&network, &test.terminals, amounts, subtract_path, &check));
    CHECK(check.total == test.flow.value && check.count <= network.edge_count);
    for (vertex_t u = 0; u < network.vertex_count; u++)
        for (vertex_t v = 0; v < network.vertex_count; v++)
            CHECK(check.left[u][v] == 0);
    flow_case_free(&test);
}

int main(void) {
    RUN(matches_augmenting_paths, 3000);
    RUN(chains_change_nothing, 3000);
    RUN(heavy_pairs_change_nothing, 3000);
    RUN(scattered_terminals_prove_themselves, 60);
    RUN(thin_shortcuts_are_passed, 10);
    RUN(large_flows_prove_themselves, 60);
    RUN(flows_fall_into_paths, 1000);
    return 0;
}
