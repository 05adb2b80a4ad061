// Electrical flows under multiplicative weights (Christiano, Kelner, Madry, Spielman and Teng,
// 2011), stopped by a certificate instead of by a count of rounds.
//
// Each round solves for the potentials. Their thresholds give a cut; the currents, and their
// average over the rounds, are trimmed to feasible flows. Both bounds are exact integers, so the
// answer is right whatever the steps and however rough the solves, and both may be bold. Each time
// the gap stops closing, the steps and every allowance are halved and the patience quadrupled,
// which ends in the small steps that the paper proves to converge. A handful of solves is usual.
#include "electrical/electrical_flow.h"

#include "electrical/cuts.h"
#include "electrical/laplacian.h"
#include "electrical/trim.h"
#include "electrical/weights.h"

#include <math.h>
#include <string.h>

enum {
    FIRST_PATIENCE = 16, // rounds
    MAX_CAUTION = 20,
    SURPLUS_SHARE = 16,     // one part in so many makes up for some of what overflows
    UNITS_PER_ERROR = 100,  // rounding on all wires together costs a hundredth of epsilon
    MOST_UNITS_DIGITS = 15, // a double holds such integers exactly
};

// Allowances, as shares of the error that is tolerated.
static const double REMOVED_SHARE = 1.0 / 3, FLOOR_SHARE = 1e-3, ENERGY_SHARE = 0.1,
                    RESIDUAL_SHARE = 0.3;

static const double LEAST_CONDUCTANCE = 1e-30; // well within the range of a float
static const double WIDEST_SLACK = 0.3;
static const double PROGRESS_FACTOR = 0.9;
static const double GOLDEN_SECTION = 0.6180339887498949;

struct search {
    const struct electrical_options *options;
    struct circuit circuit;
    struct laplacian_solver solver;
    struct weights weights;
    struct best_cut cut;
    struct trimmed_flow trimmed;
    struct pool trim_pool; // empty during a solve, when the memory is needed for factoring
    int decimals;          // of the trimmed flow; negative where its unit is above 1
    int64_t value;         // of the trimmed flow, in its units
    double best_value;     // of any flow so far

    uint64_t round;
    int caution; // how often the gap has stalled
    uint64_t progress_round;
    double progress_gap;
};

static double gap(const struct search *search) {
    return 1 - search->best_value / (double)search->cut.capacity;
}

// The error that a round may make: more than epsilon while the bounds are far apart.
static double slack(const struct search *search) {
    const double wanted = MAX(search->options->epsilon, gap(search) / 2);
    return ldexp(MIN(wanted, WIDEST_SLACK), -search->caution);
}

static struct weight_rules choose_rules(const struct search *search) {
    const double cut = (double)search->cut.capacity, epsilon = search->options->epsilon;
    const double thinnest = search->best_value / cut / (double)search->circuit.wire_count;
    return (struct weight_rules){
        .cut = cut,
        .least_weight = slack(search),
        .least_conductance = MAX(FLOOR_SHARE * epsilon * thinnest * thinnest, LEAST_CONDUCTANCE),
        .removable = ldexp(REMOVED_SHARE * epsilon * cut, -search->caution),
        .step = search->caution == 0 ? BOLD_STEP : ldexp(1, 1 - search->caution),
        .newest_part = 3 / ((double)search->round + 2), // weighs a round by its number squared
    };
}

static int choose_decimals(const struct search *search) {
    const amount_t cut = search->cut.capacity, most = power_of_ten(MOST_UNITS_DIGITS);
    const double enough =
        UNITS_PER_ERROR * (double)search->circuit.wire_count / search->options->epsilon;
    int decimals = 0;
    for (amount_t units = cut; units > most; units /= 10)
        decimals--;
    for (amount_t units = cut; (double)units < enough && units <= most / 10; units *= 10)
        decimals++;
    return decimals;
}

// In the units of the answer, which are never above 1.
static amount_t answer_units(const struct search *search, int64_t trimmed_units) {
    return trimmed_units * power_of_ten(MAX(-search->decimals, 0));
}

static amount_t cut_in_answer_units(const struct search *search) {
    return search->cut.capacity * power_of_ten(MAX(search->decimals, 0));
}

// Trims a flow a little larger than the cut, and tells whether what is left meets the guarantee.
static bool currents_suffice(struct search *search, float *currents) {
    search->decimals = choose_decimals(search);
    const amount_t cut = cut_in_answer_units(search), unit = answer_units(search, 1);
    const double scale =
        search->decimals >= 0 ? (double)power_of_ten(search->decimals) : BELOW_ONE / (double)unit;
    const int64_t supply = (int64_t)(cut / unit);
    search->value = trim_send(&search->trimmed, currents, supply + supply / SURPLUS_SHARE, scale);
    search->best_value = MAX(search->best_value, (double)search->value / scale);
    const amount_t shortfall = cut - answer_units(search, search->value);
    return (double)shortfall <= search->options->epsilon * BELOW_ONE * (double)cut;
}

static void watch_progress(struct search *search) {
    const double unit = pow(10, search->circuit.network->exponent);
    monitor_progress(search->options->monitor, "flow %.6g, cut %.6g, %.2g%% apart",
                     search->best_value * unit, (double)search->cut.capacity * unit,
                     100 * gap(search));
    const uint64_t patience = (uint64_t)FIRST_PATIENCE << 2 * search->caution;
    const bool stalled = search->round - search->progress_round > patience + search->round / 4;
    if (stalled || gap(search) < PROGRESS_FACTOR * search->progress_gap) {
        search->caution += stalled && search->caution < MAX_CAUTION;
        search->progress_round = search->round;
        search->progress_gap = gap(search);
    }
}

static enum status close_gap(struct search *search) {
    struct laplacian_solver *solver = &search->solver;
    struct weights *weights = &search->weights;
    search->best_value = search->cut.bottleneck;
    search->progress_gap = 1;
    for (search->round = 1;; search->round++) {
        weights_apply(weights, choose_rules(search));
        const double error = ENERGY_SHARE * slack(search);
        TRY(laplacian_solve(solver,
                            (struct accuracy){error * error, RESIDUAL_SHARE * slack(search)}));
        best_cut_sweep(&search->circuit, solver->potentials,
                       fmod((double)search->round * GOLDEN_SECTION, 1), &search->cut);
        weights_measure(weights, solver->potentials, solver->energy);
        TRY(trim_begin(&search->circuit, &search->trim_pool, &search->trimmed));
        if (currents_suffice(search, weights->currents) ||
            (search->round > 1 && currents_suffice(search, weights->average)))
            return STATUS_OK;
        pool_release(&search->trim_pool);
        weights_update(weights);
        watch_progress(search);
    }
}

static void write_answer(struct search *search, struct certified_flow *flow) {
    const struct circuit *circuit = &search->circuit;
    flow->value = answer_units(search, search->value);
    flow->cut = cut_in_answer_units(search);
    for (vertex_t v = 0; flow->side && v < circuit->network->vertex_count; v++)
        flow->side[v] = circuit->node_of[v] != NO_VERTEX && search->cut.side[circuit->node_of[v]];
    if (!flow->edge_flows)
        return;
    memset(flow->edge_flows, 0, circuit->network->edge_count * sizeof *flow->edge_flows);
    if (search->value == 0)
        return;
    trim_withdraw(&search->trimmed);
    for (size_t wire = 0; wire < circuit->wire_count; wire++)
        flow->edge_flows[circuit->edge_of[wire]] =
            answer_units(search, search->trimmed.amounts[wire]);
}

static enum status run(const struct network *network, const struct terminals *terminals,
                       struct pool *pool, struct search *search) {
    TRY(circuit_build(network, terminals, pool, &search->circuit));
    TRY(best_cut_begin(&search->circuit, pool, &search->cut));
    if (!circuit_is_closed(&search->circuit))
        return STATUS_OK;
    TRY(weights_begin(&search->circuit, pool, &search->weights));
    TRY(laplacian_begin(&search->circuit, search->options->seed, pool, &search->solver));
    return close_gap(search);
}

enum status electrical_flow(const struct network *network, const struct terminals *terminals,
                            const struct electrical_options *options, struct certified_flow *flow,
                            int *decimals) {
    struct pool pool = {0};
    struct search search = {.options = options, .caution = options->caution};
    const enum status status = run(network, terminals, &pool, &search);
    laplacian_end(&search.solver, options->monitor);
    monitor_count(options->monitor, "removed_edges", search.weights.removed_count);
    monitor_count(options->monitor, "fallbacks", (uint64_t)search.caution);
    if (status == STATUS_OK)
        write_answer(&search, flow);
    *decimals = MAX(search.decimals, 0);
    pool_release(&search.trim_pool);
    pool_release(&pool);
    return status;
}
