// The minimum cut by flows, as a step in shrinking a graph.
#ifndef EDGEKIT_CUT_EXACT_FLOWS_H
#define EDGEKIT_CUT_EXACT_FLOWS_H

#include "base/monitor.h"
#include "cut/exact/shrinking_graph.h"

struct flow_tally {
    uint64_t flows, arcs_searched;
};

#define reduce_by_flows WIDTH_NAME(reduce_by_flows)

// Lowers the bound, which no degree may be below, to the minimum cut, and sets `*finished`. But
// once its searches have passed `budget` arcs and the bound has fallen, so that contraction may
// work again, it joins the vertices that it has dealt with and stops.
enum status reduce_by_flows(struct shrinking_graph *shrinking, uint64_t budget,
                            const struct monitor *monitor, struct flow_tally *tally,
                            bool *finished);

#endif
