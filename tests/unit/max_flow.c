// The exact and the approximate flow, against augmenting paths and against their own proofs.
#include "flow/max_flow.h"

#include "support/check.h"
#include "support/flows.h"
#include "support/networks.h"

#include <string.h>

static void matches_augmenting_paths(struct random *random) {
    struct flow_case test = small_flow_case(random, 40, between(random, 0, 1));
    bool smallest_side[40];
    const amount_t maximum = plain_max_flow(&test.network, &test.terminals, smallest_side);
    CHECK_OK(max_flow(&test.network, &test.terminals, NULL, &test.flow));
    CHECK(test.flow.value == maximum);
    CHECK(memcmp(test.flow.side, smallest_side, test.network.vertex_count) == 0);
    check_certificate(&test, 0, 0);
    flow_case_free(&test);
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

int main(void) {
    RUN(matches_augmenting_paths, 3000);
    RUN(large_flows_prove_themselves, 60);
    return 0;
}
