// A nearly maximum flow in an undirected network, from electrical flows and long steps.
#ifndef EDGEKIT_ELECTRICAL_FLOWS_ELECTRICAL_FLOW_H
#define EDGEKIT_ELECTRICAL_FLOWS_ELECTRICAL_FLOW_H

#include "electrical/flows/proof.h"

// Finds a flow with value >= (1 - epsilon) x cut. It is fractional: all the amounts in `flow` count
// units of 10^-decimals of a capacity, and in those units it is exactly feasible.
enum status electrical_flow(const struct network *network, const struct terminals *terminals,
                            const struct electrical_options *options, struct certified_flow *flow,
                            int *decimals);

#endif
