// Maximum flows between sets of terminals, directed or not: exact, or within a proven factor.
#ifndef EDGEKIT_FLOW_MAX_FLOW_H
#define EDGEKIT_FLOW_MAX_FLOW_H

#include "base/monitor.h"
#include "graph/capacities/network.h"

// A factor that outweighs the rounding of a few operations on doubles.
#define BELOW_ONE (1 - 0x1p-40)

// A feasible flow, and a cut that bounds every flow. The caller points `side` and `edge_flows` at
// arrays of its own, or leaves them NULL to save the work of filling them.
struct certified_flow {
    amount_t value;
    amount_t cut;         // the capacity that leaves `side`
    bool *side;           // for each vertex, whether it is with the sources
    amount_t *edge_flows; // for each edge, from `from` to `to`; negative the other way
};

// Finds a maximum flow, and the smallest source side of a minimum cut.
enum status max_flow(const struct network *network, const struct terminals *terminals,
                     const struct monitor *monitor, struct certified_flow *flow);

// Finds a flow with value >= (1 - epsilon) x cut. On a small network it is a maximum flow.
enum status near_max_flow(const struct network *network, const struct terminals *terminals,
                          double epsilon, const struct monitor *monitor,
                          struct certified_flow *flow);

#endif
