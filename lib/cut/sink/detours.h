// Finds detours for the deficit that has stuck on its way to the sources.
#ifndef EDGEKIT_CUT_SINK_DETOURS_H
#define EDGEKIT_CUT_SINK_DETOURS_H

#include "cut/sink/growing_sink.h"

#define push_deficit_onward WIDTH_NAME(push_deficit_onward)

// Works among the vertices that the last search has labelled, until the sources have gained
// `lacking` or it has looked at `most_arcs` arcs. It splits no deficit over arcs narrower than
// `width`.
void push_deficit_onward(struct growing_sink *sink, capacity_t lacking, capacity_t width,
                         uint64_t most_arcs);

#endif
