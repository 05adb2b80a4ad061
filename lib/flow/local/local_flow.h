// Maximum flows from one vertex to a growing set of sinks, which cost only what they touch.
//
//     local_graph_build, local_flow_start, local_flow_add_sink, and then for each source:
//         local_flow_maximise, and local_flow_side for the cut;
//         local_flow_undo, or local_flow_add_sink on every vertex of that side, or both.
//
// A flow whose side becomes sinks may stay in place, as in Hao and Orlin's method. No set without
// sinks has any net flow across its border, so later flows find the same values and cuts as in an
// empty graph.
//
// Several threads may each have a flow in the same graph.
#ifndef EDGEKIT_FLOW_LOCAL_LOCAL_FLOW_H
#define EDGEKIT_FLOW_LOCAL_LOCAL_FLOW_H

#include "flow/local/local_state.h"

#define local_flow_start WIDTH_NAME(local_flow_start)
#define local_flow_add_sink WIDTH_NAME(local_flow_add_sink)
#define local_flow_maximise WIDTH_NAME(local_flow_maximise)
#define local_flow_between WIDTH_NAME(local_flow_between)
#define local_flow_undo WIDTH_NAME(local_flow_undo)

// Starts without flow or sinks. Its arrays live in the pool, and no later call allocates.
enum status local_flow_start(struct local_flow *flow, struct pool *pool,
                             const struct local_graph *graph);

// The vertex must not be a sink yet.
void local_flow_add_sink(struct local_flow *flow, vertex_t vertex);

// Returns the value of a maximum flow from `source`, which is no sink, to the sinks. It leaves a
// preflow: what the source's arcs could carry beyond that value stays on its side, as excess.
capacity_t local_flow_maximise(struct local_flow *flow, vertex_t source);

// A maximum flow between two vertices, where there are no other sinks. It must be undone.
capacity_t local_flow_between(struct local_flow *flow, vertex_t source, vertex_t sink);

// The smallest source side of a minimum cut, source first. Valid until the next flow.
static inline struct vertex_set local_flow_side(const struct local_flow *flow) {
    return (struct vertex_set){flow->queue, flow->queued};
}

// Whether the last flow went much further than it would among evenly spread sinks. Then its
// source's neighbours gain by taking over its paths. Any other flow is only in their way: keeping
// them all cost tori and expanders a third more work, and keeping none doubled it on graded
// lattices.
static inline bool local_flow_is_worth_keeping(const struct local_flow *flow) {
    enum {
        MUCH_FURTHER = 4
    };
    return flow->logged >= MUCH_FURTHER * usual_search_size(flow, flow->queue[0]);
}

// Takes back the last flow, and perhaps those before it.
void local_flow_undo(struct local_flow *flow);

#endif
