// Local flows into a sink that absorbs one vertex after another, and keeps its flow as it grows.
//
// A vertex's deficit is how much more it may send straight into the sink. For any set outside the
// sink, its deficit plus the residual capacity to the other vertices outside is the capacity that
// leaves it in the graph. So a vertex that gathers deficit c has no cut below c between it and the
// sink, and one that can gather no more has found a minimum cut.
#ifndef EDGEKIT_CUT_EXACT_GROWING_SINK_H
#define EDGEKIT_CUT_EXACT_GROWING_SINK_H

#include "cut/exact/bucket_queue.h"
#include "graph/adjacency.h"

#define SEALED UINT32_MAX

struct __attribute__((packed, aligned(4))) sink_vertex {
    capacity_t deficit;
    uint32_t depth; // during a search, from 1; otherwise 0, or SEALED where no search may enter
};

struct sink_step {
    uint32_t arc;    // by which the search came
    uint32_t branch; // which of the source's arcs it began with
};

struct growing_sink {
    struct adjacency graph; // borrowed; its capacities are residual
    const uint32_t *reverse;
    struct sink_vertex *vertices;
    capacity_t total_deficit; // the cut around the sink
    vertex_t absorbed;
    uint64_t arcs_searched;

    // The last search, in breadth-first order.
    vertex_t *reached;
    struct sink_step *steps;
    vertex_t reached_count;
    capacity_t *branch_room;

    // The sink's neighbours, ranked by deficit.
    struct bucket_queue candidates;
    uint8_t *rank;
    unsigned rank_shift;
    capacity_t demand;

    // Sources from all over the graph, which are taken while `scatter_allowance` is positive.
    int64_t scatter_allowance;
    uint64_t arcs_accounted;
    vertex_t scatter_place, scatter_stride, scatter_left;
    bool scattered; // whether the last source was one of them

    struct pool pool;
};

#define sink_open WIDTH_NAME(sink_open)
#define sink_set_demand WIDTH_NAME(sink_set_demand)
#define sink_absorb WIDTH_NAME(sink_absorb)
#define sink_next_source WIDTH_NAME(sink_next_source)

// An empty sink. Release sink->pool afterwards, even if this fails.
enum status sink_open(struct growing_sink *sink, const struct adjacency *graph,
                      const uint32_t *reverse);

// Tells the ranking how much deficit sources will be asked for.
void sink_set_demand(struct growing_sink *sink, capacity_t demand);

static inline bool sink_is_sealed(const struct growing_sink *sink, vertex_t vertex) {
    return sink->vertices[vertex].depth == SEALED;
}

// Makes the vertex a candidate for sink_next_source, though it has no deficit.
static inline void sink_propose(struct growing_sink *sink, vertex_t vertex) {
    if (sink->rank[vertex] == 0 && !sink_is_sealed(sink, vertex))
        buckets_push(&sink->candidates, vertex, sink->rank[vertex] = 1);
}

// Hides the vertex and its deficit from all later searches.
static inline void sink_seal(struct growing_sink *sink, vertex_t vertex) {
    sink->total_deficit -= sink->vertices[vertex].deficit;
    sink->vertices[vertex] = (struct sink_vertex){0, SEALED};
    sink->rank[vertex] = 0;
}

// Seals the vertex, and turns the residual capacity into it into its neighbours' deficit.
// Overwrites `reached`.
void sink_absorb(struct growing_sink *sink, vertex_t vertex);

// The vertex to absorb next: a neighbour of the sink, unless it sets `scattered`, which the first
// never does. NO_VERTEX if there is none.
vertex_t sink_next_source(struct growing_sink *sink);

#endif
