// The pseudoflow engine, on a network with terminals. The network may have loops.
#ifndef EDGEKIT_FLOW_GLOBAL_BALANCES_H
#define EDGEKIT_FLOW_GLOBAL_BALANCES_H

#include "flow/max_flow.h"

typedef enum status flow_engine(const struct network *network, const struct terminals *terminals,
                                double epsilon, const struct monitor *monitor,
                                struct certified_flow *flow);
flow_engine FOR_EACH_WIDTH(flow_by_balances);

#endif
