// The source's arcs are filled, and the excess runs downhill to the sinks (local_hops.c), which is
// all that most flows need. What is left goes through rounds: each finds a region around the excess
// (local_region.c), along wide arcs first, and pushes the excess through it (local_discharge.c).
// The flow is maximum when a region is closed and has no sink, and that region is the side.
//
// Marks are stamps and flow is undone from a log, so nothing is ever cleared.
#include "flow/local/local_flow.h"

#include "flow/local/local_steps.h"
#include "graph/capacity.h"

#include <string.h>

enum {
    WIDTH_SHARE = 4,  // of the greatest excess, or of the widest arc that led out of a region
    FIRST_REACH = 16, // times the usual
    FIRST_ONWARD = 2, // likewise
    REACH_GROWTH = 4,
    THROAT_MARGIN = 4, // times the size of a closed region: so far all arcs out of it are followed
    LEAST_HUB_ARCS = 32,
    SINKS_AT_A_HUB = 4, // the neighbours that it can expect among them
    ARCS_PER_LOG_ENTRY = 8,
    LEAST_LOG_ROOM = 64,
};

// A flow under way.
struct rounds {
    struct region_plan plan;
    capacity_t excess;
    capacity_t greatest; // the most that can travel along one path
    bool is_probe;
};

enum status local_flow_start(struct local_flow *flow, struct pool *pool,
                             const struct local_graph *graph, unsigned layer) {
    const size_t vertex_count = graph->vertex_count;
    *flow = (struct local_flow){.graph = graph,
                                .residuals = graph->residuals[layer],
                                .next_stamp = 1,
                                .log_room = graph->arc_count / ARCS_PER_LOG_ENTRY + LEAST_LOG_ROOM};
    flow->marks = pool_zeroed(pool, vertex_count, sizeof *flow->marks);
    flow->hops = pool_array(pool, vertex_count, sizeof *flow->hops);
    flow->serving_arcs = pool_zeroed(pool, vertex_count, sizeof *flow->serving_arcs);
    flow->queue = pool_array(pool, vertex_count + 1, sizeof *flow->queue);
    flow->stations = pool_array(pool, vertex_count, sizeof *flow->stations);
    flow->active = pool_array(pool, vertex_count + 1, sizeof *flow->active);
    flow->log = pool_array(pool, flow->log_room, sizeof *flow->log);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    memset(flow->hops, FAR, vertex_count);
    return STATUS_OK;
}

void local_flow_add_sink(struct local_flow *flow, vertex_t vertex) {
    flow->marks[vertex] = SINK_MARK;
    flow->sink_arcs += local_arc_count(flow->graph, vertex);
    hops_add_sink(flow, vertex);
}

// A full log stands for so much work that it pays for clearing the whole layer.
void local_flow_undo(struct local_flow *flow) {
    if (flow->logged == flow->log_room) {
        local_graph_clear_layer(flow->graph, flow->residuals);
        flow->logged = 0;
    }
    while (flow->logged > 0) {
        const struct logged_push entry = flow->log[--flow->logged];
        flow->residuals[entry.arc] += entry.amount;
        flow->residuals[flow->graph->arcs[entry.arc].twin] -= entry.amount;
    }
}

// Passes on what the unsearched hubs were given. True if they keep nothing.
static bool drain_hubs(struct local_flow *flow) {
    bool emptied = true;
    for (vertex_t place = 0; place < flow->expanded; place++) {
        struct station *station = &flow->stations[place];
        if (station->label == OUTLET_LABEL && station->excess > 0) {
            station->excess = hops_drain(flow, flow->queue[place], station->excess);
            emptied &= station->excess == 0;
        }
    }
    return emptied;
}

// Makes seeds of the vertices with excess among the first `count` in the queue, and fits the plan
// to them.
static void gather_seeds(struct local_flow *flow, struct rounds *rounds, vertex_t count) {
    struct region_plan *plan = &rounds->plan;
    rounds->excess = rounds->greatest = flow->stations[0].excess;
    plan->seeds = 1;
    for (vertex_t place = 1; place < count; place++) {
        const capacity_t excess = flow->stations[place].excess;
        if (excess == 0)
            continue;
        plan->seeds = add_seed(flow, plan->seeds, flow->queue[place], excess);
        rounds->excess += excess;
        rounds->greatest = MAX(rounds->greatest, excess);
    }
    plan->movable = MIN(plan->movable, rounds->excess);
    rounds->greatest = MIN(rounds->greatest, plan->movable);
    plan->width = MIN(plan->width, rounds->greatest / WIDTH_SHARE + 1);
}

// Searches until it meets a sink or is closed. Wide arcs may lead far away from sinks that narrow
// ones would reach at once, so both kinds of search take turns, each time with more reach.
static struct region search_on(struct local_flow *flow, struct region_plan *plan) {
    struct region_plan trial = *plan;
    for (;;) {
        trial.reach = plan->width > 1 ? plan->reach : NO_LIMIT;
        const struct region region = region_search(flow, &trial);
        if (region.room > 0 || region.is_closed)
            return region;
        plan->reach *= trial.width > 1 ? 1 : REACH_GROWTH;
        trial.width = trial.width > 1 ? 1 : plan->width;
    }
}

// After a region that was closed without sinks, the rest of the flow must squeeze out of it.
static void narrow(const struct local_flow *flow, struct rounds *rounds,
                   const struct region *region) {
    struct region_plan *plan = &rounds->plan;
    const bool is_large = region->seen > flow->graph->arc_count / 2;
    rounds->greatest = MIN(rounds->greatest, region->widest_passed);
    plan->movable = MIN(plan->movable, region->passed);
    plan->width = is_large ? 1 : (region->widest_passed - 1) / WIDTH_SHARE + 1;
    plan->any_width = region->seen < plan->onward ? THROAT_MARGIN * region->seen : 0;
    plan->least = 0;
}

// A round that moves little is followed by a larger one, and one that moves nothing by one with
// narrower arcs and no unsearched hubs. A round with all arcs always moves something.
static void run_round(struct local_flow *flow, struct rounds *rounds, const struct region *region) {
    struct region_plan *plan = &rounds->plan;
    const capacity_t before = rounds->excess, movable = plan->movable;
    region_discharge(flow, region, rounds->greatest / 2 + 1);
    const bool hubs_failed = region->has_hubs && !drain_hubs(flow);
    gather_seeds(flow, rounds, flow->expanded);
    const capacity_t moved = before - rounds->excess;
    plan->movable = MIN(plan->movable, MAX(movable - moved, 1));
    plan->least = moved > movable / 2 ? 0 : 2 * region->seen;
    if (rounds->is_probe && moved > 0)
        plan->least = MIN(plan->least, plan->reach);
    if (hubs_failed || moved == 0)
        plan->hub_arcs = NO_LIMIT;
    if (moved == 0)
        plan->width -= plan->width / 2;
}

// Returns the excess that cannot reach a sink.
static capacity_t run_rounds(struct local_flow *flow, struct rounds *rounds, vertex_t seeds) {
    struct region_plan *plan = &rounds->plan;
    plan->width = plan->movable = CAPACITY_MAX;
    plan->hub_arcs =
        LEAST_HUB_ARCS + (uint64_t)SINKS_AT_A_HUB * flow->graph->arc_count / (flow->sink_arcs + 1);
    gather_seeds(flow, rounds, seeds);
    while (rounds->excess > 0) {
        const struct region region =
            rounds->is_probe ? region_search(flow, plan) : search_on(flow, plan);
        if (region.room > 0 || !region.is_closed)
            run_round(flow, rounds, &region);
        else if (region.widest_passed > 0)
            narrow(flow, rounds, &region);
        else
            break;
    }
    return rounds->excess;
}

static capacity_t send(struct local_flow *flow, vertex_t source, uint64_t reach, uint64_t onward,
                       bool is_probe) {
    flow->logged = 0;
    const vertex_t seeds = hops_flood(flow, source);
    capacity_t stuck = 0;
    if (seeds > 1) {
        struct rounds rounds = {{.reach = reach + LEAST_REACH, .onward = onward + LEAST_REACH},
                                .is_probe = is_probe};
        stuck = run_rounds(flow, &rounds, seeds);
    }
    if (stuck == 0)
        flow->queued = 1;
    return flow->graph->degrees[source] - stuck;
}

capacity_t local_flow_maximise(struct local_flow *flow, vertex_t source) {
    const uint64_t usual = local_flow_usual_reach(flow, source);
    return send(flow, source, FIRST_REACH * usual, FIRST_ONWARD * usual, false);
}

capacity_t local_flow_probe(struct local_flow *flow, vertex_t source, uint64_t reach) {
    return send(flow, source, reach, reach, true);
}

// The sink may lie anywhere, so there is no usual reach.
capacity_t local_flow_between(struct local_flow *flow, vertex_t source, vertex_t sink) {
    flow->marks[sink] = SINK_MARK;
    flow->hops[sink] = 0;
    const capacity_t value = send(flow, source, flow->graph->arc_count, 0, false);
    flow->marks[sink] = 0;
    flow->hops[sink] = FAR;

    return value;
}
