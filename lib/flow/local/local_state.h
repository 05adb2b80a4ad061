// What the steps of a local flow share. Its users need only local_flow.h.
//
// Between steps, all excess lies at the seeds: the first vertices of the queue, from which the next
// search starts. The source is always the first of them, whether it holds any or not. A vertex's
// place is its index in the queue.
#ifndef EDGEKIT_FLOW_LOCAL_LOCAL_STATE_H
#define EDGEKIT_FLOW_LOCAL_LOCAL_STATE_H

#include "flow/local/local_graph.h"

#define SINK_MARK UINT32_MAX
#define UNLABELLED UINT32_MAX

enum {
    OUTLET_LABEL = 0, // of a sink, or of a hub that was not searched and keeps what it gets
};

struct region_vertex {
    capacity_t excess;
    uint32_t label;
    union {
        uint32_t width_class; // while it has no label: that of its widest arc to one that has
        uint32_t current_arc; // afterwards, counted from its first
    };
};

struct logged_push {
    uint32_t arc;
    capacity_t amount;
};

struct local_flow {
    const struct local_graph *graph;
    capacity_t *residuals; // by arc
    uint64_t work;         // arcs looked at by all flows so far
    uint64_t sink_arcs;    // at all sinks together

    // By vertex.
    uint32_t *marks;        // SINK_MARK, or `base` plus its place, or an older stamp
    uint8_t *distances;     // to the sinks, roughly
    uint32_t *current_arcs; // which of its arcs last led towards them

    // The last search. The region is the vertices that it expanded.
    uint32_t base, next_stamp;
    vertex_t *queue;
    vertex_t queued, expanded;
    struct region_vertex *region; // by place
    vertex_t *active;             // scratch

    struct logged_push *log; // of the last flow, unless that has filled it
    size_t logged, log_size;
};

static inline bool local_flow_is_sink(const struct local_flow *flow, vertex_t vertex) {
    return flow->marks[vertex] == SINK_MARK;
}

// How many arcs a search from the vertex would look at if the sinks were evenly spread.
static inline uint64_t usual_search_size(const struct local_flow *flow, vertex_t vertex) {
    const uint64_t own = local_arc_count(flow->graph, vertex);
    return own * flow->graph->arc_count / MAX(flow->sink_arcs, own + 1);
}

// The logarithm to base 4 of a residual capacity, which is 0 only for 0. Finer classes cost more
// passes in labelling, and coarser ones more pushes; bases 2 and 16 were both 2% worse.
static ALWAYS_INLINE uint32_t width_class_of(capacity_t residual) {
    const uint64_t high = CAPACITY_BITS > 64 ? (uint64_t)((uint128)residual >> 64) : 0;
    const unsigned bits = high ? 64 + bit_length(high) : bit_length((uint64_t)residual);
    return (bits + 1) / 2;
}

// Returns the new number of seeds.
static inline vertex_t add_seed(struct local_flow *flow, vertex_t seeds, vertex_t vertex,
                                capacity_t excess) {
    flow->queue[seeds] = vertex;
    flow->region[seeds].excess = excess;
    return seeds + 1;
}

#endif
