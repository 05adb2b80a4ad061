// Small random networks, and slow plain answers about them.
#ifndef EDGEKIT_TESTS_NETWORKS_H
#define EDGEKIT_TESTS_NETWORKS_H

#include "base/random.h"
#include "graph/capacities/network.h"

// Of 2 to `most_vertices` vertices and any width: sparse, dense, ring, grid, clusters or tree, with
// ties, repeats and zeros, and not always connected. Release it with network_free.
struct network random_network(struct random *random, int most_vertices, bool directed);

// A network of the given edges, stored at `width`.
struct network make_network(vertex_t vertex_count, size_t edge_count,
                            const struct vertex_pair *ends, const amount_t *capacities,
                            enum width width, bool directed);

// The capacity that leaves `side`, or in an undirected network crosses it.
amount_t plain_cut(const struct network *network, const bool *side);

// By shortest augmenting paths. `side`, unless NULL, gets the smallest source side.
amount_t plain_max_flow(const struct network *network, const struct terminals *terminals,
                        bool *side);
amount_t plain_pair_flow(const struct network *network, vertex_t source, vertex_t sink);

#endif
