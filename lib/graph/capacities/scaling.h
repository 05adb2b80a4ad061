// Turns decimal weights into integer capacities.
#ifndef EDGEKIT_GRAPH_CAPACITIES_SCALING_H
#define EDGEKIT_GRAPH_CAPACITIES_SCALING_H

#include "graph/capacities/bottleneck.h"

// Drops the loops and scales by a power of ten, exactly if the total then fits in 125 bits.
// Otherwise it lowers weights that no minimum cut can hold, and drops digits that together cannot
// move an answer by a relative 1e-10; STATUS_OVERFLOW if that is not enough. An infinite weight
// becomes network.infinite.
//
// After an exact scaling `edges` is empty. After any other it holds the weights as they were, for
// the network's edges.
enum status scale_to_network(struct edge_list *edges, const struct cut_problem *problem,
                             struct network *network);

// The narrowest width for capacities that add up to `total`.
enum width width_for_total(amount_t total);

#endif
