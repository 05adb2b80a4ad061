// Finds the region in which a round of a local flow takes place: a breadth-first search from the
// excess, along wide arcs, until it has seen enough residual capacity into sinks.
#ifndef EDGEKIT_FLOW_LOCAL_REGION_SEARCH_H
#define EDGEKIT_FLOW_LOCAL_REGION_SEARCH_H

#include "flow/local/local_state.h"

#define NO_LIMIT UINT64_MAX

enum {
    LEAST_SEARCH = 32 // arcs; any limit allows this many more, since a round has a cost of its own
};

// All sizes are in arcs.
struct region_plan {
    vertex_t seeds;
    capacity_t movable;  // no more than this can still reach the sinks
    capacity_t width;    // arcs with less residual capacity are not followed
    uint64_t most_size;  // where it gives up if it has met no sink
    uint64_t least_size; // how far it goes even if it has met enough
    uint64_t hub_arcs;   // a vertex with as many may be taken for a sink, and not searched
};

struct flow_region {
    uint64_t size;            // in arcs
    capacity_t into_sinks;    // residual capacity, as far as it matters
    capacity_t passed;        // the residual capacity of the arcs that were too narrow
    capacity_t widest_passed; // and the greatest among them
    bool has_hubs;
    bool is_closed; // no wide arc leaves it, but into sinks and hubs
};

#define region_search WIDTH_NAME(region_search)

// Leaves the region in the queue, up to flow->expanded, and its frontier after that.
struct flow_region region_search(struct local_flow *flow, const struct region_plan *plan);

#endif
