// A breadth-first search from the excess finds the region, a second one back from the sinks gives
// distance labels, and push and relabel (Goldberg and Tarjan, 1988) works within it. Detours
// around a full arc then cost only what they touch, and paths that meet travel on as one.
#include "flow/local_region.h"

#include "graph/capacity.h"

enum {
    PATIENCE = 2, // how much a search may grow after it last met a sink, as a factor
    GRADE_BITS = 2,
    LOOK_AHEAD = 6,
    TOP_SHARE = 2,
    AMPLE_ROOM = 2, // times the excess
};

#define UNLABELLED (UINT32_MAX - 1)
static ALWAYS_INLINE uint32_t grade_of(capacity_t residual) {
    const uint64_t high = (uint64_t)((uint128)residual >> 64);
    const unsigned bits = high ? 64 + bit_length(high) : bit_length((uint64_t)residual);
    return (bits + GRADE_BITS - 1) / GRADE_BITS;
}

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
        *station = (struct station){is_seed ? station->excess : 0, OUTLET_LABEL, 0};
        capacity_t room = plan->width;
        if (!is_seed && arc_count >= plan->hub_arcs && arc_count > region.seen) {
            region.has_hubs = true;
        } else {
            room = expand(flow, span, region.seen < plan->free ? 1 : plan->width, &region);
            region.seen += arc_count;
            station->label = UNLABELLED;
            station->next_arc = grade_of(room);
        }
        if (room > 0 && region.room == 0)
            limit = MAX(PATIENCE * region.seen + plan->usual, plan->least);
        region.room += MIN(room, ample - region.room);
    }
    flow->expanded = place;
    flow->next_stamp = flow->base + flow->queued;
    flow->work += region.seen;
    region.is_closed = place == flow->queued;
    return region;
}

// What pushing and relabelling need, in a form that stores to the arrays cannot alias.
struct discharge {
    struct local_flow *flow;
    const struct local_arc *arcs;
    const capacity_t *residuals;
    const uint32_t *marks;
    struct station *stations;
    uint32_t base, size;
    uint32_t least_sink_mark;

    uint32_t front, back; // of the ring in flow->active, which has size + 1 entries
    uint64_t work;
};

static ALWAYS_INLINE struct arc_span span_at(const struct discharge *state, vertex_t place) {
    return state->flow->graph->spans[state->flow->queue[place]];
}

static ALWAYS_INLINE uint32_t label_of(const struct discharge *state, uint32_t mark) {
    if (mark - state->base < state->size)
        return state->stations[mark - state->base].label;
    return mark >= state->least_sink_mark ? OUTLET_LABEL : UNLABELLED;
}

// Among the lowest neighbours it turns first to the one that was found last. Excess that leaves a
// little at each of many sinks along a path so keeps moving away from where it has been.
static ALWAYS_INLINE void relabel(struct discharge *state, struct station *station,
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
    station->label = lowest >> 32 < state->size ? (uint32_t)(lowest >> 32) + 1 : UNLABELLED;
    station->next_arc = best - span.first;
    state->work += span.end - span.first;
}

// The search has graded only the arcs into true sinks.
static ALWAYS_INLINE void grade_outlets(struct discharge *state) {
    for (vertex_t place = 0; place < state->size; place++) {
        struct station *station = &state->stations[place];
        if (station->label == OUTLET_LABEL)
            continue;
        const struct arc_span span = span_at(state, place);
        capacity_t room = 0;
        for (uint32_t arc = span.first; arc < span.end; arc++)
            if (label_of(state, state->marks[state->arcs[arc].head]) == OUTLET_LABEL)
                room += state->residuals[arc];
        station->next_arc = grade_of(room);
        state->work += span.end - span.first;
    }
}

struct labelling {
    vertex_t *listed;
    vertex_t count, unreached;
    uint32_t grade;
};

static ALWAYS_INLINE void give_label(struct discharge *state, struct labelling *labelling,
                                     vertex_t place, uint32_t label) {
    state->stations[place].label = label;
    labelling->unreached -= state->stations[place].excess > 0;
    labelling->listed[labelling->count++] = place;
}

// Goes down to the highest grade that leads on, and labels the stations that it admits.
static ALWAYS_INLINE void admit_next_grade(struct discharge *state, struct labelling *labelling,
                                           uint32_t label) {
    uint32_t highest = 0;
    for (vertex_t place = 0; place < state->size; place++)
        highest =
            MAX(highest,
                state->stations[place].label == UNLABELLED ? state->stations[place].next_arc : 0);
    labelling->grade = MIN(labelling->grade, highest);
    for (vertex_t place = 0; highest > 0 && place < state->size; place++)
        if (state->stations[place].label == UNLABELLED &&
            state->stations[place].next_arc >= labelling->grade)
            give_label(state, labelling, place, label);
}

static ALWAYS_INLINE void label_tails(struct discharge *state, struct labelling *labelling,
                                      vertex_t head) {
    const struct arc_span span = span_at(state, head);
    for (uint32_t arc = span.first; arc < span.end; arc++) {
        const uint32_t place = state->marks[state->arcs[arc].head] - state->base;
        if (place >= state->size || state->stations[place].label != UNLABELLED)
            continue;
        const uint32_t grade = grade_of(state->residuals[state->arcs[arc].twin]);
        if (grade >= labelling->grade)
            give_label(state, labelling, place, state->stations[head].label + 1);
        else
            state->stations[place].next_arc = MAX(state->stations[place].next_arc, grade);
    }
    state->work += span.end - span.first;
}

// Lists stations in flow->active by rising distance from the sinks, until all those with excess
// are among them. The others get the least label that they could have. Returns how many it listed.
static ALWAYS_INLINE vertex_t label_by_distance(struct discharge *state, uint32_t top_grade) {
    struct station *stations = state->stations;
    struct labelling labelling = {.listed = state->flow->active, .grade = top_grade};
    for (vertex_t place = 0; place < state->size; place++)
        labelling.unreached += stations[place].excess > 0;
    uint32_t beyond = 1;
    for (vertex_t at = 0; labelling.unreached > 0; at++) {
        if (at == labelling.count)
            admit_next_grade(state, &labelling, beyond);
        if (at == labelling.count) {
            beyond = UNLABELLED;
            break;
        }
        beyond = stations[labelling.listed[at]].label + 1;
        if (at + LOOK_AHEAD < labelling.count)
            __builtin_prefetch(
                &state->arcs[span_at(state, labelling.listed[at + LOOK_AHEAD]).first]);
        label_tails(state, &labelling, labelling.listed[at]);
    }
    for (vertex_t place = 0; place < state->size; place++)
        stations[place] =
            (struct station){stations[place].excess, MIN(stations[place].label, beyond), 0};
    return labelling.count;
}

static ALWAYS_INLINE void enqueue(struct discharge *state, vertex_t place) {
    state->flow->active[state->back] = place;
    state->back = state->back == state->size ? 0 : state->back + 1;
}

static ALWAYS_INLINE void push_downhill(struct discharge *state, struct station *station,
                                        struct arc_span span, bool enqueues) {
    uint32_t arc = span.first + station->next_arc;
    for (; arc < span.end; arc++) {
        const uint32_t mark = state->marks[state->arcs[arc].head];
        if (state->residuals[arc] == 0 || label_of(state, mark) >= station->label)
            continue;
        const capacity_t sent = MIN(station->excess, state->residuals[arc]);
        push_flow(state->flow, arc, sent);
        if (mark < state->least_sink_mark) {
            struct station *receiver = &state->stations[mark - state->base];
            if (enqueues && receiver->excess == 0)
                enqueue(state, mark - state->base);
            receiver->excess += sent;
        }
        station->excess -= sent;
        if (station->excess == 0)
            break;
    }
    state->work += arc - span.first - station->next_arc + 1;
    station->next_arc = arc - span.first;
}

static ALWAYS_INLINE bool can_push(const struct station *station) {
    return station->excess > 0 && station->label != UNLABELLED && station->label != OUTLET_LABEL;
}

static ALWAYS_INLINE void discharge(struct discharge *state, vertex_t place, bool enqueues) {
    struct station *station = &state->stations[place];
    while (can_push(station)) {
        const struct arc_span span = span_at(state, place);
        push_downhill(state, station, span, enqueues);
        if (station->excess > 0)
            relabel(state, station, span);
    }
}

// One wave from the farthest station inwards gathers the excess; the rest is first in, first out.
void region_discharge(struct local_flow *flow, const struct region_plan *plan,
                      const struct region *region, uint64_t effort) {
    const bool spills = region->room == 0;
    struct discharge state = {.flow = flow,
                              .arcs = flow->graph->arcs,
                              .residuals = flow->residuals,
                              .marks = flow->marks,
                              .stations = flow->stations,
                              .base = flow->base,

                              .size = flow->expanded,
                              .least_sink_mark = spills ? flow->base + flow->expanded : SINK_MARK};

    if (spills || region->has_hubs)
        grade_outlets(&state);
    for (vertex_t at = label_by_distance(&state, grade_of(plan->greatest / TOP_SHARE + 1)); at > 0;
         at--)
        discharge(&state, flow->active[at - 1], false);
    for (vertex_t place = 0; place < state.size; place++)
        if (can_push(&state.stations[place]))
            enqueue(&state, place);
    const uint64_t limit = state.work + effort * (region->seen + LEAST_REACH);
    while (state.front != state.back && state.work < limit) {
        const vertex_t place = flow->active[state.front];
        state.front = state.front == state.size ? 0 : state.front + 1;
        discharge(&state, place, true);
    }
    flow->work += state.work;
}
