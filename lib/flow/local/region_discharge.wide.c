// Push and relabel (Goldberg and Tarjan, 1988) within a region. Detours around a full arc cost only
// what they touch, and paths that meet travel on as one.
//
// Labels come from a search back from the sinks that takes wide arcs before narrow ones, so that
// heavy flow is not lured into short cuts that cannot carry it. They are therefore no distances,
// but each labelled vertex has a way down, and excess may move to any lower one.
#include "flow/local/region_discharge.h"

enum {
    // After this part of the search's cost without a delivery, fresh labels are cheaper than going
    // on. 1/16 took 15% more work, and twice the cost 25%.
    IDLE_SHARE = 4,
    MOST_RELABELS = 8, // of a vertex before the next has its turn; 2 was 2% worse
    LOOK_AHEAD = 6,    // vertices, for prefetching
};

// What pushing and relabelling need, in a form that stores to the arrays cannot alias.
struct region_push {
    struct local_flow *flow;
    const struct local_arc *arcs;
    capacity_t *residuals;
    const uint32_t *marks;
    struct region_vertex *vertices;
    uint32_t base, size;
    uint32_t front, back; // of the ring in flow->active, which has size + 1 entries
    uint64_t work, last_delivery;
};

static ALWAYS_INLINE struct arc_span span_at(const struct region_push *state, vertex_t place) {
    return local_arcs(state->flow->graph, state->flow->queue[place]);
}

static ALWAYS_INLINE uint32_t label_of(const struct region_push *state, uint32_t mark) {
    if (mark - state->base < state->size)
        return state->vertices[mark - state->base].label;
    return mark == SINK_MARK ? OUTLET_LABEL : UNLABELLED;
}

// Among the lowest neighbours it turns first to the one that was found last. Excess that leaves a
// little at each of many sinks along a path so keeps moving away from where it has been.
static ALWAYS_INLINE void relabel(struct region_push *state, struct region_vertex *vertex,
                                  struct arc_span span) {
    uint64_t lowest = UINT64_MAX;
    uint32_t best = span.first;
    for (uint32_t arc = span.first; arc < span.end; arc++) {
        const uint32_t mark = state->marks[state->arcs[arc].head];
        const uint64_t rank = (uint64_t)label_of(state, mark) << 32 | ~mark;
        const bool better = (state->residuals[arc] > 0) & (rank < lowest);
        lowest = better ? rank : lowest;
        best = better ? arc : best;
    }
    vertex->label = lowest >> 32 < state->size ? (uint32_t)(lowest >> 32) + 1 : UNLABELLED;
    vertex->current_arc = best - span.first;
    state->work += span.end - span.first;
}

// The search has classified only the arcs into true sinks.
static ALWAYS_INLINE void classify_outlets(struct region_push *state) {
    for (vertex_t place = 0; place < state->size; place++) {
        struct region_vertex *vertex = &state->vertices[place];
        if (vertex->label == OUTLET_LABEL)
            continue;
        const struct arc_span span = span_at(state, place);
        capacity_t into_sinks = 0;
        for (uint32_t arc = span.first; arc < span.end; arc++)
            if (label_of(state, state->marks[state->arcs[arc].head]) == OUTLET_LABEL)
                into_sinks += state->residuals[arc];
        vertex->width_class = width_class_of(into_sinks);
        state->work += span.end - span.first;
    }
}

struct region_labelling {
    vertex_t *listed;
    vertex_t count;
    vertex_t unreached;   // vertices with excess
    uint32_t width_class; // the narrowest that it follows for now
};

static ALWAYS_INLINE void give_label(struct region_push *state, struct region_labelling *labelling,
                                     vertex_t place, uint32_t label) {
    state->vertices[place].label = label;
    labelling->unreached -= state->vertices[place].excess > 0;
    labelling->listed[labelling->count++] = place;
}

// Goes down to the widest class that leads on, and labels the vertices that it admits.
static ALWAYS_INLINE void admit_next_class(struct region_push *state,
                                           struct region_labelling *labelling, uint32_t label) {
    const struct region_vertex *vertices = state->vertices;
    uint32_t highest = 0;
    for (vertex_t place = 0; place < state->size; place++)
        highest =
            MAX(highest, vertices[place].label == UNLABELLED ? vertices[place].width_class : 0);
    labelling->width_class = MIN(labelling->width_class, highest);
    for (vertex_t place = 0; highest > 0 && place < state->size; place++)
        if (vertices[place].label == UNLABELLED &&
            vertices[place].width_class >= labelling->width_class)
            give_label(state, labelling, place, label);
}

static ALWAYS_INLINE void label_tails(struct region_push *state, struct region_labelling *labelling,
                                      vertex_t head) {
    const struct arc_span span = span_at(state, head);
    for (uint32_t arc = span.first; arc < span.end; arc++) {
        const uint32_t place = state->marks[state->arcs[arc].head] - state->base;
        if (place >= state->size || state->vertices[place].label != UNLABELLED)
            continue;
        const uint32_t width_class = width_class_of(state->residuals[state->arcs[arc].reverse]);
        if (width_class >= labelling->width_class)
            give_label(state, labelling, place, state->vertices[head].label + 1);
        else
            state->vertices[place].width_class =
                MAX(state->vertices[place].width_class, width_class);
    }
    state->work += span.end - span.first;
}

// Lists vertices in flow->active by rising label, until all those with excess
// are among them. The others get the least label that they could have. Returns how many it listed.
static ALWAYS_INLINE vertex_t label_region(struct region_push *state, uint32_t top_class) {
    struct region_vertex *vertices = state->vertices;
    struct region_labelling labelling = {.listed = state->flow->active, .width_class = top_class};
    for (vertex_t place = 0; place < state->size; place++)
        labelling.unreached += vertices[place].excess > 0;
    uint32_t beyond = 1;
    for (vertex_t at = 0; labelling.unreached > 0; at++) {
        if (at == labelling.count)
            admit_next_class(state, &labelling, beyond);
        if (at == labelling.count) {
            beyond = UNLABELLED;
            break;
        }
        beyond = vertices[labelling.listed[at]].label + 1;
        if (at + LOOK_AHEAD < labelling.count)
            __builtin_prefetch(
                &state->arcs[span_at(state, labelling.listed[at + LOOK_AHEAD]).first]);
        label_tails(state, &labelling, labelling.listed[at]);
    }
    for (vertex_t place = 0; place < state->size; place++)
        vertices[place] = (struct region_vertex){
            vertices[place].excess, MIN(vertices[place].label, beyond), .current_arc = 0};
    return labelling.count;
}

static ALWAYS_INLINE void enqueue(struct region_push *state, vertex_t place) {
    state->flow->active[state->back] = place;
    state->back = state->back == state->size ? 0 : state->back + 1;
}

static ALWAYS_INLINE void push(const struct region_push *state, uint32_t arc, capacity_t amount) {
    struct local_flow *flow = state->flow;
    state->residuals[arc] -= amount;
    state->residuals[state->arcs[arc].reverse] += amount;
    if (flow->logged < flow->log_size)
        flow->log[flow->logged++] = (struct logged_push){arc, amount};
}

static ALWAYS_INLINE void push_downhill(struct region_push *state, struct region_vertex *vertex,
                                        struct arc_span span, bool enqueues) {
    uint32_t arc = span.first + vertex->current_arc;
    for (; arc < span.end; arc++) {
        const uint32_t mark = state->marks[state->arcs[arc].head];
        if (state->residuals[arc] == 0 || label_of(state, mark) >= vertex->label)
            continue;
        const capacity_t sent = MIN(vertex->excess, state->residuals[arc]);
        push(state, arc, sent);
        if (mark != SINK_MARK) {
            struct region_vertex *receiver = &state->vertices[mark - state->base];
            if (enqueues && receiver->excess == 0)
                enqueue(state, mark - state->base);
            receiver->excess += sent;
        } else {
            state->last_delivery = state->work;
        }
        vertex->excess -= sent;
        if (vertex->excess == 0)
            break;
    }
    state->work += arc - span.first - vertex->current_arc + 1;
    vertex->current_arc = arc - span.first;
}

static ALWAYS_INLINE bool can_push(const struct region_vertex *vertex) {
    return vertex->excess > 0 && vertex->label != UNLABELLED && vertex->label != OUTLET_LABEL;
}

static ALWAYS_INLINE void discharge(struct region_push *state, vertex_t place, bool enqueues) {
    struct region_vertex *vertex = &state->vertices[place];
    for (unsigned relabels = 0; relabels < MOST_RELABELS; relabels++) {
        if (!can_push(vertex))
            return;
        const struct arc_span span = span_at(state, place);
        push_downhill(state, vertex, span, enqueues);
        if (vertex->excess > 0)
            relabel(state, vertex, span);
    }
    if (enqueues && can_push(vertex))
        enqueue(state, place);
}

// First in, first out, for as long as it keeps delivering.
static ALWAYS_INLINE void discharge_in_turn(struct region_push *state, uint64_t allowance) {
    for (vertex_t place = 0; place < state->size; place++)
        if (can_push(&state->vertices[place]))
            enqueue(state, place);
    state->last_delivery = state->work;
    while (state->front != state->back && state->work - state->last_delivery < allowance) {
        const vertex_t place = state->flow->active[state->front];
        state->front = state->front == state->size ? 0 : state->front + 1;
        discharge(state, place, true);
    }
}

void region_discharge(struct local_flow *flow, const struct flow_region *region, capacity_t width) {
    struct region_push state = {.flow = flow,
                                .arcs = flow->graph->arcs,
                                .residuals = flow->residuals,
                                .marks = flow->marks,
                                .vertices = flow->region,
                                .base = flow->base,
                                .size = flow->expanded};
    if (region->has_hubs)
        classify_outlets(&state);
    // One wave from the highest label down gathers the excess as it goes.
    for (vertex_t at = label_region(&state, width_class_of(width)); at > 0; at--)
        discharge(&state, flow->active[at - 1], false);
    discharge_in_turn(&state, region->size / IDLE_SHARE + LEAST_SEARCH);
    flow->work += state.work;
}
