#include "electrical/short_circuits.h"

#include "base/union_find.h"
#include "graph/capacities/infinite.h"

#include <string.h>

// Lists the vertices that the terminals were merged into, once each, and marks them.
static size_t merge_terminals(const vertex_t *terminals, size_t count, const vertex_t *merged_into,
                              bool *is_listed, vertex_t *list) {
    size_t listed = 0;
    for (size_t i = 0; i < count; i++) {
        const vertex_t vertex = merged_into[terminals[i]];
        if (!is_listed[vertex])
            list[listed++] = vertex;
        is_listed[vertex] = true;
    }
    return listed;
}

static enum status contract_copy(struct pool *pool, struct shorted_network *shorted) {
    struct network *network = &shorted->network;
    const size_t count = network->edge_count, size = sizeof(int32_t) << network->width;
    struct vertex_pair *ends = pool_array(pool, count, sizeof *ends);
    void *capacities = pool_array(pool, count, size);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    network->ends = memcpy(ends, network->ends, count * sizeof *ends);
    network->capacities = memcpy(capacities, network->capacities, count * size);
    contract_infinite_edges(network, shorted->merged_into);
    return STATUS_OK;
}

enum status short_out(const struct network *network, const struct terminals *terminals,
                      struct pool *pool, struct shorted_network *shorted) {
    vertex_t *merged_into = pool_array(pool, network->vertex_count, sizeof *merged_into);
    bool *is_listed = pool_zeroed(pool, network->vertex_count, sizeof *is_listed);
    vertex_t *sources = pool_array(pool, terminals->source_count, sizeof *sources);
    vertex_t *sinks = pool_array(pool, terminals->sink_count, sizeof *sinks);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    *shorted = (struct shorted_network){*network, merged_into, {sources, sinks, 0, 0}, false};
    sets_reset(merged_into, network->vertex_count);
    if (network->infinite != 0)
        TRY(contract_copy(pool, shorted));
    shorted->terminals.source_count = merge_terminals(terminals->sources, terminals->source_count,
                                                      merged_into, is_listed, sources);
    for (size_t i = 0; i < terminals->sink_count; i++)
        shorted->joins_terminals |= is_listed[merged_into[terminals->sinks[i]]];
    shorted->terminals.sink_count =
        merge_terminals(terminals->sinks, terminals->sink_count, merged_into, is_listed, sinks);
    return STATUS_OK;
}

vertex_t *conducting_components(const struct network *network, struct pool *pool) {
    vertex_t *component = pool_array(pool, network->vertex_count, sizeof *component);
    if (!component)
        return NULL;
    sets_reset(component, network->vertex_count);
    for (size_t edge = 0; edge < network->edge_count; edge++)
        if (network_capacity(network, edge) > 0)
            sets_join(component, network->ends[edge].from, network->ends[edge].to);
    for (vertex_t v = 0; v < network->vertex_count; v++)
        component[v] = component[component[v]];
    return component;
}

// A vertex of the spanning forest. The first source stands for all sources, and so for the sinks.
struct forest_vertex {
    double excess;
    vertex_t stand_in;
    uint32_t degree;
    uint32_t edges; // the exclusive or of their numbers, which for a leaf is its one edge
};

static void grow_forest(const struct network *network, const double *currents, uint32_t *sets,
                        struct forest_vertex *forest) {
    sets_reset(sets, network->vertex_count);
    for (uint32_t edge = 0; edge < network->edge_count; edge++) {
        const vertex_t from = forest[network->ends[edge].from].stand_in;
        const vertex_t to = forest[network->ends[edge].to].stand_in;
        forest[from].excess -= currents[edge];
        forest[to].excess += currents[edge];
        if (is_infinite(network_unit(network), network_capacity(network, edge)) &&
            sets_join(sets, from, to)) {
            forest[from].degree++;
            forest[from].edges ^= edge;
            forest[to].degree++;
            forest[to].edges ^= edge;
        }
    }
}

// Sends a leaf's excess to its neighbour and drops the leaf, for as long as that makes a new one.
static void peel_leaves(const struct network *network, struct forest_vertex *forest, vertex_t leaf,
                        double *currents) {
    while (forest[leaf].degree == 1) {
        const uint32_t edge = forest[leaf].edges;
        const vertex_t from = forest[network->ends[edge].from].stand_in;
        const vertex_t next = from == leaf ? forest[network->ends[edge].to].stand_in : from;
        currents[edge] = from == leaf ? forest[leaf].excess : -forest[leaf].excess;
        forest[next].excess += forest[leaf].excess;
        forest[next].edges ^= edge;
        forest[next].degree--;
        forest[leaf].degree = 0;
        leaf = next;
    }
}

enum status route_through_shorts(const struct network *network, const struct terminals *terminals,
                                 double *currents) {
    struct pool pool = {0};
    struct forest_vertex *forest = pool_zeroed(&pool, network->vertex_count, sizeof *forest);
    uint32_t *sets = pool_array(&pool, network->vertex_count, sizeof *sets);
    const bool allocated = !pool.failed;
    if (allocated) {
        for (vertex_t v = 0; v < network->vertex_count; v++)
            forest[v].stand_in = v;
        for (size_t i = 0; i < terminals->source_count; i++)
            forest[terminals->sources[i]].stand_in = terminals->sources[0];
        for (size_t i = 0; i < terminals->sink_count; i++)
            forest[terminals->sinks[i]].stand_in = terminals->sinks[0];
        forest[terminals->sources[0]].excess = 1;
        forest[terminals->sinks[0]].excess = -1;
        grow_forest(network, currents, sets, forest);
        for (vertex_t v = 0; v < network->vertex_count; v++)
            peel_leaves(network, forest, v, currents);
    }
    pool_release(&pool);
    return allocated ? STATUS_OK : STATUS_NO_MEMORY;
}
