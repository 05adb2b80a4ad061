// Rough distances to the sinks, kept from one flow to the next, and greedy flow down them.
#ifndef EDGEKIT_FLOW_LOCAL_GREEDY_FLOW_H
#define EDGEKIT_FLOW_LOCAL_GREEDY_FLOW_H

#include "flow/local/local_state.h"

enum {
    // Distances are counted up to this, which also bounds the depth of recursion. Longer greedy
    // paths spare searches, but fail more often: 4 took a tenth more work, and 40 a quarter.
    FAR_DISTANCE = 10
};

#define greedy_add_sink WIDTH_NAME(greedy_add_sink)
#define greedy_flood WIDTH_NAME(greedy_flood)
#define greedy_drain WIDTH_NAME(greedy_drain)

// Lowers the distances around a new sink.
void greedy_add_sink(struct local_flow *flow, vertex_t sink);

// Saturates the source's arcs, and drains its neighbours. Returns the number of seeds.
vertex_t greedy_flood(struct local_flow *flow, vertex_t source);

// Sends up to `amount` from the vertex downhill into sinks, and returns what is left of it.
capacity_t greedy_drain(struct local_flow *flow, vertex_t vertex, capacity_t amount);

#endif
