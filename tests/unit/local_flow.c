// Local flows, kept or undone, against plain ones from scratch.
#define CAPACITY_BITS 64

#include "flow/local/local_flow.h"
#include "graph/capacities/adjacency.h"
#include "support/check.h"
#include "support/families.h"
#include "support/networks.h"

enum {
    MOST_VERTICES = 200
};

struct bench {
    struct network network;
    struct local_graph graph;
    struct local_flow flow;
    vertex_t sinks[MOST_VERTICES];
    size_t sink_count;
    struct capacity_edge *edges;
    struct pool pool;
};

static void set_up(struct random *random, struct bench *bench) {
    struct network *network = &bench->network;
    while (network->width != WIDTH_64) {
        network_free(network);
        *network = between(random, 0, 3)
                       ? random_network(random, 24, false)
                       : family_network(random, between(random, 0, FAMILY_COUNT - 1), 200);
    }
    struct adjacency merged;
    CHECK(network->vertex_count <= MOST_VERTICES);
    CHECK_OK(adjacency_build(network, &merged));
    bench->edges = pool_array(&bench->pool, 2 * network->edge_count, sizeof *bench->edges);
    CHECK(bench->edges);
    size_t count = 0;
    for (vertex_t v = 0; v < merged.vertex_count; v++)
        for (const struct neighbour *to = merged.neighbours + merged.first[v];
             to < merged.neighbours + merged.first[v + 1]; to++)
            if (to->vertex < v)
                bench->edges[count++] = (struct capacity_edge){v, to->vertex, to->capacity};
    adjacency_free(&merged);
    CHECK_OK(
        local_graph_build(&bench->graph, &bench->pool, network->vertex_count, bench->edges, count));
    CHECK_OK(local_flow_start(&bench->flow, &bench->pool, &bench->graph));
    // The stamps run out within a few searches.
    bench->flow.next_stamp = SINK_MARK - (uint32_t)between(random, 1, 5) * network->vertex_count;
}

static void add_sink(struct bench *bench, vertex_t vertex) {
    local_flow_add_sink(&bench->flow, vertex);
    bench->sinks[bench->sink_count++] = vertex;
}

static void check_flow(struct random *random, struct bench *bench, vertex_t source) {
    bool inside[MOST_VERTICES];
    const struct terminals terminals = {&source, bench->sinks, 1, bench->sink_count};
    const capacity_t value = local_flow_maximise(&bench->flow, source);
    CHECK(value == plain_max_flow(&bench->network, &terminals, inside));
    const struct vertex_set side = local_flow_side(&bench->flow);
    vertex_t plain_count = 0;
    for (vertex_t v = 0; v < bench->network.vertex_count; v++)
        plain_count += inside[v];
    CHECK(side.count == plain_count && side.members[0] == source);
    for (vertex_t i = 0; i < side.count; i++)
        CHECK(inside[side.members[i]]);

    if (between(random, 0, 1))
        local_flow_undo(&bench->flow);
    else
        for (vertex_t i = 0; i < side.count; i++)
            add_sink(bench, side.members[i]);
}

static void flows_find_the_smallest_minimum_side(struct random *random) {
    struct bench bench = {0};
    set_up(random, &bench);
    // Among many sinks, hubs are left unsearched.
    const vertex_t gap = between(random, 0, 1) ? bench.network.vertex_count : 4;
    for (vertex_t v = between(random, 1, MIN(gap, bench.network.vertex_count) - 1);
         v < bench.network.vertex_count; v += gap)
        add_sink(&bench, v);
    for (int step = 0; step < 20; step++) {
        const vertex_t source = between(random, 0, bench.network.vertex_count - 1);
        if (!local_flow_is_sink(&bench.flow, source))
            check_flow(random, &bench, source);
    }
    pool_release(&bench.pool);
    network_free(&bench.network);
}

int main(void) {
    RUN(flows_find_the_smallest_minimum_side, 400);
    return 0;
}
