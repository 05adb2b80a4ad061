// A wire's resistance is its weight over its capacity squared, so that the energy of a flow is the
// weighted sum of its squared congestions. The electrical flow has the least energy, and hence
// respects the capacities on average; the wires where it does not gain weight.
#include "electrical/flows/weights.h"

#include "base/threads.h"

#include <math.h>

enum {
    WIRES_PER_TASK = 1 << 14
};

// Limits on one step of a weight. Falling slowly keeps the currents from swinging to and fro.
static const double LEAST_FACTOR = 0.5, MOST_FACTOR = 16;

struct wire_sums {
    double weight;
    double energy;
    double most_congestion;
};

static struct wire_sums sum_over_wires(struct weights *weights, parallel_range_task *task) {
    const size_t count = weights->circuit->wire_count;
    parallel_ranges(count, WIRES_PER_TASK, task, weights);
    struct wire_sums total = {0};
    for (size_t range = 0; range < divide_up(count, WIRES_PER_TASK); range++) {
        total.weight += weights->sums[range].weight;
        total.energy += weights->sums[range].energy;
    }
    return total;
}

static double relative_capacity(const struct weights *weights, size_t wire) {
    const double share = weights->circuit->capacities[wire] / weights->rules.cut;
    return MIN(share, 1);
}

static double drop(const struct weights *weights, size_t wire) {
    const struct vertex_pair ends = weights->circuit->wires[wire];
    return weights->potentials[ends.from] - weights->potentials[ends.to];
}

// Under the unit flow, leaving out what flows only because of least_conductance.
static double congestion(const struct weights *weights, size_t wire) {
    if (weights->weights[wire] == 0)
        return 0;
    return relative_capacity(weights, wire) * fabs(drop(weights, wire)) /
           (weights->weights[wire] * weights->energy);
}

static void find_conductances(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct weights *weights = context;
    for (size_t wire = begin; wire < end; wire++) {
        double conductance = 0;
        if (weights->weights[wire] > 0) {
            const double weight = weights->weights[wire] / weights->mean_weight;
            const double capacity = relative_capacity(weights, wire);
            weights->weights[wire] = (float)MAX(weight, weights->rules.least_weight);
            conductance = capacity * capacity / weights->weights[wire];
        }
        weights->currents[wire] = (float)MAX(conductance, weights->rules.least_conductance);
    }
}

static void find_currents(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct weights *weights = context;
    struct wire_sums sums = {0};
    for (size_t wire = begin; wire < end; wire++) {
        const double current = weights->currents[wire] * drop(weights, wire) / weights->energy;
        const double load = congestion(weights, wire);
        weights->currents[wire] = (float)current;
        weights->average[wire] +=
            (float)(weights->rules.newest_part * (current - weights->average[wire]));
        sums.weight += weights->weights[wire];
        sums.energy += weights->weights[wire] * load * load;
        sums.most_congestion = MAX(sums.most_congestion, load);
    }
    weights->sums[begin / WIRES_PER_TASK] = sums;
}

static void scale_weights(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct weights *weights = context;
    const double step = weights->rules.step;
    struct wire_sums sums = {0};
    for (size_t wire = begin; wire < end; wire++) {
        const double ratio = congestion(weights, wire) / weights->mean_congestion;
        const double factor = step == BOLD_STEP ? ratio * sqrt(ratio) : 1 + step * (ratio - 1);
        weights->weights[wire] *= (float)MIN(MAX(factor, LEAST_FACTOR), MOST_FACTOR);
        sums.weight += weights->weights[wire];
    }
    weights->sums[begin / WIRES_PER_TASK] = sums;
}

// The paper's width: the cube root of the number of wires.
static bool is_overloaded(const struct weights *weights, double load) {
    const double ratio = load / weights->mean_congestion;
    return ratio * ratio * ratio > (double)weights->circuit->wire_count;
}

static void remove_overloaded(struct weights *weights) {
    const struct circuit *circuit = weights->circuit;
    for (size_t begin = 0; begin < circuit->wire_count; begin += WIRES_PER_TASK) {
        if (!is_overloaded(weights, weights->sums[begin / WIRES_PER_TASK].most_congestion))
            continue;
        for (size_t wire = begin; wire < MIN(begin + WIRES_PER_TASK, circuit->wire_count); wire++)
            if (is_overloaded(weights, congestion(weights, wire)) &&
                weights->removed_capacity + circuit->capacities[wire] <= weights->rules.removable) {
                weights->removed_capacity += circuit->capacities[wire];
                weights->removed_count++;
                weights->weights[wire] = 0;
            }
    }
}

static void restore_removed(struct weights *weights) {
    for (size_t wire = 0; wire < weights->circuit->wire_count; wire++)
        if (weights->weights[wire] == 0)
            weights->weights[wire] = (float)weights->mean_weight;
    weights->removed_count = 0;
    weights->removed_capacity = 0;
}

enum status weights_begin(struct circuit *circuit, struct pool *pool, struct weights *weights) {
    const size_t count = circuit->wire_count;
    *weights = (struct weights){.circuit = circuit, .mean_weight = 1};
    weights->weights = pool_array(pool, count, sizeof *weights->weights);
    weights->currents = pool_array(pool, count, sizeof *weights->currents);
    weights->average = pool_zeroed(pool, count, sizeof *weights->average);
    weights->sums = pool_zeroed(pool, divide_up(count, WIRES_PER_TASK), sizeof *weights->sums);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    for (size_t wire = 0; wire < count; wire++)
        weights->weights[wire] = 1;
    return STATUS_OK;
}

void weights_apply(struct weights *weights, struct weight_rules rules) {
    weights->rules = rules;
    if (weights->removed_capacity > rules.removable)
        restore_removed(weights);
    parallel_ranges(weights->circuit->wire_count, WIRES_PER_TASK, find_conductances, weights);
    circuit_set_conductances(weights->circuit, weights->currents);
}

void weights_measure(struct weights *weights, const double *potentials, double energy) {
    weights->potentials = potentials;
    weights->energy = energy;
    const struct wire_sums sums = sum_over_wires(weights, find_currents);
    weights->mean_congestion = sqrt(sums.energy / sums.weight);
}

void weights_update(struct weights *weights) {
    remove_overloaded(weights);
    const struct wire_sums sums = sum_over_wires(weights, scale_weights);
    weights->mean_weight = sums.weight / (double)weights->circuit->wire_count;
}
