// Electrical flows under multiplicative weights, after Christiano, Kelner, Madry, Spielman and Teng
// (2011), but with far longer steps than theirs, which are in ckmst.c.
//
// Each round solves for the potentials, and multiplies each weight by a power of its wire's
// congestion over the mean (weights.c). Nothing proves that this converges, but the answer is
// proved by its cut (proof.c). Each time the gap between flow and cut stops closing, the steps and
// every allowance are halved and the patience quadrupled. A handful of solves is usual.
#include "electrical/flows/electrical_flow.h"

#include "electrical/flows/weights.h"

#include <math.h>

enum {
    FIRST_PATIENCE = 16, // rounds without progress before the steps are first shortened
    MAX_CAUTION = 20,
};

static const double REMOVED_SHARE = 1.0 / 3; // of the allowed loss, for removing wires
static const double WIDEST_SLACK = 0.3;
static const double PROGRESS_FACTOR = 0.9; // a gap that shrinks less is no progress

struct reweighting {
    struct electrical_proof proof;
    struct weights weights;
    uint64_t round;
    int caution; // how often the gap has stalled
    uint64_t progress_round;
    double progress_gap;
};

// The error that a round may make: more than epsilon while the bounds are far apart.
static double slack(const struct reweighting *run) {
    const double wanted = MAX(run->proof.epsilon, proof_gap(&run->proof) / 2);
    return ldexp(MIN(wanted, WIDEST_SLACK), -run->caution);
}

static struct weight_rules choose_rules(const struct reweighting *run) {
    const double cut = (double)run->proof.cut.capacity;
    return (struct weight_rules){
        .cut = cut,
        .least_weight = slack(run),
        .least_conductance = proof_least_conductance(&run->proof),
        .removable = ldexp(REMOVED_SHARE * run->proof.epsilon * cut, -run->caution),
        .step = run->caution == 0 ? BOLD_STEP : ldexp(1, 1 - run->caution),
        .newest_part = 3 / ((double)run->round + 2), // weighs a round by its number squared
    };
}

static void watch_progress(struct reweighting *run) {
    const uint64_t patience = (uint64_t)FIRST_PATIENCE << 2 * run->caution;
    const bool stalled = run->round - run->progress_round > patience + run->round / 4;
    if (stalled || proof_gap(&run->proof) < PROGRESS_FACTOR * run->progress_gap) {
        run->caution += stalled && run->caution < MAX_CAUTION;
        run->progress_round = run->round;
        run->progress_gap = proof_gap(&run->proof);
    }
}

static enum status close_gap(struct reweighting *run) {
    struct electrical_proof *proof = &run->proof;
    struct weights *weights = &run->weights;
    TRY(weights_begin(&proof->circuit, &proof->pool, weights));
    for (run->round = 1;; run->round++) {
        weights_apply(weights, choose_rules(run));
        TRY(proof_solve(proof, slack(run)));
        weights_measure(weights, proof->solver.potentials, proof->solver.energy);
        TRY(proof_try(proof, weights->currents, run->round > 1 ? weights->average : NULL));
        if (proof->is_complete)
            return STATUS_OK;
        weights_update(weights);
        watch_progress(run);
    }
}

enum status electrical_flow(const struct network *network, const struct terminals *terminals,
                            const struct electrical_options *options, struct certified_flow *flow,
                            int *decimals) {
    struct reweighting run = {.caution = options->caution, .progress_gap = 1};
    enum status status = proof_begin(network, terminals, options, &run.proof);
    if (status == STATUS_OK && !run.proof.is_complete)
        status = close_gap(&run);
    proof_end(&run.proof, flow, decimals);
    monitor_count(options->monitor, "removed_edges", run.weights.removed_count);
    monitor_count(options->monitor, "fallbacks", (uint64_t)run.caution);
    return status;
}
