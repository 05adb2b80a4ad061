// Moves excess to deficits through a residual graph, by Hochbaum's pseudoflow algorithm.
#ifndef EDGEKIT_FLOW_GLOBAL_PSEUDOFLOW_H
#define EDGEKIT_FLOW_GLOBAL_PSEUDOFLOW_H

#include "base/monitor.h"
#include "graph/capacity.h"

struct flow_arc {
    vertex_t head;
    uint32_t reverse;
    capacity_t room;
};

// The arcs that leave v are arcs[first[v]] up to arcs[first[v + 1]].
struct flow_graph {
    vertex_t vertex_count;
    uint32_t *first;
    struct flow_arc *arcs;
    capacity_t *balance; // an excess where positive, a deficit where negative
};

struct flow_bounds {
    capacity_t value; // grows by each unit that reaches a deficit
    capacity_t cut;   // the value plus the excess that is not stranded
    double unit;      // the weight of a capacity of 1, for the progress line
};

#define pseudoflow_run WIDTH_NAME(pseudoflow_run)

// Changes rooms and balances until value >= (1 - epsilon) x cut. `bounds->value` comes in as the
// flow delivered so far. `stranded`, unless NULL, gets a set that holds no deficit and that no arc
// with room leaves; for an epsilon of 0 it is just what the remaining excess can reach.
enum status pseudoflow_run(struct flow_graph *graph, double epsilon, const struct monitor *monitor,
                           struct flow_bounds *bounds, bool *stranded);

#endif
