// Gomory-Hu cut trees of undirected networks.
#ifndef EDGEKIT_CUTTREE_CUT_TREE_H
#define EDGEKIT_CUTTREE_CUT_TREE_H

#include "base/monitor.h"
#include "graph/capacities/network.h"

enum cut_tree_method {
    CUT_TREE_AUTO,
    CUT_TREE_GOMORY_HU,
    CUT_TREE_GUSFIELD,
    CUT_TREE_ADJACENCY,
    CUT_TREE_COMPONENTS,
    CUT_TREE_GRAU,
};

// Spans the network's vertices. Removing an edge leaves the two sides of a minimum cut between its
// ends, and its weight is the capacity of that cut.
struct cut_tree {
    vertex_t vertex_count;
    size_t edge_count;
    struct vertex_pair *ends;
    amount_t *weights;
};

// Leaves nothing to free when it fails.
enum status cut_tree_build(const struct network *network, enum cut_tree_method method,
                           const struct monitor *monitor, struct cut_tree *tree);

// The same, but frees the network, and may do so early to save memory.
enum status cut_tree_replace(struct network *network, enum cut_tree_method method,
                             const struct monitor *monitor, struct cut_tree *tree);

void cut_tree_free(struct cut_tree *tree);

#endif
