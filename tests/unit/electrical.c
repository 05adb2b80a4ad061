// Electrical flows against their own proofs, and resistances against exact elimination.
#include "electrical/flows/ckmst.h"
#include "electrical/flows/electrical_flow.h"
#include "electrical/flows/trim.h"
#include "electrical/pair_resistances.h"
#include "electrical/resistance.h"
#include "electrical/unit_current.h"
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

static double known_maximum;
static uint64_t ended_trials, refuted_trials, trials_with_removals;

static void check_trial(const struct ckmst_trial *trial, size_t wire_count) {
    const double step = trial->step;
    if (trial->value <= known_maximum - trial->removed_capacity)
        CHECK(trial->most_energy <= (1 + step) * (1 + 1e-5));
    CHECK(trial->removed_capacity <= step * trial->value / 3 * (1 + 1e-9));
    const double width = MAX(trial->width, trial->most_congestion);
    CHECK((double)trial->rounds <= 2 * width * log((double)wire_count) / (step * step) + 1);
    CHECK(trial->mean_congestion <= 1 + 3 * step);
    ended_trials += trial->mean_congestion > 0;
    refuted_trials += trial->is_refuted;
    if (trial->removed_capacity > 0) {
        trials_with_removals++;
        CHECK(trial->most_congestion <= trial->width);
    }
}

static void check_ckmst(struct flow_case *test, double epsilon, bool runs_all_rounds,
                        uint64_t seed) {
    const struct ckmst_study study = {check_trial, runs_all_rounds};
    const struct electrical_options options = {epsilon, seed, NULL, 0};
    CHECK_OK(max_flow(&test->network, &test->terminals, NULL, &test->flow));
    known_maximum = (double)test->flow.value;
    int decimals;
    CHECK_OK(
        ckmst_flow(&test->network, &test->terminals, &options, &study, &test->flow, &decimals));
    check_certificate(test, epsilon, decimals);
    flow_case_free(test);
}

static void ckmst_keeps_its_invariants(struct random *random) {
    struct flow_case test = between(random, 0, 9) ? small_flow_case(random, SMALL / 2, false)
                                                  : layered_flow_case(random, 60, false);
    check_ckmst(&test, between(random, 0, 1) ? 0.3 : 0.15, true, random_next(random));
}

static void ckmst_takes_any_capacities(struct random *random) {
    struct flow_case test = small_case(random);
    const struct electrical_options options = {between(random, 0, 1) ? 0.9 : 0.1, 1, NULL, 0};
    int decimals;
    CHECK_OK(ckmst_flow(&test.network, &test.terminals, &options, NULL, &test.flow, &decimals));
    check_certificate(&test, options.epsilon, decimals);
    flow_case_free(&test);
}

// The lectures' example: half of the current takes one direct edge, beside k paths of k edges.
static void ckmst_removes_the_direct_edge(struct random *random) {
    enum {
        K = 300
    };
    static struct vertex_pair ends[K * K + 1] = {{0, 1}};
    static amount_t capacities[K * K + 1] = {1};
    vertex_t count = 2;
    for (size_t edge = 1; edge <= K * K; edge++) {
        ends[edge].from = edge % K == 1 ? 0 : count - 1;
        ends[edge].to = edge % K == 0 ? 1 : count++;
        capacities[edge] = 1;
    }
    struct flow_case test = small_flow_case(random, 2, false);
    replace_network(&test, make_network(count, K * K + 1, ends, capacities, WIDTH_32, false));
    test.terminals = (struct terminals){&ends[0].from, &ends[0].to, 1, 1};
    trials_with_removals = 0;
    check_ckmst(&test, 0.45, false, random_next(random));
    CHECK(trials_with_removals > 0);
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
    double resistance;
    CHECK_OK(effective_resistance(&test->network, &test->terminals, seed, NULL, &resistance));
    return resistance;
}

static void resistance_matches_elimination(struct random *random) {
    struct flow_case test = small_case(random);
    const double wanted = plain_resistance(&test.network, &test.terminals);
    const double found = resistance_of(&test, random_next(random));
    CHECK(found == wanted || fabs(found / wanted - 1) < 2e-7);
    flow_case_free(&test);
}

static void pairs_match_elimination(struct random *random) {
    struct flow_case test = small_case(random);
    struct vertex_pair ends[20];
    const struct edge_list pairs = {.count = between(random, 0, COUNT_OF(ends)), .ends = ends};
    for (size_t i = 0; i < pairs.count; i++)
        ends[i] = (struct vertex_pair){random_below(random, test.network.vertex_count),
                                       random_below(random, test.network.vertex_count)};
    double found[COUNT_OF(ends)];
    CHECK_OK(pair_resistances(&test.network, &pairs, random_next(random), NULL, found));
    for (size_t i = 0; i < pairs.count; i++) {
        const struct terminals pair = {&ends[i].from, &ends[i].to, 1, 1};
        const double wanted =
            ends[i].from == ends[i].to ? 0 : plain_resistance(&test.network, &pair);
        CHECK(found[i] == wanted || fabs(found[i] / wanted - 1) < 3e-7);
    }
    flow_case_free(&test);
}

// Ohm's law and Kirchhoff's current law determine the answer.
static void check_circuit_laws(const struct flow_case *test, const struct unit_current *found) {
    const struct network *network = &test->network;
    double outflows[SMALL] = {0}, supplied = 0;
    uint8_t roles[SMALL] = {0};
    mark_roles(&test->terminals, roles);
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const struct vertex_pair ends = network->ends[edge];
        const double conductance = (double)network_capacity(network, edge);
        const double drop = found->voltages[ends.from] - found->voltages[ends.to];
        if (conductance == 0 || isnan(drop))
            CHECK(found->currents[edge] == 0);
        else
            CHECK(fabs(found->currents[edge] / conductance - drop) < 1e-9 * found->resistance);
        outflows[ends.from] += found->currents[edge];
        outflows[ends.to] -= found->currents[edge];
    }
    for (vertex_t v = 0; v < network->vertex_count; v++) {
        if (roles[v] == ROLE_INNER)
            CHECK(fabs(outflows[v]) < 1e-9);
        else
            CHECK(found->voltages[v] == (roles[v] == ROLE_SOURCE ? found->resistance : 0));
        supplied += roles[v] == ROLE_SOURCE ? outflows[v] : 0;
    }
    CHECK(fabs(supplied - 1) < 1e-9);
}

// Only the widest capacities may be refused.
static void unit_currents_obey_the_laws(struct random *random) {
    struct flow_case test = small_case(random);
    double voltages[SMALL], currents[SMALL * SMALL + 3], largest = 0;
    for (size_t edge = 0; edge < test.network.edge_count; edge++)
        largest = fmax(largest, (double)network_capacity(&test.network, edge));
    struct unit_current found = {0, voltages, currents};
    const enum status status =
        find_unit_current(&test.network, &test.terminals, random_next(random), NULL, &found);
    CHECK(status == STATUS_OK || (status == STATUS_OVERFLOW && largest > 1e24));
    const double wanted = plain_resistance(&test.network, &test.terminals);
    if (status == STATUS_OK)
        CHECK(found.resistance == wanted || fabs(found.resistance / wanted - 1) < 1e-9);
    if (status == STATUS_OK && !isinf(wanted))
        check_circuit_laws(&test, &found);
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
    RUN(pairs_match_elimination, 1000);
    RUN(unit_currents_obey_the_laws, 2000);
    RUN(ckmst_keeps_its_invariants, 200);
    CHECK(ended_trials > 0 && refuted_trials > 0);
    RUN(ckmst_takes_any_capacities, 200);
    RUN(ckmst_removes_the_direct_edge, 1);
    RUN(small_flows_prove_themselves, 1000);
    RUN(safe_steps_prove_themselves, 200);
    RUN(layered_flows_prove_themselves, 30);
    RUN(large_flows_prove_themselves, 3);
    return 0;
}
