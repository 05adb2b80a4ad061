// Contraction: each group of vertices becomes one vertex, and the edges inside it vanish.
#ifndef EDGEKIT_GRAPH_CAPACITIES_CONTRACT_H
#define EDGEKIT_GRAPH_CAPACITIES_CONTRACT_H

#include "graph/capacities/adjacency.h"

#define adjacency_contract WIDTH_NAME(adjacency_contract)
#define network_contract WIDTH_NAME(network_contract)

// Vertex v becomes group[v], which is below `group_count`; sets_number makes such an array. Both
// take time linear in the graph, on all threads, and leave nothing to free if they fail.
enum status adjacency_contract(const struct adjacency *graph, const vertex_t *group,
                               vertex_t group_count, struct adjacency *contracted);

// Parallel edges stay apart.
enum status network_contract(const struct network *network, const vertex_t *group,
                             vertex_t group_count, struct network *contracted);

#endif
