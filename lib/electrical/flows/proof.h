// What the electrical flow methods share: the solver, and the two bounds that tell when to stop.
#ifndef EDGEKIT_ELECTRICAL_FLOWS_PROOF_H
#define EDGEKIT_ELECTRICAL_FLOWS_PROOF_H

#include "electrical/flows/trim.h"
#include "electrical/solver/laplacian.h"
#include "electrical/threshold_cuts.h"
#include "flow/max_flow.h"

// The methods compute in single precision, which cannot close a narrower gap.
#define LEAST_ELECTRICAL_EPSILON 1e-5

struct electrical_options {
    double epsilon;
    uint64_t seed;
    const struct monitor *monitor;
    int caution; // the steps start as if they had stalled this often; 0 but in tests
};

struct electrical_proof {
    double epsilon;
    const struct monitor *monitor;
    struct pool pool; // a method may add its own arrays
    struct circuit circuit;
    struct laplacian_solver solver;
    struct best_cut cut;
    double best_value; // of any feasible flow so far
    bool is_complete;  // the trimmed flow is within epsilon of the cut

    struct trimmed_flow trimmed;
    struct pool trim_pool; // empty during a solve, when the memory is needed for factoring
    int decimals;          // of the trimmed flow; negative where its unit is above 1
    int64_t value;         // of the trimmed flow, in its units
};

// Finish with proof_end even if this fails. With no path between the terminals it is complete.
enum status proof_begin(const struct network *network, const struct terminals *terminals,
                        const struct electrical_options *options, struct electrical_proof *proof);

static inline double proof_gap(const struct electrical_proof *proof) {
    return 1 - proof->best_value / (double)proof->cut.capacity;
}

// A floor that keeps the solver's numbers in range, where a wire as wide as the cut has about 1.
double proof_least_conductance(const struct electrical_proof *proof);

// Solves for the circuit's present conductances, well enough for a flow with a relative error of
// `tolerated`, and looks for a better cut among the potentials.
enum status proof_solve(struct electrical_proof *proof, double tolerated);

// Tries whether the latest currents, or their average unless that is NULL, complete the proof.
enum status proof_try(struct electrical_proof *proof, float *latest, float *average);

// Fills in the flow if the proof is complete, records the solver's statistics, and frees all. The
// amounts count units of 10^-decimals of a capacity, and in those units are exactly feasible.
void proof_end(struct electrical_proof *proof, struct certified_flow *flow, int *decimals);

#endif
