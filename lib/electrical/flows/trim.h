// Makes an exactly feasible flow, in whole units, of currents that may leak and overflow.
#ifndef EDGEKIT_ELECTRICAL_FLOWS_TRIM_H
#define EDGEKIT_ELECTRICAL_FLOWS_TRIM_H

#include "electrical/circuit.h"

struct trimmed_flow {
    const struct circuit *circuit;
    int64_t *amounts; // for each wire, from `from` to `to`
    int64_t *inflows; // for each node
    vertex_t *order;  // of the nodes, along the currents
    uint32_t *cursors;
    uint8_t *marks;
};

// The arrays come from `pool`.
enum status trim_begin(const struct circuit *circuit, struct pool *pool, struct trimmed_flow *flow);

// Sends `supply` units, fewer than 2^53, from the source as the currents go, and returns how many
// arrive. A capacity of 1 holds `scale` units. Any cycles are first taken out of the currents.
int64_t trim_send(struct trimmed_flow *flow, float *currents, int64_t supply, double scale);

// Takes back what did not arrive, after which the amounts leak nowhere.
void trim_withdraw(struct trimmed_flow *flow);

#endif
