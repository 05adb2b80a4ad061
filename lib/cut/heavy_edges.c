// No cut below the bound crosses an edge that weighs as much as the bound. In graphs with varied
// weights, or with a vertex of degree 1, that is most edges, and they go in a few O(m) passes.
#include "cut/heavy_edges.h"

#include "base/memory.h"
#include "base/union_find.h"
#include "graph/capacity.h"

enum {
    BLOCK_EDGES = 1 << 10
};

static enum status offer_least_degree(struct reduction *reduction, const struct network *network,
                                      capacity_t *heaviest) {
    const capacity_t *capacities = network_capacities(network);
    capacity_t *degree = memory_zeroed(network->vertex_count, sizeof *degree);
    if (!degree)
        return STATUS_NO_MEMORY;
    capacity_t most = 0;
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const capacity_t capacity = capacities[edge];
        const struct vertex_pair ends = network->ends[edge];
        degree[ends.from] += capacity;
        degree[ends.to] += capacity;
        most = MAX(most, capacity);
    }
    *heaviest = most;
    vertex_t lightest = 0;
    for (vertex_t v = 0; v < network->vertex_count; v++)
        if (degree[v] < degree[lightest])
            lightest = v;
    reduction_offer(reduction, degree[lightest], &lightest, 1);
    memory_free(degree);
    return STATUS_OK;
}

static void join_heavy_edges(struct reduction *reduction, const struct network *network) {
    const capacity_t *capacities = network_capacities(network), bound = reduction->bound;
    struct vertex_pair heavy[BLOCK_EDGES];
    for (size_t begin = 0; begin < network->edge_count; begin += BLOCK_EDGES) {
        size_t count = 0;
        for (size_t edge = begin; edge < MIN(begin + BLOCK_EDGES, network->edge_count); edge++) {
            heavy[count] = network->ends[edge];
            count += capacities[edge] >= bound;
        }
        for (size_t i = 0; i < count; i++)
            sets_join(reduction->sets, heavy[i].from, heavy[i].to);
    }
}

enum status load_without_heavy_edges(struct reduction *reduction, const struct network *network) {
    capacity_t heaviest;
    TRY(offer_least_degree(reduction, network, &heaviest));
    if (reduction->bound == 0)
        return STATUS_OK;
    if (heaviest >= reduction->bound)
        join_heavy_edges(reduction, network);
    const vertex_t groups = reduction_set_count(reduction);
    if (groups > network->vertex_count / 2)
        return adjacency_build(network, &reduction->graph);
    reduction->graph.vertex_count = reduction_number_sets(reduction);
    if (groups == 1)
        return STATUS_OK;
    struct network contracted;
    TRY(network_contract(network, reduction->sets, groups, &contracted));
    sets_reset(reduction->sets, groups);
    const enum status status = adjacency_build(&contracted, &reduction->graph);
    network_free(&contracted);
    return status;
}
