// The order of the sources. Flow that went into the sink comes back as deficit beside the source
// when that is absorbed. So the next source is the neighbour with the most deficit: a long path is
// searched once and serves again and again, and on most graphs all the flows together cost a few
// passes over the edges.
//
// Where that fails, as along a heavy rim with light spokes, every source needs a little from far
// away. Work beyond a linear allowance is therefore matched by work on sources that are scattered
// evenly over the graph, after k of which the sink is within about n / k vertices of everywhere.
#include "cut/exact/growing_sink.h"

#include "graph/capacity.h"

enum {
    // The linear allowance, in arcs searched for each arc of the graph and of absorbed vertices.
    FREE_PASSES = 4,
    FREE_PASSES_WHEN_ABSORBED = 16,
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
    sink->scatter_allowance = -(int64_t)graph->first[count] * FREE_PASSES;
    sink->scatter_stride = golden_stride(count);
    sink->scatter_left = count;
    sink->vertices = pool_zeroed(pool, count, sizeof *sink->vertices);
    sink->reached = pool_array(pool, count, sizeof *sink->reached);
    sink->steps = pool_array(pool, count, sizeof *sink->steps);
    sink->branch_room = pool_array(pool, count, sizeof *sink->branch_room);
    sink->rank = pool_zeroed(pool, count, sizeof *sink->rank);
    sink->candidates = buckets_new(pool, (size_t)graph->first[count] / 2 + count);
    return pool->failed ? STATUS_NO_MEMORY : STATUS_OK;
}

void sink_set_demand(struct growing_sink *sink, capacity_t demand) {
    sink->demand = demand;
    sink->rank_shift = 0;
    while (demand >> sink->rank_shift >= BUCKET_RANKS - 2)
        sink->rank_shift++;
}

// Rank 0 is for vertices that are not queued.
static unsigned rank_of(const struct growing_sink *sink, capacity_t deficit) {
    return deficit >= sink->demand ? BUCKET_RANKS - 1 : 1 + (unsigned)(deficit >> sink->rank_shift);
}

static void enqueue(struct growing_sink *sink, vertex_t vertex, unsigned rank) {
    sink->rank[vertex] = (uint8_t)rank;
    buckets_push(&sink->candidates, vertex, rank);
}

// Lists the vertex's arcs to unsealed vertices, without a branch, so that the loads from all over
// the graph which they lead to can overlap.
static uint32_t list_open_arcs(const struct growing_sink *sink, vertex_t vertex, uint32_t *arcs) {
    const struct neighbour *neighbours = sink->graph.neighbours;
    uint32_t count = 0;
    for (uint32_t arc = sink->graph.first[vertex], end = sink->graph.first[vertex + 1]; arc < end;
         arc++) {
        arcs[count] = arc;
        count += sink->vertices[neighbours[arc].vertex].depth != SEALED;
    }
    for (uint32_t i = 0; i < count; i++)
        __builtin_prefetch(&neighbours[sink->reverse[arcs[i]]]);
    return count;
}

void sink_absorb(struct growing_sink *sink, vertex_t vertex) {
    const struct neighbour *neighbours = sink->graph.neighbours;
    sink_seal(sink, vertex);
    uint32_t *arcs = sink->reached;
    const uint32_t count = list_open_arcs(sink, vertex, arcs);
    for (uint32_t i = 0; i < count; i++) {
        const vertex_t other = neighbours[arcs[i]].vertex;
        const capacity_t gain = neighbours[sink->reverse[arcs[i]]].capacity;
        sink->total_deficit += gain;
        const unsigned rank = rank_of(sink, sink->vertices[other].deficit += gain);
        if (rank > sink->rank[other])
            enqueue(sink, other, rank);
    }
    sink->absorbed++;
    const int64_t length = sink->graph.first[vertex + 1] - sink->graph.first[vertex];
    if (!sink->scattered)
        sink->scatter_allowance -= length * FREE_PASSES_WHEN_ABSORBED;
}

static vertex_t richest_neighbour(struct growing_sink *sink) {
    while (sink->candidates.occupied) {
        const unsigned queued_rank = buckets_top_rank(&sink->candidates);
        const vertex_t vertex = buckets_pop(&sink->candidates);
        if (sink->rank[vertex] != queued_rank)
            continue;
        const unsigned rank = rank_of(sink, sink->vertices[vertex].deficit);
        if (rank >= queued_rank)
            return vertex;
        enqueue(sink, vertex, rank);
    }
    return NO_VERTEX;
}

static vertex_t scattered_vertex(struct growing_sink *sink) {
    while (sink->scatter_left > 0) {
        sink->scatter_left--;
        sink->scatter_place =
            (sink->scatter_place + sink->scatter_stride) % sink->graph.vertex_count;
        if (!sink_is_sealed(sink, sink->scatter_place))
            return sink->scatter_place;
    }
    return NO_VERTEX;
}

vertex_t sink_next_source(struct growing_sink *sink) {
    const int64_t work = (int64_t)(sink->arcs_searched - sink->arcs_accounted);
    sink->arcs_accounted = sink->arcs_searched;
    sink->scatter_allowance += sink->scattered ? -work : work;
    sink->scattered = sink->scatter_allowance > 0;
    return sink->scattered ? scattered_vertex(sink) : richest_neighbour(sink);
}
