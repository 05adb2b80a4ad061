// A new sink lowers the distances around it, and a vertex that cannot pass its flow on raises its
// own, which pays for the failure. They need not be right: the rounds find whatever this misses.
#include "flow/local/greedy_flow.h"

enum {
    // A new sink searches this part of the usual size. More gained nothing, and 1/32 cost social
    // graphs and expanders two thirds more work.
    SPREAD_SHARE = 4,
    SHORT_LIST = 16, // arcs; scanning so few costs less than fetching the current one
    LOOK_AHEAD = 4,  // vertices, for prefetching
};

void greedy_add_sink(struct local_flow *flow, vertex_t sink) {
    const struct local_arc *arcs = flow->graph->arcs;
    const uint32_t *first = flow->graph->first;
    const uint64_t reach = usual_search_size(flow, sink) / SPREAD_SHARE;
    uint8_t *distances = flow->distances;
    vertex_t *lowered = flow->active, count = 0;
    uint64_t seen = 0;
    distances[sink] = 0;
    lowered[count++] = sink;
    for (vertex_t at = 0; at < count && seen <= reach; at++) {
        if (at + 2 * LOOK_AHEAD < count) {
            __builtin_prefetch(&first[lowered[at + 2 * LOOK_AHEAD]]);
            __builtin_prefetch(&arcs[first[lowered[at + LOOK_AHEAD]]]);
        }
        const struct arc_span span = local_arcs(flow->graph, lowered[at]);
        const uint8_t next = (uint8_t)(distances[lowered[at]] + 1);
        for (uint32_t arc = span.first; arc < span.end; arc++) {
            const vertex_t head = arcs[arc].head;
            const uint8_t known = distances[head];
            distances[head] = MIN(known, next);
            lowered[count] = head;
            count += known > next;
        }
        seen += span.end - span.first;
    }
    flow->work += seen;
}

// Greedy flow never turns back, so the reverse arc can wait in the log while its line of memory
// arrives.
static ALWAYS_INLINE void begin_push(struct local_flow *flow, uint32_t arc, capacity_t amount) {
    capacity_t *reverse = &flow->residuals[flow->graph->arcs[arc].reverse];
    flow->residuals[arc] -= amount;
    if (flow->logged < flow->log_size) {
        flow->log[flow->logged++] = (struct logged_push){arc, amount};
        __builtin_prefetch(reverse);
    } else {
        *reverse += amount;
    }
}

static void finish_pushes(struct local_flow *flow, size_t first_entry) {
    for (size_t entry = first_entry; entry < flow->logged; entry++)
        flow->residuals[flow->graph->arcs[flow->log[entry].arc].reverse] += flow->log[entry].amount;
}

// A long list is gone round from the arc that last served, since those before it tend to be full.
static capacity_t run_downhill(struct local_flow *flow, vertex_t vertex, capacity_t amount) {
    const struct local_arc *arcs = flow->graph->arcs;
    const struct arc_span span = local_arcs(flow->graph, vertex);
    const uint32_t count = span.end - span.first;
    const uint8_t distance = flow->distances[vertex];
    const uint32_t offset = count > SHORT_LIST ? flow->current_arcs[vertex] : 0;
    uint32_t arc = span.first + (offset < count ? offset : 0), seen = 0;
    for (; seen < count; seen++, arc = arc + 1 == span.end ? span.first : arc + 1) {
        const vertex_t head = arcs[arc].head;
        if (flow->distances[head] >= distance || flow->residuals[arc] == 0)
            continue;
        capacity_t sent = MIN(amount, flow->residuals[arc]);
        if (flow->distances[head] > 0)
            sent -= run_downhill(flow, head, sent);
        if (sent > 0)
            begin_push(flow, arc, sent);
        amount -= sent;
        if (amount == 0)
            break;
    }
    if (amount > 0 && distance < FAR_DISTANCE)
        flow->distances[vertex]++;
    if (amount == 0 && count > SHORT_LIST)
        flow->current_arcs[vertex] = arc - span.first;
    flow->work += seen + 1;
    return amount;
}

static capacity_t climb_and_run(struct local_flow *flow, vertex_t vertex, capacity_t amount) {
    for (unsigned distance = flow->distances[vertex]; amount > 0 && distance <= FAR_DISTANCE;
         distance++)
        amount = run_downhill(flow, vertex, amount);
    return amount;
}

capacity_t greedy_drain(struct local_flow *flow, vertex_t vertex, capacity_t amount) {
    const size_t first_entry = flow->logged;
    amount = climb_and_run(flow, vertex, amount);
    finish_pushes(flow, first_entry);
    return amount;
}

static ALWAYS_INLINE void prefetch_arcs(const struct local_flow *flow, vertex_t vertex) {
    if (flow->distances[vertex] == 0)
        return;
    const uint32_t first = flow->graph->first[vertex];
    __builtin_prefetch(&flow->graph->arcs[first]);
    __builtin_prefetch(&flow->residuals[first]);
}

vertex_t greedy_flood(struct local_flow *flow, vertex_t source) {
    const struct local_arc *arcs = flow->graph->arcs;
    const struct arc_span span = local_arcs(flow->graph, source);
    const size_t first_entry = flow->logged;
    vertex_t seeds = add_seed(flow, 0, source, 0);
    flow->distances[source] = FAR_DISTANCE;
    for (uint32_t arc = span.first; arc < span.end; arc++)
        prefetch_arcs(flow, arcs[arc].head);
    for (uint32_t arc = span.first; arc < span.end; arc++) {
        const vertex_t head = arcs[arc].head;
        const capacity_t sent = flow->residuals[arc];
        if (sent == 0)
            continue;
        begin_push(flow, arc, sent);
        const capacity_t left = flow->distances[head] == 0 ? 0 : climb_and_run(flow, head, sent);
        if (left > 0)
            seeds = add_seed(flow, seeds, head, left);
    }
    finish_pushes(flow, first_entry);
    flow->work += span.end - span.first;
    return seeds;
}
