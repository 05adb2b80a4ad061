#include "graph/capacities/infinite.h"

#include "base/union_find.h"

static bool is_infinite_edge(const struct network *network, size_t edge) {
    return is_infinite(network_unit(network), network_capacity(network, edge));
}

void keep_infinite_edges(struct network *network) {
    for (size_t edge = 0; edge < network->edge_count; edge++)
        network_set_capacity(network, edge, is_infinite_edge(network, edge));
    network->infinite = 1;
}

void contract_infinite_edges(struct network *network, vertex_t *merged_into) {
    sets_reset(merged_into, network->vertex_count);
    for (size_t edge = 0; edge < network->edge_count; edge++)
        if (is_infinite_edge(network, edge))
            sets_join(merged_into, network->ends[edge].from, network->ends[edge].to);
    for (vertex_t vertex = 0; vertex < network->vertex_count; vertex++)
        merged_into[vertex] = sets_find(merged_into, vertex);
    size_t kept = 0;
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const struct vertex_pair ends = {merged_into[network->ends[edge].from],
                                         merged_into[network->ends[edge].to]};
        if (ends.from == ends.to)
            continue;
        network_set_capacity(network, kept, network_capacity(network, edge));
        network->ends[kept++] = ends;
    }
    network->edge_count = kept;
    network->infinite = 0;
}
