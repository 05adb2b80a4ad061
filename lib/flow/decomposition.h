// Takes a flow apart into cycles, which carry nothing to the sinks, and paths.
#ifndef EDGEKIT_FLOW_DECOMPOSITION_H
#define EDGEKIT_FLOW_DECOMPOSITION_H

#include "graph/capacities/network.h"

// Lowers amounts until no cycle carries flow. What enters or leaves each vertex in all stays the
// same. `edge_flows` is as in struct certified_flow.
enum status cancel_cycles(const struct network *network, amount_t *edge_flows);

// Gets a path and the amount that it carries, and returns whether to go on.
typedef bool path_visitor(void *context, amount_t amount, const vertex_t *vertices, size_t count);

// Visits distinct simple paths from sources to sinks that add up to the flow, which must have no
// cycles, and neither enter a source nor leave a sink. There are no more paths than edges. It can
// fail only before the first visit.
enum status visit_paths(const struct network *network, const struct terminals *terminals,
                        const amount_t *edge_flows, path_visitor *visit, void *context);

#endif
