// A flow that reaches the level adds a sink, which makes later flows cheaper. One that falls short
// does not, and is wasted if it ran far to find a small side. Such waste buys probes, which look
// for small sides first and postpone their vertices until the level has come down to them.
#include "cuttree/lane.h"

#include "graph/capacity.h"
#include <string.h>

enum {
    RUN_WORK = 1 << 16, // in arcs: long beside a meeting of the threads
    FIRST_REACH = 16,   // times the arcs of the source
    REACH_GROWTH = 8,
    LOOK_AHEAD = 2,
    USUAL_MARGIN = 32,
    WASTE_SHARE = 128,
};

enum status lane_start(struct lane *lane, struct pool *pool, const struct local_graph *graph,
                       unsigned layer, const vertex_t *order) {
    const size_t vertex_count = graph->vertex_count;
    *lane = (struct lane){.order = order};
    lane->standings = pool_array(pool, vertex_count, sizeof *lane->standings);
    lane->bounds = pool_array(pool, vertex_count, sizeof *lane->bounds);
    lane->enclosure = enclosure_new(pool, graph->vertex_count);
    lane->waiting = heap_new(pool, graph->vertex_count);
    lane->leaves = pool_array(pool, MIN(vertex_count, (size_t)RUN_WORK), sizeof *lane->leaves);
    lane->sides = pool_array(pool, 2 * vertex_count + 1, sizeof *lane->sides);
    return local_flow_start(&lane->flow, pool, graph, layer);
}

static void line_up(struct lane *lane, const label_t *labels, size_t first, size_t step) {
    for (vertex_t v = 0; v < lane->flow.graph->vertex_count; v++)
        lane->standings[v] = is_link(labels[v]) ? STANDING_TAKEN : STANDING_OPEN;
    heap_clear(&lane->waiting);
    lane->next = first;
    lane->step = step;
    lane->level = CAPACITY_MAX;
}

void lane_begin(struct lane *lane, const struct piece *piece, unsigned number, vertex_t root,
                const capacity_t *bounds) {
    memmove(lane->bounds, bounds, piece->vertex_count * sizeof *bounds);
    line_up(lane, piece->labels, number, lane->flow.graph->layer_count);
    lane->stride = MAX(piece->stride, (vertex_t)LEAST_STRIDE);
    lane->strides_next = number == 0 && piece->stride >= LEAST_STRIDE;
    lane->standings[root] = STANDING_TAKEN;
    local_flow_add_sink(&lane->flow, root);
}

void lane_add_link(struct lane *lane, vertex_t vertex) {
    const capacity_t degree = lane->flow.graph->degrees[vertex];
    lane->standings[vertex] = STANDING_LINK;
    if (local_flow_is_sink(&lane->flow, vertex))
        return;
    if (degree >= lane->level)
        local_flow_add_sink(&lane->flow, vertex);
    else if (!heap_holds(&lane->waiting, vertex))
        heap_raise(&lane->waiting, vertex, degree);
}

static ALWAYS_INLINE void prefetch_ahead(const struct lane *lane) {
    const struct local_graph *graph = lane->flow.graph;
    const size_t distance = LOOK_AHEAD * lane->step;
    if (lane->next + 2 * distance >= graph->vertex_count)
        return;
    const vertex_t far = lane->order[lane->next + 2 * distance];
    __builtin_prefetch(&graph->spans[far]);
    __builtin_prefetch(&graph->degrees[far]);
    __builtin_prefetch(&lane->bounds[far]);
    const uint32_t first = graph->spans[lane->order[lane->next + distance]].first;
    __builtin_prefetch(&graph->arcs[first]);
    __builtin_prefetch(&lane->flow.residuals[first]);
}

// Lowers the level to the next terminal and returns that, or NO_VERTEX if there is none.
static vertex_t descend(struct lane *lane) {
    const struct local_graph *graph = lane->flow.graph;
    for (;;) {
        while (lane->next < graph->vertex_count &&
               lane->standings[lane->order[lane->next]] != STANDING_OPEN)
            lane->next += lane->step;
        prefetch_ahead(lane);
        struct heap_entry top = {-1, NO_VERTEX};
        if (lane->next < graph->vertex_count)
            top = (struct heap_entry){graph->degrees[lane->order[lane->next]],
                                      lane->order[lane->next]};
        if (lane->waiting.count > 0 && lane->waiting.entries[0].key >= top.key)
            top = heap_pop(&lane->waiting);
        else if (top.vertex != NO_VERTEX)
            lane->next += lane->step;
        else
            return NO_VERTEX;
        lane->level = top.key;
        if (lane->standings[top.vertex] == STANDING_LINK)
            lane_add_link(lane, top.vertex);
        if (lane->standings[top.vertex] != STANDING_OPEN)
            continue;
        if (lane->bounds[top.vertex] >= top.key)
            return top.vertex;
        heap_raise(&lane->waiting, top.vertex, lane->bounds[top.vertex]);
    }
}

// A terminal further on in the order, whose bound is therefore not above the level.
static vertex_t stride_ahead(struct lane *lane) {
    const size_t vertex_count = lane->flow.graph->vertex_count;
    size_t at = lane->next + lane->stride;
    lane->strides_next = false;
    lane->stride = at < vertex_count ? lane->stride * STRIDE_GROWTH : LEAST_STRIDE;
    while (at < vertex_count && lane->standings[lane->order[at]] != STANDING_OPEN)
        at++;
    return at < vertex_count ? lane->order[at] : NO_VERTEX;
}

static void record_side(struct lane *lane, struct vertex_set side) {
    vertex_t *list = side.count == 1 ? lane->leaves : lane->sides;
    size_t *length = side.count == 1 ? &lane->leaf_count : &lane->side_entries;
    if (side.count > 1)
        list[(*length)++] = side.count;
    for (vertex_t i = 0; i < side.count; i++) {
        list[(*length)++] = side.members[i];
        lane->standings[side.members[i]] = STANDING_TAKEN;
    }
}

static void cut_from_root(struct lane *lane, vertex_t terminal) {
    struct local_flow *flow = &lane->flow;
    const uint64_t started = flow->work++;
    const capacity_t value = local_flow_maximise(flow, terminal);
    const struct vertex_set side = local_flow_side(flow);
    lane->flows++;
    if (value > lane->level) {
        local_flow_undo(flow);
        lane->standings[terminal] = STANDING_TAKEN;
        local_flow_add_sink(flow, terminal);
        return;
    }
    record_side(lane, side);
    if (value < lane->level) {
        local_flow_undo(flow);
        lane->last_waste = flow->work - started;
        return;
    }
    for (vertex_t i = 0; i < side.count; i++)
        local_flow_add_sink(flow, side.members[i]);
}

// Looks for a lighter side around the terminal by flows that go only so far.
static bool probe(struct lane *lane, vertex_t terminal, uint64_t most_reach) {
    uint64_t reach = (uint64_t)FIRST_REACH * local_arc_count(lane->flow.graph, terminal);
    for (; reach <= most_reach; reach *= REACH_GROWTH) {
        const capacity_t bound = local_flow_probe(&lane->flow, terminal, reach);
        local_flow_undo(&lane->flow);
        if (bound >= lane->bounds[terminal])
            continue;
        const struct vertex_set side = local_flow_side(&lane->flow);
        for (vertex_t i = 0; i < side.count; i++)
            lane->bounds[side.members[i]] = MIN(lane->bounds[side.members[i]], bound);
        return true;
    }
    return false;
}

// Tries to lower the terminal's bound, for a small share of what its flow is likely to cost.
static bool tighten(struct lane *lane, vertex_t terminal) {
    const uint64_t usual = local_flow_usual_reach(&lane->flow, terminal);
    const uint64_t reach = MAX(usual / USUAL_MARGIN, lane->last_waste / WASTE_SHARE);
    if (reach >= 2 * (uint64_t)local_arc_count(lane->flow.graph, terminal) &&
        (enclose(&lane->enclosure, &lane->flow, terminal, reach, lane->bounds) ||
         probe(lane, terminal, reach)))
        return true;
    lane->last_waste /= 2;
    return false;
}

// The next terminal whose bound stands, or NO_VERTEX if there is none.
static vertex_t next_terminal(struct lane *lane) {
    vertex_t terminal = descend(lane);
    for (; terminal != NO_VERTEX && tighten(lane, terminal); terminal = descend(lane))
        heap_raise(&lane->waiting, terminal, lane->bounds[terminal]);
    return terminal;
}

vertex_t lane_choose_root(struct lane *lane, const struct piece *piece) {
    const label_t *labels = piece->labels;
    const struct local_graph *graph = lane->flow.graph;
    memcpy(lane->bounds, graph->degrees, graph->vertex_count * sizeof *lane->bounds);
    if (piece->has_root)
        return 0;
    line_up(lane, labels, 0, 1);
    vertex_t root = next_terminal(lane);
    for (const vertex_t *rival = lane->order; *rival != root; rival++)
        if (!is_link(labels[*rival]) && lane->bounds[*rival] >= lane->level &&
            !tighten(lane, *rival)) {
            root = *rival;
            break;
        }
    for (vertex_t v = 0; v < graph->vertex_count; v++)
        if (lane->bounds[v] >= lane->bounds[root] && v != root)
            lane->bounds[v] = graph->degrees[v];
    return root;
}

void lane_run(struct lane *lane) {
    const uint64_t end = lane->flow.work + RUN_WORK;
    lane->leaf_count = lane->side_entries = lane->flows = 0;
    while (!lane->finished && lane->flow.work < end &&
           lane->side_entries < lane->flow.graph->vertex_count) {
        vertex_t terminal = lane->strides_next ? stride_ahead(lane) : NO_VERTEX;
        if (terminal != NO_VERTEX) {
            cut_from_root(lane, terminal);
            continue;
        }
        terminal = next_terminal(lane);
        if (terminal == NO_VERTEX)
            lane->finished = true;
        else
            cut_from_root(lane, terminal);
    }
}
