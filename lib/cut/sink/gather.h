// One local flow, from a source to a growing sink.
#ifndef EDGEKIT_CUT_SINK_GATHER_H
#define EDGEKIT_CUT_SINK_GATHER_H

#include "cut/sink/growing_sink.h"

#define sink_gather WIDTH_NAME(sink_gather)
#define sink_gather_with_followers WIDTH_NAME(sink_gather_with_followers)

// Whether the source can send `demand` to the sink. If not, search.gathered is a maximum flow's
// value, and search.reached holds the smallest side of a minimum cut, the source first.
bool sink_gather(struct growing_sink *sink, vertex_t source, capacity_t demand);

// The same for the source together with its followers, in a sink that tracks slack. A vertex's
// follower is a neighbour whose edge to it carries half its slack, or with `keeps_ties` more than
// half. A cut that parts the two gets no heavier, or lighter, if the vertex changes sides. So the
// cuts that matter have both on one side, and the flow has more arcs to leave by.
bool sink_gather_with_followers(struct growing_sink *sink, vertex_t source, capacity_t demand,
                                bool keeps_ties);

#endif
