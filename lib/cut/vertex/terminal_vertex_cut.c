// With each vertex split into an arc of its weight, and the edges infinite, a minimum cut between
// the terminals is a set of such arcs (Menger). One maximum flow.
#include "cut/vertex/vertex_cut.h"

#include "base/memory.h"
#include "cut/vertex/simple_graph.h"
#include "flow/max_flow.h"
#include "graph/capacities/infinite.h"
#include "graph/capacities/split_vertices.h"

#include <string.h>

static enum status split_inner_vertices(const struct network *network,
                                        const struct terminals *terminals,
                                        const struct decimal *weights, struct pool *pool,
                                        struct split_network *split) {
    struct decimal *limits = pool_array(pool, network->vertex_count, sizeof *limits);
    int32_t *ones = pool_array(pool, network->edge_count, sizeof *ones);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    memcpy(limits, weights, network->vertex_count * sizeof *limits);
    for (size_t i = 0; i < terminals->source_count; i++)
        limits[terminals->sources[i]] = UNLIMITED_WEIGHT;
    for (size_t i = 0; i < terminals->sink_count; i++)
        limits[terminals->sinks[i]] = UNLIMITED_WEIGHT;
    for (size_t edge = 0; edge < network->edge_count; edge++)
        ones[edge] = 1;
    const struct network uncuttable = {
        network->vertex_count, network->edge_count, network->ends, ones, WIDTH_32,
        network->directed,     .infinite = 1};
    return split_vertices(&uncuttable, &(struct edge_list){0}, limits, terminals, split);
}

static enum status cut_split_network(const struct split_network *split, vertex_t vertex_count,
                                     struct pool *pool, const struct monitor *monitor,
                                     struct vertex_cut *cut) {
    struct certified_flow flow = {.side =
                                      pool_array(pool, split->network.vertex_count, sizeof(bool))};
    if (!flow.side)
        return STATUS_NO_MEMORY;
    TRY(max_flow(&split->network, &split->terminals, monitor, &flow));
    cut->exists = !is_infinite(network_unit(&split->network), flow.value);
    cut->is_rounded = split->network.is_rounded;
    for (vertex_t v = 0; v < vertex_count; v++)
        cut->removed[v] = flow.side[v] && !flow.side[split->exit_of[v]];
    return STATUS_OK;
}

// The flow's side ends at every vertex of weight 0 that it meets, needed or not.
static enum status drop_weightless(const struct network *network, const struct terminals *terminals,
                                   const struct decimal *weights, struct vertex_cut *cut) {
    bool has_weightless = cut->is_rounded;
    for (vertex_t v = 0; v < network->vertex_count; v++)
        has_weightless |= cut->removed[v] && weights[v].digits == 0;
    if (!has_weightless)
        return STATUS_OK;
    struct simple_graph graph;
    enum status status = simple_graph_build(network, &graph);
    if (status == STATUS_OK)
        status = drop_needless_vertices(&graph, terminals, cut->removed);
    simple_graph_free(&graph);
    return status;
}

enum status terminal_vertex_cut(const struct network *network, const struct terminals *terminals,
                                const struct decimal *weights, const struct monitor *monitor,
                                struct vertex_cut *cut) {
    struct pool pool = {0};
    struct split_network split = {0};
    enum status status = split_inner_vertices(network, terminals, weights, &pool, &split);
    if (status == STATUS_OK)
        status = cut_split_network(&split, network->vertex_count, &pool, monitor, cut);
    split_network_free(&split);
    pool_release(&pool);
    return status == STATUS_OK && cut->exists ? drop_weightless(network, terminals, weights, cut)
                                              : status;
}
