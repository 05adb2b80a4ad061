// Contracts the strong components of arcs that are too heavy to be cut. A cut that parts such a
// component holds one of its arcs; so if the contracted network has a cut lighter than each of
// them, the two networks have the same minimum cuts, and any flow can be led through the
// components.
#ifndef EDGEKIT_FLOW_GLOBAL_HEAVY_COMPONENTS_H
#define EDGEKIT_FLOW_GLOBAL_HEAVY_COMPONENTS_H

#include "flow/global/edge_survey.h"
#include "flow/max_flow.h"

// Tries that, where many inner edges are far heavier than the others. Unless `*is_solved` is then
// set, the flow is yet to be found.
enum status flow_by_contraction(const struct edge_survey *survey, double epsilon,
                                const struct monitor *monitor, struct certified_flow *flow,
                                bool *is_solved);

#endif
