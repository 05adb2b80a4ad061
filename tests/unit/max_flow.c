// The exact and the approximate flow, against augmenting paths and against their own proofs.
#include "flow/max_flow.h"
#include "flow/global/balances.h"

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
    CHECK_OK(flow_by_balances_32(&test.network, &test.terminals, epsilon, NULL, &test.flow));
    check_certificate(&test, epsilon, 0);
    flow_case_free(&test);
}

int main(void) {
    RUN(matches_augmenting_paths, 3000);
    RUN(chains_change_nothing, 3000);
    RUN(thin_shortcuts_are_passed, 10);
    RUN(large_flows_prove_themselves, 60);
    return 0;
}
