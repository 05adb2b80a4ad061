// A flow that reaches the level adds a sink, which makes later flows cheaper. One that falls short
// does not, and is wasted if it runs far to find a small side. So where flows are likely to be
// long, a small share of their cost goes into looking for such a side first. If there is one, its
// vertices wait until the level has come down to its border.
#include "cuttree/ordered/lane.h"

#include "graph/capacity.h"

#include <string.h>

enum {
    RUN_WORK = 1 << 16,  // in arcs: long beside a meeting of the threads
    USUAL_SHARE = 32,    // of a flow's usual reach, for looking for a small side
    WASTE_SHARE = 128,   // likewise, of the work of the last flow that fell short
    LEAST_ENCLOSURE = 2, // times the arcs of the terminal
    LEAST_PROBE = 16,    // likewise
    PROBE_GROWTH = 8,
    LOOK_AHEAD = 2,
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

// The first of the order and the heap. Its vertex is NO_VERTEX if both are used up.
static struct heap_entry take_next(struct lane *lane) {
    const struct local_graph *graph = lane->flow.graph;
    while (lane->next < graph->vertex_count &&
           lane->standings[lane->order[lane->next]] != STANDING_OPEN)
        lane->next += lane->step;
    const vertex_t vertex = lane->next < graph->vertex_count ? lane->order[lane->next] : NO_VERTEX;
    const capacity_t degree = vertex == NO_VERTEX ? 0 : graph->degrees[vertex];
    if (lane->waiting.count > 0 && lane->waiting.entries[0].key >= degree)
        return heap_pop(&lane->waiting);
    prefetch_ahead(lane);
    lane->next += lane->step;
    return (struct heap_entry){degree, vertex};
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

// A sink whose own cut equals the level may lie within the terminal's side, and hide it. The flow
// then exceeds the level, and the terminal is left for another sweep.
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
    uint64_t reach = (uint64_t)LEAST_PROBE * local_arc_count(lane->flow.graph, terminal);
    for (; reach <= most_reach; reach *= PROBE_GROWTH) {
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
    const uint64_t reach = MAX(usual / USUAL_SHARE, lane->last_waste / WASTE_SHARE);
    if (reach >= (uint64_t)LEAST_ENCLOSURE * local_arc_count(lane->flow.graph, terminal) &&
        (enclose(&lane->enclosure, &lane->flow, terminal, reach, lane->bounds) ||
         probe(lane, terminal, reach)))
        return true;
    lane->last_waste /= 2;
    return false;
}

// Lowers the level to the next terminal whose bound stands. NO_VERTEX if there is none.
static vertex_t next_terminal(struct lane *lane) {
    for (;;) {
        const struct heap_entry next = take_next(lane);
        if (next.vertex == NO_VERTEX)
            return NO_VERTEX;
        lane->level = next.key;
        if (lane->standings[next.vertex] == STANDING_LINK)
            lane_add_link(lane, next.vertex);
        if (lane->standings[next.vertex] != STANDING_OPEN)
            continue;
        if (lane->bounds[next.vertex] >= lane->level && !tighten(lane, next.vertex))
            return next.vertex;
        heap_raise(&lane->waiting, next.vertex, lane->bounds[next.vertex]);
    }
}

// The best root has the highest bound, and among those that share it the highest degree.
static vertex_t find_best_root(struct lane *lane, const label_t *labels) {
    line_up(lane, labels, 0, 1);
    const vertex_t first = next_terminal(lane);
    for (const vertex_t *rival = lane->order; *rival != first; rival++)
        if (!is_link(labels[*rival]) && lane->bounds[*rival] >= lane->level &&
            !tighten(lane, *rival))
            return *rival;
    return first;
}

vertex_t lane_choose_root(struct lane *lane, const struct piece *piece) {
    const struct local_graph *graph = lane->flow.graph;
    memcpy(lane->bounds, graph->degrees, graph->vertex_count * sizeof *lane->bounds);
    if (piece->has_root)
        return 0;
    const vertex_t root = find_best_root(lane, piece->labels);
    // A border around the root bounds nothing, and none is lighter than the root's own bound.
    const capacity_t suspect = lane->bounds[root];
    for (vertex_t v = 0; v < graph->vertex_count; v++)
        if (lane->bounds[v] >= suspect)
            lane->bounds[v] = graph->degrees[v];
    return root;
}

void lane_begin(struct lane *lanes, unsigned number, const struct piece *piece, vertex_t root) {
    struct lane *lane = &lanes[number];
    if (number > 0)
        memcpy(lane->bounds, lanes->bounds, piece->vertex_count * sizeof *lane->bounds);
    line_up(lane, piece->labels, number, lane->flow.graph->layer_count);
    lane->standings[root] = STANDING_TAKEN;
    local_flow_add_sink(&lane->flow, root);
    size_t at = number == 0 && piece->stride >= LEAST_STRIDE ? piece->stride : SIZE_MAX;
    while (at < piece->vertex_count && lane->standings[lane->order[at]] != STANDING_OPEN)
        at++;
    lane->pivot = at < piece->vertex_count ? lane->order[at] : NO_VERTEX;
}

void lane_run(struct lane *lane) {
    const uint64_t end = lane->flow.work + RUN_WORK;
    lane->leaf_count = lane->side_entries = lane->flows = 0;
    while (lane->flow.work < end && lane->side_entries < lane->flow.graph->vertex_count) {
        const vertex_t terminal = lane->pivot != NO_VERTEX ? lane->pivot : next_terminal(lane);
        lane->pivot = NO_VERTEX;
        lane->finished = terminal == NO_VERTEX;
        if (lane->finished)
            return;
        cut_from_root(lane, terminal);
    }
}
