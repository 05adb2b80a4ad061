// The source's arcs are filled, and the excess runs downhill on rough distances to the sinks, which
// is all that most flows need. What is left goes through rounds (local_region.h), along wide arcs
// first. The flow is maximum when no excess can reach a sink; the excess then stays where it is.
//
// Marks are stamps and flow is undone from a log, so nothing is ever cleared.
#include "flow/local_flow.h"

#include "flow/local_region.h"
#include "graph/capacity.h"

#include <string.h>

enum {
    FAR = 4,          // hops are counted up to this, which also bounds the depth of recursion
    WIDTH_SHARE = 4,  // of the greatest excess
    NARROWING = 4,    // from the widest arc that a failed search passed over
    FIRST_REACH = 16, // times the usual
    REACH_GROWTH = 4,
    BATCH = 16,
    DENSE_SHARE = 8,
    SHORT_LIST = 16,
    FREE_FACTOR = 4,
    USUAL_FACTOR = 2,
    FIRST_EFFORT = 2,
    LEAST_HUB_ARCS = 32,
    SINKS_AT_A_HUB = 4, // the neighbours that it can expect among them
    ARCS_PER_LOG_ENTRY = 8,
    LEAST_LOG_ROOM = 64,
};

enum status local_flow_start(struct local_flow *flow, struct pool *pool,
                             const struct local_graph *graph, unsigned layer) {
    *flow =
        (struct local_flow){.graph = graph, .residuals = graph->residuals[layer], .next_stamp = 1};
    flow->log_room = graph->arc_count / ARCS_PER_LOG_ENTRY + LEAST_LOG_ROOM;
    flow->marks = pool_zeroed(pool, graph->vertex_count, sizeof *flow->marks);
    flow->queue = pool_array(pool, (size_t)graph->vertex_count + 1, sizeof *flow->queue);
    flow->stations = pool_array(pool, graph->vertex_count, sizeof *flow->stations);
    flow->active = pool_array(pool, (size_t)graph->vertex_count + 1, sizeof *flow->active);
    flow->sink_offsets = pool_zeroed(pool, graph->vertex_count, sizeof *flow->sink_offsets);
    flow->log = pool_array(pool, flow->log_room, sizeof *flow->log);
    flow->hops = pool_array(pool, graph->vertex_count, sizeof *flow->hops);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    memset(flow->hops, FAR, graph->vertex_count);
    return STATUS_OK;
}

// Counts hops outwards from the vertex, up to `horizon`.
static void lower_hops(struct local_flow *flow, vertex_t vertex, uint8_t hops, unsigned horizon) {
    const struct local_graph *graph = flow->graph;
    const struct arc_span span = graph->spans[vertex];
    const uint8_t next = (uint8_t)(hops + 1);
    for (uint32_t arc = span.first; arc < span.end;) {
        // In batches, so that the cache misses of the next step overlap.
        vertex_t lowered[BATCH];
        unsigned count = 0;
        for (; arc < span.end && count < BATCH; arc++) {
            const vertex_t head = graph->arcs[arc].head;
            const uint8_t known = flow->hops[head];
            flow->hops[head] = MIN(known, next);
            lowered[count] = head;
            count += known > next;
        }
        if (next >= horizon)
            continue;
        for (unsigned i = 0; i < count; i++)
            __builtin_prefetch(&graph->arcs[graph->spans[lowered[i]].first]);
        for (unsigned i = 0; i < count; i++)
            lower_hops(flow, lowered[i], next, horizon);
    }
    flow->work += span.end - span.first;
}

// Once sinks are everywhere, only their neighbours are worth telling.
void local_flow_add_sink(struct local_flow *flow, vertex_t vertex) {
    flow->marks[vertex] = SINK_MARK;
    flow->hops[vertex] = 0;
    flow->sink_arcs += local_arc_count(flow->graph, vertex);
    const bool are_dense = flow->sink_arcs > flow->graph->arc_count / DENSE_SHARE;
    lower_hops(flow, vertex, 0, are_dense ? 1 : FAR - 1);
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

// Sends up to `amount` downhill into sinks, and returns what is left of it.
static capacity_t drain(struct local_flow *flow, vertex_t vertex, capacity_t amount) {
    const struct local_arc *arcs = flow->graph->arcs;
    const struct arc_span span = flow->graph->spans[vertex];
    const uint32_t count = span.end - span.first;
    const uint8_t hops = flow->hops[vertex];
    // A long list is gone round from the arc that last served, since those before it tend to be
    // full.
    const uint32_t offset = count > SHORT_LIST ? flow->sink_offsets[vertex] : 0;
    uint32_t arc = span.first + (offset < count ? offset : 0), seen = 0;
    for (; seen < count; seen++, arc = arc + 1 == span.end ? span.first : arc + 1) {
        const vertex_t head = arcs[arc].head;
        if (flow->hops[head] >= hops || flow->residuals[arc] == 0)
            continue;
        capacity_t sent = MIN(amount, flow->residuals[arc]);
        if (flow->hops[head] > 0)
            sent -= drain(flow, head, sent);
        if (sent > 0)
            push_flow(flow, arc, sent);
        amount -= sent;
        if (amount == 0) {
            if (count > SHORT_LIST)
                flow->sink_offsets[vertex] = arc - span.first;
            break;
        }
    }
    if (amount > 0 && hops < FAR)
        flow->hops[vertex]++;
    flow->work += seen + 1;
    return amount;
}

static capacity_t drain_all(struct local_flow *flow, vertex_t vertex, capacity_t amount) {
    for (unsigned hops = flow->hops[vertex]; amount > 0 && hops <= FAR; hops++)
        amount = drain(flow, vertex, amount);
    return amount;
}

static vertex_t add_seed(struct local_flow *flow, vertex_t seeds, vertex_t vertex,
                         capacity_t excess) {
    flow->queue[seeds] = vertex;
    flow->stations[seeds].excess = excess;
    return seeds + 1;
}

static ALWAYS_INLINE void prefetch_arcs(const struct local_flow *flow, vertex_t vertex) {
    if (flow->hops[vertex] == 0)
        return;
    const uint32_t first = flow->graph->spans[vertex].first;
    __builtin_prefetch(&flow->graph->arcs[first]);
    __builtin_prefetch(&flow->residuals[first]);
}

// Fills the source's arcs, and passes on to sinks what its neighbours can, which is all that most
// flows need. Returns the number of seeds.
static vertex_t flood_source(struct local_flow *flow, vertex_t source) {
    const struct arc_span span = flow->graph->spans[source];
    vertex_t seeds = add_seed(flow, 0, source, 0);
    flow->hops[source] = FAR;
    for (uint32_t arc = span.first; arc < span.end; arc++)
        prefetch_arcs(flow, flow->graph->arcs[arc].head);
    for (uint32_t arc = span.first; arc < span.end; arc++) {
        const vertex_t head = flow->graph->arcs[arc].head;
        const capacity_t sent = flow->residuals[arc];
        if (sent == 0)
            continue;
        push_flow(flow, arc, sent);
        const capacity_t left = flow->hops[head] == 0 ? 0 : drain_all(flow, head, sent);
        if (left > 0)
            seeds = add_seed(flow, seeds, head, left);
    }
    flow->work += span.end - span.first;
    return seeds;
}

// Keeps the source and the vertices with excess, out of the first `count` in the queue.
static vertex_t gather_seeds(struct local_flow *flow, vertex_t count) {
    vertex_t seeds = 1;
    for (vertex_t place = 1; place < count; place++)
        if (flow->stations[place].excess > 0)
            seeds = add_seed(flow, seeds, flow->queue[place], flow->stations[place].excess);
    return seeds;
}

// Passes on what the unsearched hubs were given. True if they keep nothing.
static bool drain_hubs(struct local_flow *flow) {
    bool emptied = true;
    for (vertex_t place = 0; place < flow->expanded; place++) {
        struct station *station = &flow->stations[place];
        if (station->label == OUTLET_LABEL && station->excess > 0) {
            station->excess = drain_all(flow, flow->queue[place], station->excess);
            emptied &= station->excess == 0;
        }
    }
    return emptied;
}

// Adds up the excess of the seeds, and fits the width to it.
static void weigh_seeds(const struct local_flow *flow, struct region_plan *plan) {
    capacity_t greatest = 0;
    plan->excess = 0;
    for (vertex_t place = 0; place < plan->seeds; place++) {
        plan->excess += flow->stations[place].excess;
        greatest = MAX(greatest, flow->stations[place].excess);
    }
    plan->movable = MIN(plan->movable, plan->excess);
    plan->greatest = MIN(greatest, plan->movable);
    plan->width = MIN(plan->width, plan->greatest / WIDTH_SHARE + 1);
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

// A search that was closed without sinks follows narrower arcs next; all of them, if it was large.
static void narrow(const struct local_flow *flow, const struct region *region,
                   struct region_plan *plan) {
    plan->movable = MIN(plan->movable, region->passed);
    plan->greatest = MIN(plan->greatest, region->widest_passed);
    plan->free = region->seen < plan->usual ? FREE_FACTOR * region->seen : 0;
    plan->least = 0;
    const bool is_large = region->seen > flow->graph->arc_count / 2;
    plan->width = is_large ? 1 : (region->widest_passed - 1) / NARROWING + 1;
}

// Sends excess through a region, and plans the next. After a round that sends none into sinks,
// the width shrinks and the effort grows, so in the end one round has all arcs and time enough.
static void run_round(struct local_flow *flow, const struct region *region,
                      struct region_plan *plan, uint64_t *effort) {
    const capacity_t before = plan->excess, could_move = plan->movable;
    region_discharge(flow, plan, region, *effort);
    const bool hubs_failed = region->has_hubs && !drain_hubs(flow);
    plan->seeds = gather_seeds(flow, flow->expanded);
    weigh_seeds(flow, plan);
    const capacity_t moved = before - plan->excess;
    plan->movable = MIN(plan->movable, MAX(could_move - moved, 1));
    plan->least = moved < could_move / 2 + 1 ? MIN(2 * region->seen, plan->most) : 0;
    if (hubs_failed || plan->excess == before)
        plan->hub_arcs = NO_LIMIT;
    if (plan->excess == before) {
        plan->width -= plan->width / 2;
        ++*effort;
    }
}

static capacity_t send(struct local_flow *flow, vertex_t source, uint64_t usual, uint64_t reach,
                       bool spills) {
    flow->logged = 0;
    struct region_plan plan = {.seeds = flood_source(flow, source),
                               .width = CAPACITY_MAX,
                               .movable = CAPACITY_MAX,
                               .reach = reach,
                               .most = spills ? reach : NO_LIMIT};
    weigh_seeds(flow, &plan);
    if (plan.excess > 0)
        plan.hub_arcs = LEAST_HUB_ARCS +
                        (uint64_t)SINKS_AT_A_HUB * flow->graph->arc_count / (flow->sink_arcs + 1);
    plan.usual = MIN(reach, USUAL_FACTOR * usual + LEAST_REACH);
    uint64_t effort = FIRST_EFFORT;
    while (plan.excess > 0) {
        const struct region region = spills ? region_search(flow, &plan) : search_on(flow, &plan);
        if (region.room > 0 || !region.is_closed)
            run_round(flow, &region, &plan, &effort);
        else if (region.widest_passed > 0)
            narrow(flow, &region, &plan);
        else
            return flow->graph->degrees[source] - plan.excess;
    }
    flow->queued = 1;
    return flow->graph->degrees[source];
}

capacity_t local_flow_maximise(struct local_flow *flow, vertex_t source) {
    const uint64_t usual = local_flow_usual_reach(flow, source);
    return send(flow, source, usual, FIRST_REACH * usual + LEAST_REACH, false);
}

capacity_t local_flow_probe(struct local_flow *flow, vertex_t source, uint64_t reach) {
    return send(flow, source, reach, reach, true);
}

capacity_t local_flow_between(struct local_flow *flow, vertex_t source, vertex_t sink) {
    local_flow_add_sink(flow, sink);
    const capacity_t value =
        send(flow, source, local_arc_count(flow->graph, source), flow->graph->arc_count, false);
    flow->marks[sink] = 0;
    flow->hops[sink] = FAR;
    flow->sink_arcs = 0;
    return value;
}
