// The flow of a network with terminals, through its residual graph. The network may have loops.
#ifndef EDGEKIT_FLOW_GLOBAL_BALANCES_H
#define EDGEKIT_FLOW_GLOBAL_BALANCES_H

#include "flow/global/edge_survey.h"
#include "flow/max_flow.h"

enum {
    NARROW_ARC_BITS = 29 // four such capacities fit in 32 bits
};

typedef enum status flow_engine(const struct edge_survey *survey, double epsilon,
                                const struct monitor *monitor, struct certified_flow *flow);
flow_engine FOR_EACH_WIDTH(flow_by_balances);

// Runs the narrowest engine that holds the inner edges, as residual_graph.h explains.
static inline enum status flow_by_balances(const struct edge_survey *survey, double epsilon,
                                           const struct monitor *monitor,
                                           struct certified_flow *flow) {
    if (survey->network->width == WIDTH_128)
        return flow_by_balances_128(survey, epsilon, monitor, flow);
    return (survey->longest <= NARROW_ARC_BITS ? flow_by_balances_32 : flow_by_balances_64)(
        survey, epsilon, monitor, flow);
}

#endif
