// One local flow, from a source to a growing sink.
#ifndef EDGEKIT_CUT_EXACT_GATHER_H
#define EDGEKIT_CUT_EXACT_GATHER_H

#include "cut/exact/growing_sink.h"

#define sink_gather WIDTH_NAME(sink_gather)

// Whether the source can send `demand` to the sink. If not, its deficit is a maximum flow's value,
// and sink->reached holds the smallest side of a minimum cut, the source first.
bool sink_gather(struct growing_sink *sink, vertex_t source, capacity_t demand);

#endif
