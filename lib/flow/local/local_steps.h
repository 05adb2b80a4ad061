// The steps of a local flow, for local_flow.c alone.
//
// Between steps, all excess lies at the seeds: the first places of the queue, with the source in
// place 0 whether it holds any or not.
#ifndef EDGEKIT_FLOW_LOCAL_LOCAL_STEPS_H
#define EDGEKIT_FLOW_LOCAL_LOCAL_STEPS_H

#include "flow/local/local_flow.h"

#define NO_LIMIT UINT64_MAX
#define UNLABELLED UINT32_MAX

enum {
    FAR = 10,         // hops are counted up to this, which also bounds the depth of recursion
    LEAST_REACH = 32, // in arcs
    OUTLET_LABEL = 0, // of a sink, or of a hub that was not searched and keeps what it gets
    GRADE_BITS = 2,
};

// A vertex of a round's region.
struct station {
    capacity_t excess;
    uint32_t label;
    union {
        uint32_t grade;    // while it has no label: that of its widest way to one that has
        uint32_t next_arc; // afterwards, counted from its first
    };
};

struct logged_push {
    uint32_t arc;
    capacity_t amount;
};

// How to search for a region. All sizes are in arcs.
struct region_plan {
    vertex_t seeds;
    capacity_t movable; // no more than this can still reach the sinks
    capacity_t width;   // arcs with less room are not followed,
    uint64_t any_width; // except until the search has this size
    uint64_t reach;     // where it gives up if it has met no sink
    uint64_t onward;    // how far it goes on after it has, unless there is room enough into sinks
    uint64_t least;     // the size that it has even then
    uint64_t hub_arcs;  // a vertex with as many may be left unsearched
};

struct region {
    uint64_t seen;                    // arcs
    capacity_t room;                  // on arcs into sinks, as far as it matters
    capacity_t passed, widest_passed; // the room on the arcs that were too narrow
    bool has_hubs;
    bool is_closed; // no wide arc leaves it, but into sinks and hubs
};

// A coarse logarithm, which is 0 only for 0.
static ALWAYS_INLINE uint32_t grade_of(capacity_t room) {
    const uint64_t high = CAPACITY_BITS > 64 ? (uint64_t)((uint128)room >> 64) : 0;
    const unsigned bits = high ? 64 + bit_length(high) : bit_length((uint64_t)room);
    return (bits + GRADE_BITS - 1) / GRADE_BITS;
}

static inline vertex_t add_seed(struct local_flow *flow, vertex_t seeds, vertex_t vertex,
                                capacity_t excess) {
    flow->queue[seeds] = vertex;
    flow->stations[seeds].excess = excess;
    return seeds + 1;
}

#define hops_add_sink WIDTH_NAME(hops_add_sink)
#define hops_flood WIDTH_NAME(hops_flood)
#define hops_drain WIDTH_NAME(hops_drain)
#define region_search WIDTH_NAME(region_search)
#define region_discharge WIDTH_NAME(region_discharge)

// Lowers the distances around a new sink.
void hops_add_sink(struct local_flow *flow, vertex_t sink);

// Fills the source's arcs, and drains its neighbours. Returns the number of seeds.
vertex_t hops_flood(struct local_flow *flow, vertex_t source);

// Sends up to `amount` from the vertex downhill into sinks, and returns what is left of it.
capacity_t hops_drain(struct local_flow *flow, vertex_t vertex, capacity_t amount);

// Leaves the region in the queue, up to flow->expanded, and its frontier after that.
struct region region_search(struct local_flow *flow, const struct region_plan *plan);

// Pushes excess towards the sinks, by choice along arcs with at least `width` of room. If the
// region has met no sink, its frontier stands in for them, and what gets there is lost.
void region_discharge(struct local_flow *flow, const struct region *region, capacity_t width);

#endif
