// A drawn edge that has become a loop is thrown back, which leaves the others their proper odds.
// When such misses have cost as much as a pass over the edges, one pass drops all loops. Each pass
// cuts the total capacity by a large factor, so a few passes do.
#include "cut/karger/random_contraction.h"

#include "base/union_find.h"
#include "graph/capacities/capacity.h"

enum {
    EDGES_PER_MISS = 24 // what a draw costs, beside an edge of a pass
};

struct multigraph multigraph_from_network(struct pool *pool, const struct network *network) {
    struct multigraph graph = {network->vertex_count, network->edge_count, NULL};
    graph.edges = pool_zeroed(pool, graph.edge_count + 1, sizeof *graph.edges);
    for (size_t edge = 0; graph.edges && edge < graph.edge_count; edge++) {
        graph.edges[edge].ends = network->ends[edge];
        graph.edges[edge + 1].start = graph.edges[edge].start + network_capacities(network)[edge];
    }
    return graph;
}

struct contraction contraction_new(struct pool *pool, vertex_t vertex_count, size_t edge_count) {
    struct contraction contraction = {0};
    contraction.graph.edges = pool_array(pool, edge_count + 1, sizeof *contraction.graph.edges);
    contraction.home = pool_array(pool, vertex_count, sizeof *contraction.home);
    contraction.sets = pool_array(pool, vertex_count, sizeof *contraction.sets);
    return contraction;
}

static capacity_t draw_below(struct random *random, capacity_t total) {
    const uint64_t high = (uint64_t)((uint128)total >> 64);
    if (high == 0)
        return (capacity_t)random_below(random, (uint64_t)total);
    for (;;) {
        const uint128 upper = random_below(random, high + 1);
        const uint128 point = upper << 64 | random_next(random);
        if (point < (uint128)total)
            return (capacity_t)point;
    }
}

static struct vertex_pair draw_edge(const struct multigraph *graph, struct random *random) {
    const struct drawable_edge *edge = graph->edges;
    const capacity_t point = draw_below(random, edge[graph->edge_count].start);
    // Where every capacity is 1, the point is the edge's number.
    if ((uint128)point < graph->edge_count && edge[point].start <= point &&
        point < edge[point + 1].start)
        return edge[point].ends;
    for (size_t length = graph->edge_count; length > 1; length -= length / 2)
        edge += edge[length / 2].start <= point ? length / 2 : 0;
    return edge->ends;
}

// The two graphs may be one.
static void drop_loops(const struct multigraph *graph, const vertex_t *group,
                       struct multigraph *result) {
    const struct drawable_edge *edge = graph->edges, *end = edge + graph->edge_count;
    struct drawable_edge *out = result->edges;
    capacity_t total = 0;
    for (; edge < end; edge++) {
        const struct vertex_pair ends = {group[edge->ends.from], group[edge->ends.to]};
        const capacity_t capacity = edge[1].start - edge->start, kept = ends.from != ends.to;
        *out = (struct drawable_edge){ends, total};
        out += kept;
        total += capacity & -kept;
    }
    out->start = total;
    result->edge_count = (size_t)(out - result->edges);
}

void contract_at_random(const struct multigraph *graph, vertex_t target, struct random *random,
                        struct contraction *result) {
    const vertex_t first_count = graph->vertex_count;
    vertex_t *sets = result->sets, left = first_count;
    sets_reset(result->home, first_count);
    do {
        sets_reset(sets, left);
        for (size_t misses = 0; left > target && misses <= graph->edge_count / EDGES_PER_MISS;) {
            const struct vertex_pair ends = draw_edge(graph, random);
            if (sets_join(sets, ends.from, ends.to))
                left--;
            else
                misses++;
        }
        result->graph.vertex_count = sets_number(sets, graph->vertex_count);
        drop_loops(graph, sets, &result->graph);
        for (vertex_t v = 0; v < first_count; v++)
            result->home[v] = sets[result->home[v]];
        graph = &result->graph;
    } while (left > target);
}
