// Infinite capacities. Engines see them as network.infinite, which no cut of finite edges reaches.
// So a minimum cut, or one within a factor of two, holds an infinite edge only if every cut does.
#ifndef EDGEKIT_GRAPH_CAPACITIES_INFINITE_H
#define EDGEKIT_GRAPH_CAPACITIES_INFINITE_H

#include "graph/capacities/network.h"

// The unit of a network's amounts, which outlives the network.
struct unit {
    int exponent;
    amount_t infinite;
};

static inline struct unit network_unit(const struct network *network) {
    return (struct unit){network->exponent, network->infinite};
}

// For a capacity, or the weight of a cut.
static inline bool is_infinite(struct unit unit, amount_t amount) {
    return unit.infinite != 0 && amount >= unit.infinite;
}

// The exponent to print an amount with: DECIMAL_INFINITE, which prints `inf`, or the unit's.
static inline int amount_exponent(struct unit unit, amount_t amount) {
    return is_infinite(unit, amount) ? DECIMAL_INFINITE : unit.exponent;
}

// Gives the infinite edges a capacity of 1, and the others 0.
void keep_infinite_edges(struct network *network);

// Moves every edge to the least vertices that infinite edges join its ends to, and drops the loops
// that this makes. Fills in that vertex for each.
void contract_infinite_edges(struct network *network, vertex_t *merged_into);

#endif
