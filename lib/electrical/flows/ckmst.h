// A nearly maximum flow in an undirected network, by the algorithm of Christiano, Kelner, Madry,
// Spielman and Teng.
#ifndef EDGEKIT_ELECTRICAL_FLOWS_CKMST_H
#define EDGEKIT_ELECTRICAL_FLOWS_CKMST_H

#include "electrical/flows/proof.h"

// One attempt to route a given value, in the quantities that the analysis bounds.
struct ckmst_trial {
    double value, step, width;
    uint64_t rounds;
    bool is_refuted;         // some flow's energy showed that the value cannot be routed
    double most_energy;      // of the flows, over the total weight
    double most_congestion;  // of the flows that were averaged
    double mean_congestion;  // the worst of their average; 0 unless it ran all its rounds
    double removed_capacity; // of the wires taken out
};

// For checking the analysis.
struct ckmst_study {
    void (*observe)(const struct ckmst_trial *trial, size_t wire_count); // as each trial ends
    bool runs_all_rounds; // no trial stops early on a proof
};

// As electrical_flow. `study` may be NULL.
enum status ckmst_flow(const struct network *network, const struct terminals *terminals,
                       const struct electrical_options *options, const struct ckmst_study *study,
                       struct certified_flow *flow, int *decimals);

#endif
