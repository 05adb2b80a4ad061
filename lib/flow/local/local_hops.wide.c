// Rough distances to the sinks, kept from one flow to the next, and greedy flow down them. A new
// sink lowers the distances around it, and a vertex that cannot pass its flow on raises its own,
// which pays for the failure. They need not be right: the rounds find whatever this misses.
#include "flow/local/local_steps.h"
#include "graph/capacity.h"

enum {
    SPREAD_SHARE = 4, // of a new sink's usual reach, for telling the vertices around it
    SHORT_LIST = 16,  // in arcs
    LOOK_AHEAD = 4,
};

void hops_add_sink(struct local_flow *flow, vertex_t sink) {
    const struct local_arc *arcs = flow->graph->arcs;
    const struct arc_span *spans = flow->graph->spans;
    const uint64_t reach = local_flow_usual_reach(flow, sink) / SPREAD_SHARE;
    uint8_t *hops = flow->hops;
    vertex_t *lowered = flow->active, count = 0;
    uint64_t seen = 0;
    hops[sink] = 0;
    lowered[count++] = sink;
    for (vertex_t at = 0; at < count && seen <= reach; at++) {
        if (at + 2 * LOOK_AHEAD < count) {
            __builtin_prefetch(&spans[lowered[at + 2 * LOOK_AHEAD]]);
            __builtin_prefetch(&arcs[spans[lowered[at + LOOK_AHEAD]].first]);
        }
        const struct arc_span span = spans[lowered[at]];
        const uint8_t next = (uint8_t)(hops[lowered[at]] + 1);
        for (uint32_t arc = span.first; arc < span.end; arc++) {
            const vertex_t head = arcs[arc].head;
            const uint8_t known = hops[head];
            hops[head] = MIN(known, next);
            lowered[count] = head;
            count += known > next;
        }
        seen += span.end - span.first;
    }
    flow->work += seen;
}

// Greedy flow never turns back, so the twin can wait in the log while its line of memory arrives.
static ALWAYS_INLINE void begin_push(struct local_flow *flow, uint32_t arc, capacity_t amount) {
    capacity_t *twin = &flow->residuals[flow->graph->arcs[arc].twin];
    flow->residuals[arc] -= amount;
    if (flow->logged < flow->log_room) {
        flow->log[flow->logged++] = (struct logged_push){arc, amount};
        __builtin_prefetch(twin);
    } else {
        *twin += amount;
    }
}

static void finish_pushes(struct local_flow *flow, size_t first_entry) {
    for (size_t entry = first_entry; entry < flow->logged; entry++)
        flow->residuals[flow->graph->arcs[flow->log[entry].arc].twin] += flow->log[entry].amount;
}

// A long list is gone round from the arc that last served, since those before it tend to be full.
static capacity_t run_downhill(struct local_flow *flow, vertex_t vertex, capacity_t amount) {
    const struct local_arc *arcs = flow->graph->arcs;
    const struct arc_span span = flow->graph->spans[vertex];
    const uint32_t count = span.end - span.first;
    const uint8_t hops = flow->hops[vertex];
    const uint32_t offset = count > SHORT_LIST ? flow->serving_arcs[vertex] : 0;
    uint32_t arc = span.first + (offset < count ? offset : 0), seen = 0;
    for (; seen < count; seen++, arc = arc + 1 == span.end ? span.first : arc + 1) {
        const vertex_t head = arcs[arc].head;
        if (flow->hops[head] >= hops || flow->residuals[arc] == 0)
            continue;
        capacity_t sent = MIN(amount, flow->residuals[arc]);
        if (flow->hops[head] > 0)
            sent -= run_downhill(flow, head, sent);
        if (sent > 0)
            begin_push(flow, arc, sent);
        amount -= sent;
        if (amount == 0)
            break;
    }
    if (amount > 0 && hops < FAR)
        flow->hops[vertex]++;
    if (amount == 0 && count > SHORT_LIST)
        flow->serving_arcs[vertex] = arc - span.first;
    flow->work += seen + 1;
    return amount;
}

static capacity_t climb_and_run(struct local_flow *flow, vertex_t vertex, capacity_t amount) {
    for (unsigned hops = flow->hops[vertex]; amount > 0 && hops <= FAR; hops++)
        amount = run_downhill(flow, vertex, amount);
    return amount;
}

capacity_t hops_drain(struct local_flow *flow, vertex_t vertex, capacity_t amount) {
    const size_t first_entry = flow->logged;
    amount = climb_and_run(flow, vertex, amount);
    finish_pushes(flow, first_entry);
    return amount;
}

static ALWAYS_INLINE void prefetch_arcs(const struct local_flow *flow, vertex_t vertex) {
    if (flow->hops[vertex] == 0)
        return;
    const uint32_t first = flow->graph->spans[vertex].first;
    __builtin_prefetch(&flow->graph->arcs[first]);
    __builtin_prefetch(&flow->residuals[first]);
}

vertex_t hops_flood(struct local_flow *flow, vertex_t source) {
    const struct local_arc *arcs = flow->graph->arcs;
    const struct arc_span span = flow->graph->spans[source];
    const size_t first_entry = flow->logged;
    vertex_t seeds = add_seed(flow, 0, source, 0);
    flow->hops[source] = FAR;
    for (uint32_t arc = span.first; arc < span.end; arc++)
        prefetch_arcs(flow, arcs[arc].head);
    for (uint32_t arc = span.first; arc < span.end; arc++) {
        const vertex_t head = arcs[arc].head;
        const capacity_t sent = flow->residuals[arc];
        if (sent == 0)
            continue;
        begin_push(flow, arc, sent);
        const capacity_t left = flow->hops[head] == 0 ? 0 : climb_and_run(flow, head, sent);
        if (left > 0)
            seeds = add_seed(flow, seeds, head, left);
    }
    finish_pushes(flow, first_entry);
    flow->work += span.end - span.first;
    return seeds;
}
