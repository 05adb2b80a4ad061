// A breadth-first search from the excess, which stops when it has seen room enough into sinks.
#include "flow/local/local_steps.h"
#include "graph/capacity.h"

enum {
    PATIENCE = 2,   // times its size when it first meets a sink
    AMPLE_ROOM = 2, // times what can still move
    LOOK_AHEAD = 6,
};

static void stamp_seeds(struct local_flow *flow, vertex_t seeds) {
    const vertex_t vertex_count = flow->graph->vertex_count;
    if (flow->next_stamp >= SINK_MARK - vertex_count) {
        for (vertex_t v = 0; v < vertex_count; v++)
            flow->marks[v] = local_flow_is_sink(flow, v) ? SINK_MARK : 0;
        flow->next_stamp = 1;
    }
    flow->base = flow->next_stamp;
    for (vertex_t place = 0; place < seeds; place++)
        flow->marks[flow->queue[place]] = flow->base + place;
    flow->queued = seeds;
}

// Queues the heads of the wide arcs, and returns the room on arcs into sinks. It has no branches,
// since they could not be foreseen.
static ALWAYS_INLINE capacity_t expand(struct local_flow *flow, struct arc_span span,
                                       capacity_t width, struct region *region) {
    const struct local_arc *arcs = flow->graph->arcs;
    const capacity_t *residuals = flow->residuals;
    uint32_t *marks = flow->marks;
    vertex_t *queue = flow->queue;
    const uint32_t base = flow->base;
    vertex_t queued = flow->queued;
    capacity_t room = 0;
    for (uint32_t arc = span.first; arc < span.end; arc++) {
        const vertex_t head = arcs[arc].head;
        const uint32_t mark = marks[head];
        const capacity_t residual = residuals[arc];
        const bool fresh = mark < base, taken = fresh & (residual >= width);
        const capacity_t passed = residual & -(capacity_t)(fresh ^ taken);
        room += residual & -(capacity_t)(mark == SINK_MARK);
        region->widest_passed = MAX(region->widest_passed, passed);
        region->passed += passed;
        marks[head] = mark ^ ((mark ^ (base + queued)) & -(uint32_t)taken);
        queue[queued] = head;
        queued += taken;
    }
    flow->queued = queued;
    return room;
}

static ALWAYS_INLINE void prefetch_ahead(const struct local_flow *flow, vertex_t place) {
    if (place + 2 * LOOK_AHEAD >= flow->queued)
        return;
    __builtin_prefetch(&flow->graph->spans[flow->queue[place + 2 * LOOK_AHEAD]]);
    const uint32_t first = flow->graph->spans[flow->queue[place + LOOK_AHEAD]].first;
    __builtin_prefetch(&flow->graph->arcs[first]);
    __builtin_prefetch(&flow->residuals[first]);
}

struct region region_search(struct local_flow *flow, const struct region_plan *plan) {
    stamp_seeds(flow, plan->seeds);
    struct region region = {0};
    const capacity_t ample = AMPLE_ROOM * plan->movable;
    uint64_t limit = plan->reach;
    vertex_t place = 0;
    for (; place < flow->queued; place++) {
        prefetch_ahead(flow, place);
        const bool is_seed = place < plan->seeds;
        if (!is_seed && region.seen >= (region.room < ample ? limit : plan->least))
            break;
        const struct arc_span span = flow->graph->spans[flow->queue[place]];
        const uint32_t arc_count = span.end - span.first;
        struct station *station = &flow->stations[place];
        *station = (struct station){.excess = is_seed ? station->excess : 0, .label = OUTLET_LABEL};
        capacity_t room = plan->width;
        if (!is_seed && arc_count >= plan->hub_arcs && arc_count > region.seen) {
            region.has_hubs = true;
        } else {
            room = expand(flow, span, region.seen < plan->any_width ? 1 : plan->width, &region);
            region.seen += arc_count;
            station->label = UNLABELLED;
            station->grade = grade_of(room);
        }
        if (room > 0 && region.room == 0)
            limit = MAX(PATIENCE * region.seen + plan->onward, plan->least);
        region.room += MIN(room, ample - region.room);
    }
    flow->expanded = place;
    flow->next_stamp = flow->base + flow->queued;
    flow->work += region.seen;
    region.is_closed = place == flow->queued;
    return region;
}
