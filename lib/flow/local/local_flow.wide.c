// The source's arcs are saturated, and the excess runs downhill to the sinks (greedy_flow.h), which
// is all that most flows need. What is left goes through rounds: each finds a region around the
// excess (region_search.h), and pushes the excess through it (region_discharge.h). As in capacity
// scaling, regions follow wide arcs first. The flow is maximum when no residual arc leaves a region
// without sinks, and that region is the side.
//
// Marks are stamps and flow is undone from a log, so nothing is ever cleared.
//
// The constants of this folder were set by counting arcs scanned in cut trees of 100,000 edges:
// grids, tori, roads, expanders and social graphs, with even and with widely spread weights.
#include "flow/local/local_flow.h"

#include "flow/local/greedy_flow.h"
#include "flow/local/region_discharge.h"

#include <string.h>

enum {
    // An arc is wide if it can carry this part of the greatest excess. 2 was 5% worse, and taking
    // every arc for wide cost up to six times the work.
    WIDTH_SHARE = 4,
    // A search along wide arcs gives way to one along all arcs at this many times the usual size,
    // and then gets SEARCH_GROWTH times as much. Less wastes searches, and more follows detours.
    FIRST_SEARCH = 16,
    SEARCH_GROWTH = 4,
    // A hub has so many arcs that it can expect this many sinks among its neighbours, and
    // LEAST_HUB_ARCS more. Fewer would spare more searching, but leave more excess stuck in hubs.
    SINKS_AT_A_HUB = 4,
    LEAST_HUB_ARCS = 32,
    // The log's memory against the cost of clearing all flow when it overflows.
    ARCS_PER_LOG_ENTRY = 8,
    LEAST_LOG_SIZE = 64,
};

// A flow under way.
struct flow_rounds {
    struct region_plan plan;
    capacity_t excess;
    capacity_t greatest; // the most that can travel along one path
};

static void clear_flow(struct local_flow *flow) {
    memcpy(flow->residuals, flow->graph->capacities, flow->graph->arc_count * sizeof(capacity_t));
}

enum status local_flow_start(struct local_flow *flow, struct pool *pool,
                             const struct local_graph *graph) {
    const size_t vertex_count = graph->vertex_count;
    *flow = (struct local_flow){.graph = graph,
                                .next_stamp = 1,
                                .log_size = graph->arc_count / ARCS_PER_LOG_ENTRY + LEAST_LOG_SIZE};
    flow->residuals = pool_array(pool, graph->arc_count, sizeof *flow->residuals);
    flow->marks = pool_zeroed(pool, vertex_count, sizeof *flow->marks);
    flow->distances = pool_array(pool, vertex_count, sizeof *flow->distances);
    flow->current_arcs = pool_zeroed(pool, vertex_count, sizeof *flow->current_arcs);
    flow->queue = pool_array(pool, vertex_count + 1, sizeof *flow->queue);
    flow->region = pool_array(pool, vertex_count, sizeof *flow->region);
    flow->active = pool_array(pool, vertex_count + 1, sizeof *flow->active);
    flow->log = pool_array(pool, flow->log_size, sizeof *flow->log);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    clear_flow(flow);
    memset(flow->distances, FAR_DISTANCE, vertex_count);
    return STATUS_OK;
}

void local_flow_add_sink(struct local_flow *flow, vertex_t vertex) {
    flow->marks[vertex] = SINK_MARK;
    flow->sink_arcs += local_arc_count(flow->graph, vertex);
    greedy_add_sink(flow, vertex);
}

// A full log stands for so much work that it pays for clearing all flow.
void local_flow_undo(struct local_flow *flow) {
    if (flow->logged == flow->log_size) {
        clear_flow(flow);
        flow->logged = 0;
    }
    while (flow->logged > 0) {
        const struct logged_push entry = flow->log[--flow->logged];
        flow->residuals[entry.arc] += entry.amount;
        flow->residuals[flow->graph->arcs[entry.arc].reverse] -= entry.amount;
    }
}

// Passes on what the unsearched hubs were given. True if they keep nothing.
static bool drain_hubs(struct local_flow *flow) {
    bool emptied = true;
    for (vertex_t place = 0; place < flow->expanded; place++) {
        struct region_vertex *vertex = &flow->region[place];
        if (vertex->label == OUTLET_LABEL && vertex->excess > 0) {
            vertex->excess = greedy_drain(flow, flow->queue[place], vertex->excess);
            emptied &= vertex->excess == 0;
        }
    }
    return emptied;
}

// Makes seeds of the vertices with excess among the first `count` in the queue, and fits the plan
// to them.
static void gather_seeds(struct local_flow *flow, struct flow_rounds *rounds, vertex_t count) {
    struct region_plan *plan = &rounds->plan;
    rounds->excess = rounds->greatest = flow->region[0].excess;
    plan->seeds = 1;
    for (vertex_t place = 1; place < count; place++) {
        const capacity_t excess = flow->region[place].excess;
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
// ones would reach at once, so both kinds of search take turns, each time with a higher limit.
static struct flow_region search_on(struct local_flow *flow, struct region_plan *plan) {
    struct region_plan trial = *plan;
    for (;;) {
        trial.most_size = plan->width > 1 ? plan->most_size : NO_LIMIT;
        const struct flow_region region = region_search(flow, &trial);
        if (region.into_sinks > 0 || region.is_closed)
            return region;
        plan->most_size *= trial.width > 1 ? 1 : SEARCH_GROWTH;
        trial.width = trial.width > 1 ? 1 : plan->width;
    }
}

// After a region that was closed without sinks, the rest of the flow must squeeze out of it.
static void narrow(const struct local_flow *flow, struct flow_rounds *rounds,
                   const struct flow_region *region) {
    struct region_plan *plan = &rounds->plan;
    const bool is_large = region->size > flow->graph->arc_count / 2;
    rounds->greatest = MIN(rounds->greatest, region->widest_passed);
    plan->movable = MIN(plan->movable, region->passed);
    plan->width = is_large ? 1 : (region->widest_passed - 1) / WIDTH_SHARE + 1;
    plan->least_size = 0;
}

// A round that moves little is followed by a larger one, and one that moves nothing by one with
// narrower arcs and no unsearched hubs. A round with all arcs always moves something.
static void run_round(struct local_flow *flow, struct flow_rounds *rounds,
                      const struct flow_region *region) {
    struct region_plan *plan = &rounds->plan;
    const capacity_t before = rounds->excess, movable = plan->movable;
    region_discharge(flow, region, rounds->greatest / 2 + 1);
    const bool hubs_failed = region->has_hubs && !drain_hubs(flow);
    gather_seeds(flow, rounds, flow->expanded);
    const capacity_t moved = before - rounds->excess;
    plan->movable = MIN(plan->movable, MAX(movable - moved, 1));
    plan->least_size = moved > movable / 2 ? 0 : 2 * region->size;
    if (hubs_failed || moved == 0)
        plan->hub_arcs = NO_LIMIT;
    if (moved == 0)
        plan->width -= plan->width / 2;
}

// Returns the excess that cannot reach a sink.
static capacity_t run_rounds(struct local_flow *flow, struct flow_rounds *rounds, vertex_t seeds) {
    struct region_plan *plan = &rounds->plan;
    plan->width = plan->movable = CAPACITY_MAX;
    plan->hub_arcs =
        LEAST_HUB_ARCS + (uint64_t)SINKS_AT_A_HUB * flow->graph->arc_count / (flow->sink_arcs + 1);
    gather_seeds(flow, rounds, seeds);
    while (rounds->excess > 0) {
        const struct flow_region region = search_on(flow, plan);
        if (region.into_sinks > 0)
            run_round(flow, rounds, &region);
        else if (region.widest_passed > 0)
            narrow(flow, rounds, &region);
        else
            break;
    }
    return rounds->excess;
}

static capacity_t send(struct local_flow *flow, vertex_t source, uint64_t first_search) {
    flow->logged = 0;
    const vertex_t seeds = greedy_flood(flow, source);
    capacity_t stuck = 0;
    if (seeds > 1) {
        struct flow_rounds rounds = {.plan.most_size = first_search + LEAST_SEARCH};
        stuck = run_rounds(flow, &rounds, seeds);
    }
    if (stuck == 0)
        flow->queued = 1;
    return flow->graph->degrees[source] - stuck;
}

capacity_t local_flow_maximise(struct local_flow *flow, vertex_t source) {
    return send(flow, source, FIRST_SEARCH * usual_search_size(flow, source));
}

// The sink may lie anywhere, so there is no usual size.
capacity_t local_flow_between(struct local_flow *flow, vertex_t source, vertex_t sink) {
    flow->marks[sink] = SINK_MARK;
    flow->distances[sink] = 0;
    const capacity_t value = send(flow, source, flow->graph->arc_count);
    flow->marks[sink] = 0;
    flow->distances[sink] = FAR_DISTANCE;
    return value;
}
