// Moves excess to deficits through a residual graph, by Hochbaum's pseudoflow algorithm.
#ifndef EDGEKIT_FLOW_GLOBAL_PSEUDOFLOW_H
#define EDGEKIT_FLOW_GLOBAL_PSEUDOFLOW_H

#include "base/monitor.h"
#include "flow/global/residual_graph.h"

struct flow_bounds {
    excess_t value; // grows by each unit that reaches a deficit
    excess_t cut;   // the value plus the excess that is not stranded
};

struct pseudoflow_options {
    double epsilon;
    bool sets_aside;      // spends epsilon on stragglers, and not only on stopping early
    unsigned most_rounds; // unless 0, it stops after so many, however far apart the bounds are
    bool has_short_paths; // labels then go stale soon, so the rounds are shorter
    const struct monitor *monitor;
    double unit; // the weight of a capacity of 1, for the progress line
    // Unless NULL, gets the source side of the cut: a set that holds no deficit and that no
    // residual arc leaves. Of a minimum cut it is the smallest side, or the largest.
    bool *side;
    bool wants_largest_side;
};

#define pseudoflow_run WIDTH_NAME(pseudoflow_run)

// Changes residual capacities and balances until value >= (1 - epsilon) x cut. `bounds->value`
// comes in as the flow delivered so far.
enum status pseudoflow_run(struct residual_graph *graph, const struct pseudoflow_options *options,
                           struct flow_bounds *bounds);

#endif
