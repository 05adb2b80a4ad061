#include "flow/local/region_search.h"

// Both trade a larger region against another round. Halving or doubling either changed the work by
// a few percent.
enum {
    PATIENCE = 2, // it may grow to this many times its size when it first met a sink
    AMPLE = 2,    // unless the sinks can take this many times what can still move
};

enum {
    LOOK_AHEAD = 6 // vertices, for prefetching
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

// Queues the heads of the wide arcs, and returns the residual capacity into sinks. It has no
// branches, since they could not be foreseen.
static ALWAYS_INLINE capacity_t expand(struct local_flow *flow, struct arc_span span,
                                       capacity_t width, struct flow_region *region) {
    const struct local_arc *arcs = flow->graph->arcs;
    const capacity_t *residuals = flow->residuals;
    uint32_t *marks = flow->marks;
    vertex_t *queue = flow->queue;
    const uint32_t base = flow->base;
    vertex_t queued = flow->queued;
    capacity_t into_sinks = 0;
    for (uint32_t arc = span.first; arc < span.end; arc++) {
        const vertex_t head = arcs[arc].head;
        const uint32_t mark = marks[head];
        const capacity_t residual = residuals[arc];
        const bool fresh = mark < base, taken = fresh & (residual >= width);
        const capacity_t passed = residual & -(capacity_t)(fresh ^ taken);
        into_sinks += residual & -(capacity_t)(mark == SINK_MARK);
        region->widest_passed = MAX(region->widest_passed, passed);
        region->passed += passed;
        marks[head] = mark ^ ((mark ^ (base + queued)) & -(uint32_t)taken);
        queue[queued] = head;
        queued += taken;
    }
    flow->queued = queued;
    return into_sinks;
}

static ALWAYS_INLINE void prefetch_ahead(const struct local_flow *flow, vertex_t place) {
    if (place + 2 * LOOK_AHEAD >= flow->queued)
        return;
    __builtin_prefetch(&flow->graph->first[flow->queue[place + 2 * LOOK_AHEAD]]);
    const uint32_t first = flow->graph->first[flow->queue[place + LOOK_AHEAD]];
    __builtin_prefetch(&flow->graph->arcs[first]);
    __builtin_prefetch(&flow->residuals[first]);
}

struct flow_region region_search(struct local_flow *flow, const struct region_plan *plan) {
    stamp_seeds(flow, plan->seeds);
    struct flow_region region = {0};
    const capacity_t ample = AMPLE * plan->movable;
    uint64_t limit = plan->most_size;
    vertex_t place = 0;
    for (; place < flow->queued; place++) {
        prefetch_ahead(flow, place);
        const bool is_seed = place < plan->seeds;
        if (!is_seed && region.size >= (region.into_sinks < ample ? limit : plan->least_size))
            break;
        const struct arc_span span = local_arcs(flow->graph, flow->queue[place]);
        const uint32_t arc_count = span.end - span.first;
        struct region_vertex *vertex = &flow->region[place];
        *vertex =
            (struct region_vertex){.excess = is_seed ? vertex->excess : 0, .label = OUTLET_LABEL};
        capacity_t into_sinks = plan->width;
        if (!is_seed && arc_count >= plan->hub_arcs && arc_count > region.size) {
            region.has_hubs = true;
        } else {
            into_sinks = expand(flow, span, plan->width, &region);
            region.size += arc_count;
            vertex->label = UNLABELLED;
            vertex->width_class = width_class_of(into_sinks);
        }
        if (into_sinks > 0 && region.into_sinks == 0)
            limit = MAX(PATIENCE * region.size + LEAST_SEARCH, plan->least_size);
        region.into_sinks += MIN(into_sinks, ample - region.into_sinks);
    }
    flow->expanded = place;
    flow->next_stamp = flow->base + flow->queued;
    flow->work += region.size;
    region.is_closed = place == flow->queued;
    return region;
}
