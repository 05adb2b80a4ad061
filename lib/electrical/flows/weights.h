// The multiplicative weights on a circuit's wires, and the conductances and currents they lead to.
#ifndef EDGEKIT_ELECTRICAL_FLOWS_WEIGHTS_H
#define EDGEKIT_ELECTRICAL_FLOWS_WEIGHTS_H

#include "electrical/circuit.h"

// What one round goes by. Capacities count as shares of `cut`, and as no more than 1.
struct weight_rules {
    double cut;
    double least_weight; // as a share of the mean
    double least_conductance;
    double removable;   // the capacity that may be missing from the circuit
    double step;        // up to 1; or BOLD_STEP
    double newest_part; // of the average, for this round's currents
};

#define BOLD_STEP 0.0

struct weights {
    struct circuit *circuit;
    struct weight_rules rules;
    float *weights;  // 0 for a removed wire
    float *currents; // of a unit flow; conductances between weights_apply and weights_measure
    float *average;  // of the currents over the rounds
    size_t removed_count;
    double removed_capacity;

    double mean_weight;
    double mean_congestion; // a root mean square, by weight
    const double *potentials;
    double energy;
    struct wire_sums *sums; // for each range of wires
};

// The arrays come from `pool`.
enum status weights_begin(struct circuit *circuit, struct pool *pool, struct weights *weights);

// Sets the circuit's conductances, under rules that hold until the next call.
void weights_apply(struct weights *weights, struct weight_rules rules);

// Finds the currents and their average. `potentials` must stay as they are until weights_update.
void weights_measure(struct weights *weights, const double *potentials, double energy);

// Raises the weights of the congested wires, or removes them.
void weights_update(struct weights *weights);

#endif
