// Maximum flows from one vertex to a set of sinks, which cost only what they touch.
//
// A flow may be left in place if its source's side then becomes sinks. No set without sinks has any
// net flow across its border, so later flows find the same values and cuts as in an empty graph,
// and they find them sooner: a source that is close to an earlier one takes over its paths.
#ifndef EDGEKIT_FLOW_LOCAL_LOCAL_FLOW_H
#define EDGEKIT_FLOW_LOCAL_LOCAL_FLOW_H

#include "flow/local/local_graph.h"

#define SINK_MARK UINT32_MAX

struct local_flow {
    const struct local_graph *graph;
    capacity_t *residuals;
    uint64_t work;      // arcs looked at by all flows so far
    uint64_t sink_arcs; // at all sinks together

    // By vertex.
    uint32_t *marks;        // SINK_MARK, or `base` plus its place in the queue, or an older stamp
    uint8_t *hops;          // roughly how far the sinks are
    uint32_t *serving_arcs; // which of its arcs last led towards them

    // The last search.
    uint32_t base, next_stamp;
    vertex_t *queue;
    vertex_t queued, expanded;
    struct station *stations; // by place
    vertex_t *active;         // places

    struct logged_push *log;
    size_t logged, log_room;
};

#define local_flow_start WIDTH_NAME(local_flow_start)
#define local_flow_add_sink WIDTH_NAME(local_flow_add_sink)
#define local_flow_maximise WIDTH_NAME(local_flow_maximise)
#define local_flow_probe WIDTH_NAME(local_flow_probe)
#define local_flow_between WIDTH_NAME(local_flow_between)
#define local_flow_undo WIDTH_NAME(local_flow_undo)

// Starts without sinks, in one layer of the graph. Its arrays live in the pool.
enum status local_flow_start(struct local_flow *flow, struct pool *pool,
                             const struct local_graph *graph, unsigned layer);

void local_flow_add_sink(struct local_flow *flow, vertex_t vertex);

static inline bool local_flow_is_sink(const struct local_flow *flow, vertex_t vertex) {
    return flow->marks[vertex] == SINK_MARK;
}

// How many arcs a search from the vertex would look at if the sinks were evenly spread.
static inline uint64_t local_flow_usual_reach(const struct local_flow *flow, vertex_t source) {
    const uint64_t own = local_arc_count(flow->graph, source);
    return own * flow->graph->arc_count / MAX(flow->sink_arcs, own + 1);
}

// Returns the value of a maximum flow from `source` to the sinks. What the source's arcs could
// carry beyond that stays behind on its side, as excess.
capacity_t local_flow_maximise(struct local_flow *flow, vertex_t source);

// The same, but a search stops after about `reach` arcs and takes its frontier for sinks. That
// finds a small side with a light border, however far the sinks are. The value is only an upper
// bound on that border, and the flow must be undone.
capacity_t local_flow_probe(struct local_flow *flow, vertex_t source, uint64_t reach);

// A maximum flow between two vertices, where there are no other sinks. It must be undone.
capacity_t local_flow_between(struct local_flow *flow, vertex_t source, vertex_t sink);

// The smallest source side of a minimum cut, source first. Valid until the next flow.
static inline struct vertex_set local_flow_side(const struct local_flow *flow) {
    return (struct vertex_set){flow->queue, flow->queued};
}

// Takes back the last flow, and perhaps those before it. The graph must not have changed since.
void local_flow_undo(struct local_flow *flow);

#endif
