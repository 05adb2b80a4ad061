// Push and relabel (Goldberg and Tarjan, 1988) within a region. Detours around a full arc cost only
// what they touch, and paths that meet travel on as one.
//
// Labels come from a search back from the sinks that takes wide arcs before narrow ones, so that
// heavy flow is not lured into short cuts that cannot carry it. They are therefore no distances,
// but each labelled station has a way down, and excess may move to any lower one.
#include "flow/local/local_steps.h"
#include "graph/capacity.h"

enum {
    IDLE_SHARE = 4,    // of the search's cost: after so long without a delivery, the rest is stuck
    MOST_RELABELS = 8, // of a station in one turn
    LOOK_AHEAD = 6,
};

// What pushing and relabelling need, in a form that stores to the arrays cannot alias.
struct discharge {
    struct local_flow *flow;
    const struct local_arc *arcs;
    capacity_t *residuals;
    const uint32_t *marks;
    struct station *stations;
    uint32_t base, size;
    uint32_t least_sink_mark;
    uint32_t front, back; // of the ring in flow->active, which has size + 1 entries
    uint64_t work, last_delivery;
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
        station->grade = grade_of(room);
        state->work += span.end - span.first;
    }
}

struct labelling {
    vertex_t *listed;
    vertex_t count;
    vertex_t unreached; // stations with excess
    uint32_t grade;     // the least that it takes for now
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
    const struct station *stations = state->stations;
    uint32_t highest = 0;
    for (vertex_t place = 0; place < state->size; place++)
        highest = MAX(highest, stations[place].label == UNLABELLED ? stations[place].grade : 0);
    labelling->grade = MIN(labelling->grade, highest);
    for (vertex_t place = 0; highest > 0 && place < state->size; place++)
        if (stations[place].label == UNLABELLED && stations[place].grade >= labelling->grade)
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
            state->stations[place].grade = MAX(state->stations[place].grade, grade);
    }
    state->work += span.end - span.first;
}

// Lists stations in flow->active by rising label, until all those with excess
// are among them. The others get the least label that they could have. Returns how many it listed.
static ALWAYS_INLINE vertex_t label_stations(struct discharge *state, uint32_t top_grade) {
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
        stations[place] = (struct station){stations[place].excess,
                                           MIN(stations[place].label, beyond), .next_arc = 0};
    return labelling.count;
}

static ALWAYS_INLINE void enqueue(struct discharge *state, vertex_t place) {
    state->flow->active[state->back] = place;
    state->back = state->back == state->size ? 0 : state->back + 1;
}

static ALWAYS_INLINE void push(const struct discharge *state, uint32_t arc, capacity_t amount) {
    struct local_flow *flow = state->flow;
    state->residuals[arc] -= amount;
    state->residuals[state->arcs[arc].twin] += amount;
    if (flow->logged < flow->log_room)
        flow->log[flow->logged++] = (struct logged_push){arc, amount};
}

static ALWAYS_INLINE void push_downhill(struct discharge *state, struct station *station,
                                        struct arc_span span, bool enqueues) {
    uint32_t arc = span.first + station->next_arc;
    for (; arc < span.end; arc++) {
        const uint32_t mark = state->marks[state->arcs[arc].head];
        if (state->residuals[arc] == 0 || label_of(state, mark) >= station->label)
            continue;
        const capacity_t sent = MIN(station->excess, state->residuals[arc]);
        push(state, arc, sent);
        if (mark < state->least_sink_mark) {
            struct station *receiver = &state->stations[mark - state->base];
            if (enqueues && receiver->excess == 0)
                enqueue(state, mark - state->base);
            receiver->excess += sent;
        } else {
            state->last_delivery = state->work;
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
    for (unsigned relabels = 0; relabels < MOST_RELABELS; relabels++) {
        if (!can_push(station))
            return;
        const struct arc_span span = span_at(state, place);
        push_downhill(state, station, span, enqueues);
        if (station->excess > 0)
            relabel(state, station, span);
    }
    if (enqueues && can_push(station))
        enqueue(state, place);
}

// First in, first out, for as long as it keeps delivering.
static ALWAYS_INLINE void discharge_in_turn(struct discharge *state, uint64_t allowance) {
    for (vertex_t place = 0; place < state->size; place++)
        if (can_push(&state->stations[place]))
            enqueue(state, place);
    state->last_delivery = state->work;
    while (state->front != state->back && state->work - state->last_delivery < allowance) {
        const vertex_t place = state->flow->active[state->front];
        state->front = state->front == state->size ? 0 : state->front + 1;
        discharge(state, place, true);
    }
}

void region_discharge(struct local_flow *flow, const struct region *region, capacity_t width) {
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
    // One wave from the highest label down gathers the excess as it goes.
    for (vertex_t at = label_stations(&state, grade_of(width)); at > 0; at--)
        discharge(&state, flow->active[at - 1], false);
    discharge_in_turn(&state, region->seen / IDLE_SHARE + LEAST_REACH);
    flow->work += state.work;
}
