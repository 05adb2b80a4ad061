// From a network with terminals to its residual graph, and from there back to the edges' flows.
//
// Every edge from a source or to a sink starts out full and is left out of the graph: it shows only
// in the balance of its other end.
#ifndef EDGEKIT_FLOW_GLOBAL_RESIDUAL_BUILD_H
#define EDGEKIT_FLOW_GLOBAL_RESIDUAL_BUILD_H

#include "flow/global/edge_survey.h"
#include "flow/global/residual_graph.h"

struct residual_network {
    const struct edge_survey *survey;
    struct residual_graph graph;
    uint32_t *partners;   // for each edge: see edge_pairs.h
    bool is_reversed;     // every arc is turned round, and sources and sinks have changed places
    bool has_short_paths; // excesses and deficits lie all over it, as in a picture or an assignment
    excess_t direct_value; // of the flow that passes no inner edge
};

#define residual_build WIDTH_NAME(residual_build)
#define read_sink_edges WIDTH_NAME(read_sink_edges)
#define read_other_edges WIDTH_NAME(read_other_edges)

// The arrays come from `pool`.
enum status residual_build(const struct edge_survey *survey, struct pool *pool,
                           struct residual_network *built);

// Reads off the flow on the edges to the sinks, which fall short by the deficits. Then makes
// deficits of the edges from the sources, since they can take back all that they gave.
void read_sink_edges(struct residual_network *built, amount_t *edge_flows);

// Reads off the rest, once no excess is left. The graph is used up.
void read_other_edges(struct residual_network *built, amount_t *edge_flows);

#endif
