// The order of the sources. Vertices without slack go first, since they cost nothing. Flow that a
// source has sent comes back as deficit beside it when it is absorbed. So the next source is the
// neighbour with the most deficit: a long path is searched once and serves again and again, and on
// most graphs all the flows together cost a few passes over the edges.
//
// Where that fails, as along a heavy rim with light spokes, every source needs a little from far
// away. Work beyond a linear allowance is therefore matched by work on sources that are scattered
// evenly over the graph, after k of which the sink is within about n / k vertices of everywhere.
#include "cut/sink/growing_sink.h"

#include <string.h>

// Scattered sources double the cost where they do not help, so they start late. Set on wheels,
// which need them, against tori and mixtures of tours, which do not.
enum {
    // The linear allowance, in arcs searched for each arc of the graph and of absorbed vertices.
    FREE_PASSES = 4,
    FREE_PASSES_WHEN_ABSORBED = 16,
    // A few long flows are usual, so until they start one flow counts for at most this fraction of
    // a pass.
    COUNTED_FLOW_DIVISOR = 16,
};

enum {
    // Deficits are ranked in this many equal steps up to the demand. Those below the first step are
    // ranked by their length in bits, so that light edges of different weights are told apart.
    LINEAR_RANKS = BUCKET_RANKS / 2 - 1
};

enum {
    FEW_NEIGHBOURS = 8 // for more, prefetching their lists slows dense graphs down
};

#define GOLDEN_FRACTION 0x9e3779b9U // of 2^32

static vertex_t common_divisor(vertex_t a, vertex_t b) {
    while (b > 0) {
        const vertex_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

// Steps of this length visit every vertex once, and are evenly spread at every stage.
static vertex_t golden_stride(vertex_t count) {
    vertex_t stride = (vertex_t)((uint64_t)count * GOLDEN_FRACTION >> 32);
    while (common_divisor(count, stride) > 1)
        stride++;
    return stride;
}

enum status sink_open(struct growing_sink *sink, const struct adjacency *graph,
                      const uint32_t *reverse) {
    *sink = (struct growing_sink){.graph = *graph, .reverse = reverse};
    struct pool *pool = &sink->pool;
    const vertex_t count = graph->vertex_count;
    sink->vertices = pool_zeroed(pool, count, sizeof *sink->vertices);
    struct sink_search *search = &sink->search;
    search->reached = pool_array(pool, count, sizeof *search->reached);
    search->steps = pool_array(pool, count, sizeof *search->steps);
    search->branch_residual = pool_array(pool, count, sizeof *search->branch_residual);
    search->waiting = pool_array(pool, (size_t)count + 1, sizeof *search->waiting);
    struct source_order *order = &sink->order;
    order->rank = pool_zeroed(pool, count, sizeof *order->rank);
    order->candidates = buckets_new(pool, (size_t)graph->first[count] / 2 + count);
    order->scatter_allowance = -(int64_t)graph->first[count] * FREE_PASSES;
    order->scatter_stride = golden_stride(count);
    order->scatter_left = count;
    return pool->failed ? STATUS_NO_MEMORY : STATUS_OK;
}

enum status sink_track_slack(struct growing_sink *sink) {
    const vertex_t count = sink->graph.vertex_count;
    sink->slack = pool_array(&sink->pool, count, sizeof *sink->slack);
    sink->order.half_attached = pool_array(&sink->pool, count, sizeof(vertex_t));
    if (sink->pool.failed)
        return STATUS_NO_MEMORY;
    for (vertex_t v = 0; v < count; v++)
        sink->slack[v] = adjacency_degree(&sink->graph, v);
    return STATUS_OK;
}

enum status sink_track_opened_arcs(struct growing_sink *sink) {
    sink->last_opened = pool_array(&sink->pool, sink->graph.vertex_count, sizeof(uint32_t));
    if (!sink->last_opened)
        return STATUS_NO_MEMORY;
    memcpy(sink->last_opened, sink->graph.first, sink->graph.vertex_count * sizeof(uint32_t));
    return STATUS_OK;
}

void sink_set_demand(struct growing_sink *sink, capacity_t demand) {
    sink->demand = demand;
    sink->order.rank_shift = 0;
    while (demand >> sink->order.rank_shift >= LINEAR_RANKS)
        sink->order.rank_shift++;
}

static unsigned rank_of(const struct growing_sink *sink, capacity_t deficit) {
    if (deficit >= sink->demand)
        return BUCKET_RANKS - 1;
    const unsigned shift = sink->order.rank_shift;
    if (deficit >> shift > 0)
        return BUCKET_RANKS / 2 + (unsigned)(deficit >> shift);
    return 1 + bit_length((uint64_t)(deficit >> (shift - MIN(shift, (unsigned)LINEAR_RANKS))));
}

static void enqueue(struct source_order *order, vertex_t vertex, unsigned rank) {
    order->rank[vertex] = (uint8_t)rank;
    buckets_push(&order->candidates, vertex, rank);
}

// Lists the vertex's arcs to unsealed vertices, without a branch, so that the loads from all over
// the graph which they lead to can overlap. Where they are few, their own turn comes soon.
static uint32_t list_open_arcs(const struct growing_sink *sink, vertex_t vertex, uint32_t *arcs) {
    const struct neighbour *neighbours = sink->graph.neighbours;
    uint32_t count = 0;
    for (uint32_t arc = sink->graph.first[vertex], end = sink->graph.first[vertex + 1]; arc < end;
         arc++) {
        arcs[count] = arc;
        count += !sink_is_sealed(sink, neighbours[arc].vertex);
    }
    for (uint32_t i = 0; i < count; i++)
        __builtin_prefetch(&neighbours[sink->reverse[arcs[i]]]);
    for (uint32_t i = 0; count <= FEW_NEIGHBOURS && i < count; i++) {
        __builtin_prefetch(&sink->reverse[sink->reverse[arcs[i]]]);
        __builtin_prefetch(&sink->graph.first[neighbours[arcs[i]].vertex]);
        if (sink->slack)
            __builtin_prefetch(&sink->slack[neighbours[arcs[i]].vertex]);
    }
    return count;
}

static void use_slack(struct growing_sink *sink, vertex_t vertex, capacity_t amount) {
    const capacity_t before = sink->slack[vertex];
    sink->slack[vertex] = before - amount;
    if (before > 0 && before <= amount)
        sink->order.half_attached[sink->order.half_attached_count++] = vertex;
}

void sink_absorb(struct growing_sink *sink, vertex_t vertex) {
    const struct neighbour *neighbours = sink->graph.neighbours;
    sink_seal(sink, vertex);
    uint32_t *arcs = sink->search.waiting;
    const uint32_t count = list_open_arcs(sink, vertex, arcs);
    for (uint32_t i = 0; i < count; i++) {
        const vertex_t other = neighbours[arcs[i]].vertex;
        const capacity_t gain = neighbours[sink->reverse[arcs[i]]].capacity;
        sink->total_deficit += gain;
        const unsigned rank = rank_of(sink, sink->vertices[other].deficit += gain);
        if (sink->slack)
            use_slack(sink, other, gain + neighbours[arcs[i]].capacity);
        if (rank > sink->order.rank[other] && (!sink->slack || sink->slack[other] > 0))
            enqueue(&sink->order, other, rank);
    }
    sink->absorbed++;
    const int64_t length = sink->graph.first[vertex + 1] - sink->graph.first[vertex];
    if (!sink->order.scattered)
        sink->order.scatter_allowance -= length * FREE_PASSES_WHEN_ABSORBED;
}

static vertex_t neighbour_with_most_deficit(struct growing_sink *sink) {
    struct source_order *order = &sink->order;
    while (order->candidates.occupied) {
        const unsigned queued_rank = buckets_top_rank(&order->candidates);
        const vertex_t vertex = buckets_pop(&order->candidates);
        if (order->rank[vertex] != queued_rank)
            continue;
        const unsigned rank = rank_of(sink, sink->vertices[vertex].deficit);
        if (rank >= queued_rank)
            return vertex;
        enqueue(order, vertex, rank);
    }
    return NO_VERTEX;
}

static vertex_t scattered_vertex(struct growing_sink *sink) {
    struct source_order *order = &sink->order;
    while (order->scatter_left > 0) {
        order->scatter_left--;
        order->scatter_place =
            (order->scatter_place + order->scatter_stride) % sink->graph.vertex_count;
        if (!sink_is_sealed(sink, order->scatter_place))
            return order->scatter_place;
    }
    return NO_VERTEX;
}

vertex_t sink_next_source(struct growing_sink *sink) {
    struct source_order *order = &sink->order;
    const int64_t work = (int64_t)(sink->arcs_searched - order->arcs_accounted);
    const int64_t most_counted = sink->graph.first[sink->graph.vertex_count] / COUNTED_FLOW_DIVISOR;
    order->arcs_accounted = sink->arcs_searched;
    const bool has_started = order->scatter_left < sink->graph.vertex_count;
    order->scatter_allowance += order->scattered ? -work
                                : has_started    ? work
                                                 : MIN(work, most_counted);
    order->scattered = false;
    while (order->half_attached_count > 0)
        if (!sink_is_sealed(sink, order->half_attached[--order->half_attached_count]))
            return order->half_attached[order->half_attached_count];
    order->scattered = order->scatter_allowance > 0;
    return order->scattered ? scattered_vertex(sink) : neighbour_with_most_deficit(sink);
}
