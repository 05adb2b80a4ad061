// The voltages and currents when one ampere passes from the sources, joined together, to the sinks,
// joined together and at 0 volts. Capacities are conductances.
#ifndef EDGEKIT_ELECTRICAL_UNIT_CURRENT_H
#define EDGEKIT_ELECTRICAL_UNIT_CURRENT_H

#include "base/monitor.h"
#include "graph/capacities/network.h"

// The caller points `voltages` and `currents` at arrays of its own, or leaves them NULL.
struct unit_current {
    double resistance; // infinite if no path joins the terminals; nothing else is then set
    double *voltages;  // for each vertex, within 1e-9 x resistance; NaN if it reaches no terminal
    double *currents;  // for each edge, from `from` to `to`, within 1e-9
};

// STATUS_OVERFLOW if the conductances are too far apart for that accuracy.
enum status find_unit_current(const struct network *network, const struct terminals *terminals,
                              uint64_t seed, const struct monitor *monitor,
                              struct unit_current *found);

#endif
