// A contracted vertex gets new arcs at the end of the array, and leaves dead ones behind. They are
// swept out when room runs short, which is seldom enough to cost O(1) for each arc added.
#include "flow/local/local_graph.h"

#include "graph/capacity.h"

#include <string.h>

enum {
    EDGES_PER_SPARE_ARC = 4,
    LOOK_AHEAD = 8,
};

static void lay_out_spans(struct local_graph *graph, const struct capacity_edge *edges,
                          size_t edge_count) {
    for (size_t edge = 0; edge < edge_count; edge++) {
        graph->spans[edges[edge].from].end++;
        graph->spans[edges[edge].to].end++;
    }
    uint32_t first = 0;
    for (vertex_t v = 0; v < graph->vertex_count; v++) {
        const uint32_t count = graph->spans[v].end;
        graph->spans[v] = (struct arc_span){first, first};
        first += count;
    }
}

static void place_arcs(struct local_graph *graph, const struct capacity_edge *edges,
                       size_t edge_count) {
    capacity_t *residuals = graph->residuals[0];
    for (size_t index = 0; index < edge_count; index++) {
        const struct capacity_edge edge = edges[index];
        const uint32_t out = graph->spans[edge.from].end++, back = graph->spans[edge.to].end++;
        graph->arcs[out] = (struct local_arc){edge.to, back};
        graph->arcs[back] = (struct local_arc){edge.from, out};
        residuals[out] = residuals[back] = edge.capacity;
    }
    for (vertex_t v = 0; v < graph->vertex_count; v++) {
        capacity_t degree = 0;
        for (uint32_t arc = graph->spans[v].first; arc < graph->spans[v].end; arc++)
            degree += residuals[arc];
        graph->degrees[v] = degree;
    }
    for (unsigned layer = 1; layer < graph->layer_count; layer++)
        memcpy(graph->residuals[layer], residuals, graph->arc_count * sizeof *residuals);
}

enum status local_graph_build(struct local_graph *graph, struct pool *pool, vertex_t vertex_count,
                              const struct capacity_edge *edges, size_t edge_count,
                              unsigned layer_count) {
    const size_t room = 2 * edge_count + vertex_count + edge_count / EDGES_PER_SPARE_ARC;
    if (room > UINT32_MAX)
        return STATUS_TOO_LARGE;
    *graph = (struct local_graph){.vertex_count = vertex_count,
                                  .arc_count = (uint32_t)(2 * edge_count),
                                  .arc_room = (uint32_t)room,
                                  .layer_count = layer_count};
    graph->spans = pool_zeroed(pool, vertex_count, sizeof *graph->spans);
    graph->degrees = pool_array(pool, vertex_count, sizeof *graph->degrees);
    graph->arcs = pool_array(pool, room, sizeof *graph->arcs);
    graph->place = pool_zeroed(pool, vertex_count, sizeof *graph->place);
    graph->residuals[0] = pool_array(pool, room, sizeof(capacity_t));
    for (unsigned layer = 1; layer < layer_count; layer++)
        graph->residuals[layer] = pool_array(pool, room, sizeof(capacity_t));
    if (pool->failed)
        return STATUS_NO_MEMORY;
    lay_out_spans(graph, edges, edge_count);
    place_arcs(graph, edges, edge_count);
    return STATUS_OK;
}

void local_graph_clear_layer(const struct local_graph *graph, capacity_t *residuals) {
    for (uint32_t arc = 0; arc < graph->arc_count; arc++) {
        const uint32_t twin = graph->arcs[arc].twin;
        if (twin > arc)
            residuals[arc] = residuals[twin] = (residuals[arc] + residuals[twin]) / 2;
    }
}

size_t local_graph_volume(const struct local_graph *graph, struct vertex_set set) {
    size_t volume = 0;
    for (vertex_t i = 0; i < set.count; i++)
        volume += local_arc_count(graph, set.members[i]);
    return volume;
}

// Moves a live arc to a free place, or to where it is.
static void move_arc(struct local_graph *graph, uint32_t from, uint32_t to) {
    graph->arcs[to] = graph->arcs[from];
    graph->arcs[graph->arcs[to].twin].twin = to;
    for (unsigned layer = 0; layer < graph->layer_count; layer++)
        graph->residuals[layer][to] = graph->residuals[layer][from];
}

static void kill_arc(struct local_graph *graph, uint32_t arc) {
    graph->arcs[arc].twin = arc;
    for (unsigned layer = 0; layer < graph->layer_count; layer++)
        graph->residuals[layer][arc] = 0;
}

static void sweep_dead_arcs(struct local_graph *graph) {
    memset(graph->spans, 0, graph->vertex_count * sizeof *graph->spans);
    uint32_t kept = 0;
    for (uint32_t arc = 0; arc < graph->arc_count; arc++) {
        if (graph->arcs[arc].twin == arc)
            continue;
        struct arc_span *span = &graph->spans[graph->arcs[graph->arcs[arc].twin].head];
        if (span->end == 0)
            span->first = kept;
        move_arc(graph, arc, kept++);
        span->end = kept;
    }
    graph->arc_count = kept;
}

// Hands an arc that leaves the set over to the merged vertex, whose arcs begin at `first`.
static void hand_over(struct local_graph *graph, uint32_t arc, vertex_t merged, uint32_t first) {
    const struct local_arc leaving = graph->arcs[arc];
    const uint32_t known = graph->place[leaving.head];
    if (known >= first && known < graph->arc_count && graph->arcs[known].head == leaving.head) {
        for (unsigned layer = 0; layer < graph->layer_count; layer++) {
            capacity_t *residuals = graph->residuals[layer];
            residuals[known] += residuals[arc];
            residuals[graph->arcs[known].twin] += residuals[leaving.twin];
        }
        kill_arc(graph, leaving.twin);
    } else {
        graph->place[leaving.head] = graph->arc_count;
        graph->arcs[leaving.twin].head = merged;
        move_arc(graph, arc, graph->arc_count++);
    }
    kill_arc(graph, arc);
}

static ALWAYS_INLINE void prefetch_twin(const struct local_graph *graph, uint32_t arc) {
    const struct local_arc ends = graph->arcs[arc];
    __builtin_prefetch(&graph->place[ends.head]);
    __builtin_prefetch(&graph->arcs[ends.twin]);
    __builtin_prefetch(&graph->residuals[0][ends.twin]);
}

// Entries of graph->place are never cleared: one counts only if it points back to its vertex.
size_t local_graph_contract(struct local_graph *graph, struct vertex_set set,
                            struct capacity_edge *inner) {
    if (graph->arc_room - graph->arc_count < graph->vertex_count)
        sweep_dead_arcs(graph);
    for (vertex_t i = 0; i < set.count; i++)
        graph->place[set.members[i]] = i;
    const uint32_t first = graph->arc_count;
    size_t edge_count = 0;
    capacity_t degree = 0;
    for (vertex_t i = 0; i < set.count; i++) {
        const struct arc_span span = graph->spans[set.members[i]];
        capacity_t outward = 0;
        for (uint32_t arc = span.first; arc < MIN(span.end, span.first + LOOK_AHEAD); arc++)
            prefetch_twin(graph, arc);
        for (uint32_t arc = span.first; arc < span.end; arc++) {
            if (arc + LOOK_AHEAD < span.end)
                prefetch_twin(graph, arc + LOOK_AHEAD);
            const struct local_arc ends = graph->arcs[arc];
            if (ends.twin == arc)
                continue;
            const capacity_t capacity = local_arc_capacity(graph, arc);
            const uint32_t other = graph->place[ends.head];
            if (other < set.count && set.members[other] == ends.head) {
                inner[edge_count++] = (struct capacity_edge){i, other, capacity};
                kill_arc(graph, arc);
                kill_arc(graph, ends.twin);
            } else {
                outward += capacity;
                hand_over(graph, arc, set.members[0], first);
            }
        }
        if (outward > 0)
            inner[edge_count++] = (struct capacity_edge){i, set.count, outward};
        degree += outward;
    }
    graph->spans[set.members[0]] = (struct arc_span){first, graph->arc_count};
    graph->degrees[set.members[0]] = degree;
    return edge_count;
}
