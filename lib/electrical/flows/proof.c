// The thresholds of the potentials give a cut, and the currents are trimmed to a feasible flow.
// Both bounds are exact integers, so an answer is right whatever the weights and however rough the
// solves.
#include "electrical/flows/proof.h"

#include <math.h>
#include <string.h>

enum {
    SURPLUS_SHARE = 16,     // the supply exceeds the cut by one part in so many, for what overflows
    UNITS_PER_ERROR = 100,  // rounding on all wires together costs a hundredth of epsilon
    MOST_UNITS_DIGITS = 15, // a double holds such integers exactly
};

// What a solve may leave, as shares of the error that its caller tolerates.
static const double ENERGY_SHARE = 0.1, RESIDUAL_SHARE = 0.3;

// The wires that are raised to the least conductance carry at most about this share of epsilon.
static const double FLOOR_SHARE = 1e-3;
static const double LEAST_CONDUCTANCE = 1e-30; // well within the range of a float

// Its multiples spread evenly modulo 1, so each solve tries new thresholds.
static const double GOLDEN_SECTION = 0.6180339887498949;

static int choose_decimals(const struct electrical_proof *proof) {
    const amount_t cut = proof->cut.capacity, most = power_of_ten(MOST_UNITS_DIGITS);
    const double enough = UNITS_PER_ERROR * (double)proof->circuit.wire_count / proof->epsilon;
    int decimals = 0;
    for (amount_t units = cut; units > most; units /= 10)
        decimals--;
    for (amount_t units = cut; (double)units < enough && units <= most / 10; units *= 10)
        decimals++;
    return decimals;
}

// In the units of the answer, which are never above 1.
static amount_t answer_units(const struct electrical_proof *proof, int64_t trimmed_units) {
    return trimmed_units * power_of_ten(MAX(-proof->decimals, 0));
}

static amount_t cut_in_answer_units(const struct electrical_proof *proof) {
    return proof->cut.capacity * power_of_ten(MAX(proof->decimals, 0));
}

// Trims a flow a little larger than the cut, and tells whether what is left meets the guarantee.
static bool currents_suffice(struct electrical_proof *proof, float *currents) {
    proof->decimals = choose_decimals(proof);
    const amount_t cut = cut_in_answer_units(proof), unit = answer_units(proof, 1);
    const double scale =
        proof->decimals >= 0 ? (double)power_of_ten(proof->decimals) : BELOW_ONE / (double)unit;
    const int64_t supply = (int64_t)(cut / unit);
    proof->value = trim_send(&proof->trimmed, currents, supply + supply / SURPLUS_SHARE, scale);
    proof->best_value = MAX(proof->best_value, (double)proof->value / scale);
    const amount_t shortfall = cut - answer_units(proof, proof->value);
    return (double)shortfall <= proof->epsilon * BELOW_ONE * (double)cut;
}

double proof_least_conductance(const struct electrical_proof *proof) {
    const double thinnest =
        proof->best_value / (double)proof->cut.capacity / (double)proof->circuit.wire_count;
    return MAX(FLOOR_SHARE * proof->epsilon * thinnest * thinnest, LEAST_CONDUCTANCE);
}

enum status proof_solve(struct electrical_proof *proof, double tolerated) {
    const double error = ENERGY_SHARE * tolerated, unit = pow(10, proof->circuit.network->exponent);
    monitor_progress(proof->monitor, "flow %.6g, cut %.6g, %.2g%% apart", proof->best_value * unit,
                     (double)proof->cut.capacity * unit, 100 * proof_gap(proof));
    TRY(laplacian_solve(&proof->solver,
                        (struct accuracy){error * error, RESIDUAL_SHARE * tolerated}));
    best_cut_sweep(&proof->circuit, proof->solver.potentials,
                   fmod((double)proof->solver.solves * GOLDEN_SECTION, 1), &proof->cut);
    return STATUS_OK;
}

enum status proof_try(struct electrical_proof *proof, float *latest, float *average) {
    TRY(trim_begin(&proof->circuit, &proof->trim_pool, &proof->trimmed));
    proof->is_complete =
        currents_suffice(proof, latest) || (average && currents_suffice(proof, average));
    if (!proof->is_complete)
        pool_release(&proof->trim_pool);
    return STATUS_OK;
}

enum status proof_begin(const struct network *network, const struct terminals *terminals,
                        const struct electrical_options *options, struct electrical_proof *proof) {
    *proof = (struct electrical_proof){.epsilon = options->epsilon, .monitor = options->monitor};
    TRY(circuit_build(network, terminals, &proof->pool, &proof->circuit));
    TRY(best_cut_begin(&proof->circuit, &proof->pool, &proof->cut));
    proof->best_value = proof->cut.bottleneck;
    proof->is_complete = !circuit_is_closed(&proof->circuit);
    return laplacian_begin(&proof->circuit, options->seed, &proof->pool, &proof->solver);
}

static void write_answer(struct electrical_proof *proof, struct certified_flow *flow) {
    const struct circuit *circuit = &proof->circuit;
    flow->value = answer_units(proof, proof->value);
    flow->cut = cut_in_answer_units(proof);
    for (vertex_t v = 0; flow->side && v < circuit->network->vertex_count; v++)
        flow->side[v] = circuit->node_of[v] != NO_VERTEX && proof->cut.side[circuit->node_of[v]];
    if (!flow->edge_flows)
        return;
    memset(flow->edge_flows, 0, circuit->network->edge_count * sizeof *flow->edge_flows);
    if (proof->value == 0)
        return;
    trim_withdraw(&proof->trimmed);
    for (size_t wire = 0; wire < circuit->wire_count; wire++)
        flow->edge_flows[circuit->edge_of[wire]] =
            answer_units(proof, proof->trimmed.amounts[wire]);
}

void proof_end(struct electrical_proof *proof, struct certified_flow *flow, int *decimals) {
    laplacian_end(&proof->solver, proof->monitor);
    if (proof->is_complete)
        write_answer(proof, flow);
    *decimals = MAX(proof->decimals, 0);
    pool_release(&proof->trim_pool);
    pool_release(&proof->pool);
}
