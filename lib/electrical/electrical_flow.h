// A nearly maximum flow in an undirected network, from electrical flows.
#ifndef EDGEKIT_ELECTRICAL_ELECTRICAL_FLOW_H
#define EDGEKIT_ELECTRICAL_ELECTRICAL_FLOW_H

#include "flow/max_flow.h"

// The method computes in single precision, which cannot close a narrower gap.
#define LEAST_ELECTRICAL_EPSILON 1e-5

struct electrical_options {
    double epsilon;
    uint64_t seed;
    const struct monitor *monitor;
    int caution; // 0 starts with bold steps; more starts as if they had stalled that often
};

// Finds a flow with value >= (1 - epsilon) x cut. It is fractional: all the amounts in `flow` count
// units of 10^-decimals of a capacity, and in those units it is exactly feasible.
enum status electrical_flow(const struct network *network, const struct terminals *terminals,
                            const struct electrical_options *options, struct certified_flow *flow,
                            int *decimals);

#endif
