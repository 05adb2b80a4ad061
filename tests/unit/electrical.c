// Electrical flows against their own proofs, and resistances against exact elimination.
#include "electrical/electrical_flow.h"
#include "electrical/resistance.h"
#include "electrical/trim.h"
#include "flow/terminal_roles.h"

#include "support/check.h"
#include "support/flows.h"
#include "support/networks.h"

#include <math.h>

enum {
    SMALL = 40
};

// Redraws the capacities of a small case: many magnitudes apart, or with some uncuttable.
static void spread_capacities(struct random *random, struct flow_case *test) {
    const struct network *network = &test->network;
    const int64_t most_bits = between(random, 0, 1) ? 40 : 110, kind = between(random, 0, 2);
    amount_t capacities[SMALL * SMALL + 3];
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const int64_t bits =
            kind == 0 ? between(random, 0, most_bits) : most_bits * (between(random, 0, 3) < kind);
        capacities[edge] = (amount_t)between(random, 1, 9) << bits;
    }
    replace_network(test, make_network(network->vertex_count, network->edge_count, network->ends,
                                       capacities, WIDTH_128, false));
}

static struct flow_case small_case(struct random *random) {
    struct flow_case test = small_flow_case(random, SMALL, false);
    if (between(random, 0, 1))
        spread_capacities(random, &test);
    return test;
}

static void check_flow(struct flow_case *test, double epsilon, int caution, uint64_t seed) {
    const struct electrical_options options = {epsilon, seed, NULL, caution};
    int decimals;
    CHECK_OK(electrical_flow(&test->network, &test->terminals, &options, &test->flow, &decimals));
    check_certificate(test, epsilon, decimals);
    flow_case_free(test);
}

static void small_flows_prove_themselves(struct random *random) {
    static const double epsilons[] = {0.99, 0.3, 0.1, 0.02, 0.01, 0.001, LEAST_ELECTRICAL_EPSILON};
    struct flow_case test = small_case(random);
    check_flow(&test, epsilons[between(random, 0, COUNT_OF(epsilons) - 1)], 0, random_next(random));
}

static void safe_steps_prove_themselves(struct random *random) {
    struct flow_case test = small_case(random);
    check_flow(&test, 0.01, (int)between(random, 1, 6), random_next(random));
}

static void layered_flows_prove_themselves(struct random *random) {
    struct flow_case test = layered_flow_case(random, 1000, false);
    check_flow(&test, between(random, 0, 1) ? 0.1 : 0.02, 0, random_next(random));
}

// Large enough for several stages of elimination, and for several tasks in every pass.
static void large_flows_prove_themselves(struct random *random) {
    struct flow_case test = layered_flow_case(random, 20000, false);
    check_flow(&test, 0.2, 0, random_next(random));
}

// By star-mesh steps, which subtract nothing and so keep their digits. Vertex v is at index v + 2.
static double plain_resistance(const struct network *network, const struct terminals *terminals) {
    double between_nodes[SMALL + 2][SMALL + 2] = {{0}};
    uint8_t roles[SMALL] = {0};
    mark_roles(terminals, roles);
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const struct vertex_pair ends = network->ends[edge];
        const size_t a =
            roles[ends.from] ? (vertex_t)(roles[ends.from] == ROLE_SINK) : ends.from + 2;
        const size_t b = roles[ends.to] ? (vertex_t)(roles[ends.to] == ROLE_SINK) : ends.to + 2;
        between_nodes[b][a] = between_nodes[a][b] += (double)network_capacity(network, edge);
    }
    for (size_t centre = network->vertex_count + 1; centre >= 2; centre--) {
        double total = 0;
        for (size_t a = 0; a < centre; a++)
            total += between_nodes[centre][a];
        for (size_t a = 0; total > 0 && a < centre; a++)
            for (size_t b = 0; b < centre; b++)
                between_nodes[a][b] += between_nodes[centre][a] * between_nodes[centre][b] / total;
    }
    return between_nodes[0][1] > 0 ? 1 / between_nodes[0][1] : INFINITY;
}

static double resistance_of(const struct flow_case *test, uint64_t seed) {
    struct network network = test->network;
    double resistance;
    CHECK_OK(effective_resistance(&network, &test->terminals, seed, NULL, &resistance));
    return resistance;
}

static void resistance_matches_elimination(struct random *random) {
    struct flow_case test = small_case(random);
    const double wanted = plain_resistance(&test.network, &test.terminals);
    const double found = resistance_of(&test, random_next(random));
    CHECK(found == wanted || fabs(found / wanted - 1) < 2e-7);
    flow_case_free(&test);
}

// The other way round, the nodes, the factor and every iterate are different.
static void resistance_is_symmetric(struct random *random) {
    struct flow_case test = layered_flow_case(random, 20000, false);
    const double forward = resistance_of(&test, 1);
    test.terminals = (struct terminals){test.terminals.sinks, test.terminals.sources, 1, 1};
    const double backward = resistance_of(&test, 2);
    CHECK(forward == backward || fabs(forward / backward - 1) < 1e-7);
    flow_case_free(&test);
}

// Random currents are full of cycles and leaks.
static void any_currents_trim_to_a_flow(struct random *random) {
    struct flow_case test = small_flow_case(random, SMALL, false);
    struct circuit circuit;
    struct trimmed_flow trimmed;
    CHECK_OK(circuit_build(&test.network, &test.terminals, &test.pool, &circuit));
    CHECK_OK(trim_begin(&circuit, &test.pool, &trimmed));
    float currents[SMALL * SMALL + 3];
    for (size_t wire = 0; wire < circuit.wire_count; wire++)
        currents[wire] = (float)between(random, -5, 5);
    const int64_t value = trim_send(&trimmed, currents, 1000000, 100);
    trim_withdraw(&trimmed);
    int64_t outflows[SMALL] = {[SOURCE_NODE] = -value, [SINK_NODE] = value};
    for (size_t wire = 0; wire < circuit.wire_count; wire++) {
        const double amount = (double)trimmed.amounts[wire];
        CHECK(amount * currents[wire] >= 0 && fabs(amount) <= 100.0 * circuit.capacities[wire]);
        outflows[circuit.wires[wire].from] += trimmed.amounts[wire];
        outflows[circuit.wires[wire].to] -= trimmed.amounts[wire];
    }
    for (vertex_t v = 0; v < circuit.node_count; v++)
        CHECK(outflows[v] == 0);
    flow_case_free(&test);
}

int main(void) {
    RUN(any_currents_trim_to_a_flow, 1000);
    RUN(resistance_matches_elimination, 1000);
    RUN(resistance_is_symmetric, 6);
    RUN(small_flows_prove_themselves, 1000);
    RUN(safe_steps_prove_themselves, 200);
    RUN(layered_flows_prove_themselves, 30);
    RUN(large_flows_prove_themselves, 3);
    return 0;
}
