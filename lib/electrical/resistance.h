// The effective resistance between sets of terminals, with capacities as conductances.
#ifndef EDGEKIT_ELECTRICAL_RESISTANCE_H
#define EDGEKIT_ELECTRICAL_RESISTANCE_H

#include "base/monitor.h"
#include "graph/capacities/network.h"

// To a relative 2e-7, where a capacity of 1 has resistance 1; infinite if no path joins them.
// Infinite edges are short circuits.
enum status effective_resistance(const struct network *network, const struct terminals *terminals,
                                 uint64_t seed, const struct monitor *monitor, double *resistance);

#endif
