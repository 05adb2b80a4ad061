// The effective resistances between many pairs of vertices, with capacities as conductances.
#ifndef EDGEKIT_ELECTRICAL_PAIR_RESISTANCES_H
#define EDGEKIT_ELECTRICAL_PAIR_RESISTANCES_H

#include "base/monitor.h"
#include "graph/capacities/network.h"

// Each is as effective_resistance would have it, and 0 from a vertex to itself.
enum status pair_resistances(const struct network *network, const struct edge_list *pairs,
                             uint64_t seed, const struct monitor *monitor, double *resistances);

#endif
