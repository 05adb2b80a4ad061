// Local flows into a sink that absorbs one vertex after another, and keeps its flow as it grows.
//
// All arcs into the sink are kept saturated, so a vertex may send more than it receives: that is
// its deficit. For any set outside the sink, its deficit plus the residual capacity to the other
// vertices outside is the capacity that leaves it in the graph. So a vertex that draws a deficit of
// c to itself has no cut below c between it and the sink, and one that can draw no more has found a
// minimum cut.
//
// flow/local/ also sends flows to a growing set of sinks. This engine stays apart from it because
// it takes directed graphs and several sources, and stops each flow at a given demand. At a million
// edges that cuts a mixture of tours 5 times as fast, an uneven 3D torus 3 times and an uneven
// honeycomb over 15 times; on random graphs the two are level.
#ifndef EDGEKIT_CUT_SINK_GROWING_SINK_H
#define EDGEKIT_CUT_SINK_GROWING_SINK_H

#include "cut/bucket_queue.h"
#include "graph/capacities/adjacency.h"

// The label of a vertex that no search may enter: it is in the sink, or no longer in the graph.
#define SEALED UINT32_MAX

struct __attribute__((packed, aligned(4))) sink_vertex {
    capacity_t deficit;
    uint32_t label; // during a search its distance label, from 1; otherwise 0 or SEALED
};

struct search_step {
    uint32_t arc;    // by which the search came
    uint32_t branch; // the place of the sources' neighbour that it began with
};

// The last search, by place in breadth-first order. The sources come first.
struct sink_search {
    vertex_t *reached;
    struct search_step *steps;
    capacity_t *branch_residual; // how much more deficit the branch that starts here looks for
    vertex_t *waiting;           // scratch, with a place more than there are vertices
    vertex_t reached_count, source_count;
    capacity_t gathered; // the sources' deficit
};

// Which vertex to absorb next.
struct source_order {
    // The sink's neighbours, ranked by deficit. Rank 0 is for vertices that are not queued.
    struct bucket_queue candidates;
    uint8_t *rank;
    unsigned rank_shift;
    // Vertices whose slack is used up, which need no flow.
    vertex_t *half_attached;
    vertex_t half_attached_count;
    // Sources from all over the graph, which are taken while `scatter_allowance` is positive.
    int64_t scatter_allowance;
    uint64_t arcs_accounted;
    vertex_t scatter_place, scatter_stride, scatter_left;
    bool scattered; // whether the last source was one of them
};

struct growing_sink {
    struct adjacency graph; // borrowed; its capacities are residual
    const uint32_t *reverse;
    struct sink_vertex *vertices;
    // NULL, or by vertex: its capacity to vertices outside the sink, less that to the sink. A
    // vertex without slack can be moved to the sink's side of any cut, and the cut gets no heavier.
    capacity_t *slack;
    uint32_t *last_opened;    // NULL, or by vertex: which of its arcs last gained residual capacity
    capacity_t total_deficit; // the cut around the sink
    capacity_t demand;
    vertex_t absorbed;
    uint64_t arcs_searched;
    struct sink_search search;
    struct source_order order;
    struct pool pool;
};

#define sink_open WIDTH_NAME(sink_open)
#define sink_track_slack WIDTH_NAME(sink_track_slack)
#define sink_track_opened_arcs WIDTH_NAME(sink_track_opened_arcs)
#define sink_set_demand WIDTH_NAME(sink_set_demand)
#define sink_absorb WIDTH_NAME(sink_absorb)
#define sink_next_source WIDTH_NAME(sink_next_source)

// An empty sink. Release sink->pool afterwards, even if this fails.
enum status sink_open(struct growing_sink *sink, const struct adjacency *graph,
                      const uint32_t *reverse);

// For an empty sink in an undirected graph without flow.
enum status sink_track_slack(struct growing_sink *sink);

// For graphs in which few of a hub's arcs have residual capacity, so that a search need not read
// them all to find one.
enum status sink_track_opened_arcs(struct growing_sink *sink);

// Tells the ranking how much deficit sources will be asked for.
void sink_set_demand(struct growing_sink *sink, capacity_t demand);

static inline bool sink_is_sealed(const struct growing_sink *sink, vertex_t vertex) {
    return sink->vertices[vertex].label == SEALED;
}

// In an undirected graph, the capacity of the arc's edge.
static inline capacity_t sink_edge_capacity(const struct growing_sink *sink, uint32_t arc) {
    const struct neighbour *neighbours = sink->graph.neighbours;
    return (neighbours[arc].capacity + neighbours[sink->reverse[arc]].capacity) / 2;
}

// Sends as much along an arc as the deficit at its head takes, which moves that to its tail.
static inline void pull_deficit(const struct growing_sink *sink, uint32_t arc) {
    struct neighbour *forth = &sink->graph.neighbours[arc];
    struct neighbour *back = &sink->graph.neighbours[sink->reverse[arc]];
    const capacity_t amount = MIN(forth->capacity, sink->vertices[forth->vertex].deficit);
    forth->capacity -= amount;
    back->capacity += amount;
    sink->vertices[forth->vertex].deficit -= amount;
    sink->vertices[back->vertex].deficit += amount;
    if (sink->last_opened && amount > 0)
        sink->last_opened[forth->vertex] = sink->reverse[arc];
}

// Makes the vertex a candidate for sink_next_source, though it has no deficit.
static inline void sink_propose(struct growing_sink *sink, vertex_t vertex) {
    if (sink->order.rank[vertex] == 0 && !sink_is_sealed(sink, vertex))
        buckets_push(&sink->order.candidates, vertex, sink->order.rank[vertex] = 1);
}

// Hides the vertex and its deficit from all later searches.
static inline void sink_seal(struct growing_sink *sink, vertex_t vertex) {
    sink->total_deficit -= sink->vertices[vertex].deficit;
    sink->vertices[vertex] = (struct sink_vertex){0, SEALED};
    sink->order.rank[vertex] = 0;
}

// Seals the vertex, and saturates the arcs into it.
void sink_absorb(struct growing_sink *sink, vertex_t vertex);

// The vertex to absorb next: a neighbour of the sink, unless it sets order.scattered, which the
// first never does. NO_VERTEX if there is none.
vertex_t sink_next_source(struct growing_sink *sink);

#endif
