// Christiano, Kelner, Madry, Spielman and Teng, "Electrical flows, Laplacian systems, and faster
// approximation of maximum flow in undirected graphs" (2011), as Madry's lectures give it.
//
// A binary search tries values F. With m wires of capacity u, and a step e that starts as epsilon,
// a trial gives each wire the weight w = 1 and repeats:
//
//   1. Set the resistances to (w + e W / m) / u^2, where W is the total weight.
//   2. Find the electrical flow f of value F. A flow within the capacities has an energy of at most
//      (1 + e) W, and f has the least energy of all; so if it has more, F is too large.
//   3. Remove the wires whose congestion |f| / u exceeds the width m^(1/3) / e, and if there were
//      any go back to 2. Those that would take the removed capacity past e F / 3 stay.
//   4. Multiply each w by 1 + e (|f| / u) / rho, where rho is the greatest congestion.
//
// The average of the flows, each counting 1 / rho, overloads no wire by more than 1 + O(e) once
// those counts add up to 2 ln(m) / e^2: within 2 width ln(m) / e^2 rounds. A trial stops early only
// when a flow or a cut proves whether F can be routed, or both prove the answer (proof.c). The
// analysis leaves a constant factor in the error, so e is halved whenever a whole trial brings the
// bounds no closer.
#include "electrical/flows/ckmst.h"

#include <float.h>
#include <math.h>

static const double REMOVED_SHARE = 1.0 / 3; // of e F
static const double PROGRESS_FACTOR = 0.9;   // a gap that shrinks less is no progress

struct ckmst_run {
    struct electrical_proof proof;
    struct ckmst_trial trial;
    struct ckmst_study study;
    double cut;      // when the trial began; capacities count as shares of it, and as at most 1
    double *weights; // with a mean of 1 over all wires; 0 for a removed one
    float *currents; // of the flow of value F; conductances until it is solved for
    float *average;
    double *congestions, *mean_congestions;
    double counted; // the sum of 1 / rho
    uint64_t trials, removed_count;
};

static double capacity_share(const struct ckmst_run *run, size_t wire) {
    return MIN(run->proof.circuit.capacities[wire] / run->cut, 1);
}

static double conductance(const struct ckmst_run *run, size_t wire) {
    const double capacity = capacity_share(run, wire), weight = run->weights[wire];
    return weight > 0 ? capacity * capacity / (weight + run->trial.step) : 0;
}

// Steps 1 and 2. Only the currents include what flows because of the solver's least conductance.
static enum status find_electrical_flow(struct ckmst_run *run) {
    struct electrical_proof *proof = &run->proof;
    const size_t count = proof->circuit.wire_count;
    const double least = proof_least_conductance(proof), value = run->trial.value / run->cut;
    for (size_t wire = 0; wire < count; wire++)
        run->currents[wire] = (float)MAX(conductance(run, wire), least);
    circuit_set_conductances(&proof->circuit, run->currents);
    TRY(proof_solve(proof, run->trial.step / 2));

    const double *potentials = proof->solver.potentials, volts = value / proof->solver.energy;
    for (size_t wire = 0; wire < count; wire++) {
        const struct vertex_pair ends = proof->circuit.wires[wire];
        const double drop = volts * (potentials[ends.from] - potentials[ends.to]);
        run->currents[wire] = (float)(run->currents[wire] * drop);
        run->congestions[wire] = conductance(run, wire) * fabs(drop) / capacity_share(run, wire);
    }
    const double energy = value * volts / (double)count;
    run->trial.most_energy = MAX(run->trial.most_energy, energy);
    run->trial.is_refuted = energy > 1 + run->trial.step;
    return STATUS_OK;
}

// Step 3. Returns whether any wire went.
static bool remove_overloaded_wires(struct ckmst_run *run) {
    const struct circuit *circuit = &run->proof.circuit;
    struct ckmst_trial *trial = &run->trial;
    const double removable = REMOVED_SHARE * trial->step * trial->value;
    const uint64_t before = run->removed_count;
    for (size_t wire = 0; wire < circuit->wire_count; wire++)
        if (run->congestions[wire] > trial->width &&
            trial->removed_capacity + circuit->capacities[wire] <= removable) {
            trial->removed_capacity += circuit->capacities[wire];
            run->weights[wire] = 0;
            run->removed_count++;
        }
    return run->removed_count > before;
}

// Step 4, which also adds the flow to the average.
static void raise_weights(struct ckmst_run *run) {
    const size_t count = run->proof.circuit.wire_count;
    double rho = 0, total = 0;
    for (size_t wire = 0; wire < count; wire++)
        rho = MAX(rho, run->congestions[wire]);
    run->trial.most_congestion = MAX(run->trial.most_congestion, rho);
    run->trial.rounds++;
    run->counted += 1 / rho;
    const double newest_part = 1 / (rho * run->counted);
    for (size_t wire = 0; wire < count; wire++) {
        run->average[wire] += (float)(newest_part * (run->currents[wire] - run->average[wire]));
        run->mean_congestions[wire] +=
            newest_part * (run->congestions[wire] - run->mean_congestions[wire]);
        run->weights[wire] *= 1 + run->trial.step * run->congestions[wire] / rho;
        total += run->weights[wire];
    }
    for (size_t wire = 0; wire < count; wire++)
        if (run->weights[wire] > 0)
            run->weights[wire] = fmax(run->weights[wire] * (double)count / total, DBL_MIN);
}

static double worst_of_average(const struct ckmst_run *run) {
    double worst = 0;
    for (size_t wire = 0; wire < run->proof.circuit.wire_count; wire++)
        worst = fmax(worst, run->mean_congestions[wire]);
    return worst;
}

static enum status try_proof(struct ckmst_run *run) {
    return proof_try(&run->proof, run->currents, run->trial.rounds > 1 ? run->average : NULL);
}

// Whether the bounds prove the answer, or on which side of the maximum the trial's value lies.
static bool is_settled(const struct ckmst_run *run) {
    return run->proof.is_complete || run->proof.best_value >= run->trial.value ||
           (double)run->proof.cut.capacity < run->trial.value;
}

static enum status try_value(struct ckmst_run *run, double value, double step) {
    const size_t count = run->proof.circuit.wire_count;
    run->trial = (struct ckmst_trial){value, step, .width = cbrt((double)count) / step};
    run->cut = (double)run->proof.cut.capacity;
    run->counted = 0;
    run->removed_count = 0;
    run->trials++;
    for (size_t wire = 0; wire < count; wire++) {
        run->weights[wire] = 1;
        run->average[wire] = 0;
        run->mean_congestions[wire] = 0;
    }
    while (!run->trial.is_refuted && run->counted <= 2 * log((double)count) / (step * step)) {
        TRY(find_electrical_flow(run));
        if (!run->trial.is_refuted && remove_overloaded_wires(run))
            continue;
        if (!run->trial.is_refuted)
            raise_weights(run);
        if (run->study.runs_all_rounds)
            continue;
        TRY(try_proof(run));
        if (is_settled(run))
            return STATUS_OK;
    }
    run->trial.mean_congestion = run->trial.is_refuted ? 0 : worst_of_average(run);
    return run->study.runs_all_rounds ? try_proof(run) : STATUS_OK;
}

// The search is between the best flow and the best cut, which every trial improves: one that ends
// leaves a flow near its value, and one that is refuted a cut near or below it.
static enum status search_values(struct ckmst_run *run, double step) {
    struct electrical_proof *proof = &run->proof;
    const size_t count = proof->circuit.wire_count;
    run->weights = pool_array(&proof->pool, count, sizeof *run->weights);
    run->currents = pool_array(&proof->pool, count, sizeof *run->currents);
    run->average = pool_array(&proof->pool, count, sizeof *run->average);
    run->congestions = pool_array(&proof->pool, count, sizeof *run->congestions);
    run->mean_congestions = pool_array(&proof->pool, count, sizeof *run->mean_congestions);
    if (proof->pool.failed)
        return STATUS_NO_MEMORY;
    while (!proof->is_complete) {
        const double low = proof->best_value, high = (double)proof->cut.capacity;
        TRY(try_value(run, sqrt(low * high), step));
        if (run->study.observe)
            run->study.observe(&run->trial, count);
        if (log((double)proof->cut.capacity / proof->best_value) >=
            PROGRESS_FACTOR * log(high / low))
            step /= 2;
    }
    return STATUS_OK;
}

enum status ckmst_flow(const struct network *network, const struct terminals *terminals,
                       const struct electrical_options *options, const struct ckmst_study *study,
                       struct certified_flow *flow, int *decimals) {
    struct ckmst_run run = {.study = study ? *study : (struct ckmst_study){0}};
    enum status status = proof_begin(network, terminals, options, &run.proof);
    if (status == STATUS_OK)
        status = search_values(&run, ldexp(options->epsilon, -options->caution));
    proof_end(&run.proof, flow, decimals);
    monitor_count(options->monitor, "removed_edges", run.removed_count);
    monitor_count(options->monitor, "trials", run.trials);
    return status;
}
