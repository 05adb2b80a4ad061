// One round of a local flow: finds a region around the excess, and moves the excess through it.
// Private to local_flow.c.
#ifndef EDGEKIT_FLOW_LOCAL_REGION_H
#define EDGEKIT_FLOW_LOCAL_REGION_H

#include "flow/local_flow.h"

#define NO_LIMIT UINT64_MAX

enum {
    LEAST_REACH = 32, // in arcs
    OUTLET_LABEL = 0, // a sink, or a hub that was too large to search and keeps what it gets
};

// A vertex of the region.
struct station {
    capacity_t excess;
    uint32_t label;
    uint32_t next_arc; // or, before it has a label, the highest grade of an arc that leads to one
};

struct logged_push {
    uint32_t arc;
    capacity_t amount;
};

struct region_plan {
    vertex_t seeds;    // the first places of the queue, whose stations hold all the excess
    capacity_t excess; // their sum
    capacity_t width;  // arcs with less room are not followed
    uint64_t least;    // the arcs to look at, even if there is room enough into sinks by then
    uint64_t usual, most, free;
    capacity_t movable, greatest;
    uint64_t reach;    // the arcs to look at before giving up on meeting a sink
    uint64_t hub_arcs; // a vertex with as many may be left unsearched
};

struct region {
    uint64_t seen;            // arcs
    capacity_t room;          // on arcs into sinks, as far as it matters
    capacity_t widest_passed; // among the arcs that were too narrow
    capacity_t passed;
    bool has_hubs;
    bool is_closed; // no wide arc leaves it, but into sinks and hubs
};

static ALWAYS_INLINE void push_flow(struct local_flow *flow, uint32_t arc, capacity_t amount) {
    flow->residuals[arc] -= amount;
    flow->residuals[flow->graph->arcs[arc].twin] += amount;
    if (flow->logged < flow->log_room)
        flow->log[flow->logged++] = (struct logged_push){arc, amount};
}

#define region_search WIDTH_NAME(region_search)
#define region_discharge WIDTH_NAME(region_discharge)

// Leaves the region in the queue, up to flow->expanded, and its frontier after that.
struct region region_search(struct local_flow *flow, const struct region_plan *plan);

// Pushes excess towards the sinks, for about `effort` times the cost of the search. If the region
// has met none, its frontier stands in for them, and what gets there is lost.
void region_discharge(struct local_flow *flow, const struct region_plan *plan,
                      const struct region *region, uint64_t effort);

#endif
