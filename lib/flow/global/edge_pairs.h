// Pairs of opposite inner edges, which can share the two arcs of a residual graph. Pictures, meshes
// and roads list nearly every arc both ways, so this halves their size.
#ifndef EDGEKIT_FLOW_GLOBAL_EDGE_PAIRS_H
#define EDGEKIT_FLOW_GLOBAL_EDGE_PAIRS_H

#include "flow/global/edge_survey.h"

#define UNPAIRED 0
#define SECOND_OF_PAIR UINT32_MAX

// `partners` starts as UNPAIRED for each edge. The first edge of a pair gets the number of the
// second. Only edges that stand near each other in the list are found, which is the usual case.
enum status pair_opposite_edges(const struct edge_survey *survey, uint32_t *partners);

#endif
