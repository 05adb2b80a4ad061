// The acyclic graph of a digraph's strong components.
#ifndef EDGEKIT_CLOSURE_CONDENSATION_H
#define EDGEKIT_CLOSURE_CONDENSATION_H

#include "closure/closure_job.h"
#include "graph/digraph.h"

struct condensation {
    struct digraph dag;    // every arc leads to a higher number
    vertex_t vertex_count; // of the digraph
    vertex_t *component;   // of each vertex
    bool *cyclic;          // for each component: it holds a cycle or a loop
    bool has_cycles;       // some component does
    bool is_reversed;      // its arcs are the job's, turned round
};

enum arc_direction {
    ARCS_AS_GIVEN,
    // Reversed if they then lead into hubs rather than out of them. Searches from different sources
    // then meet early, and a sweep shares their work: half as much or less on package graphs.
    ARCS_EITHER_WAY,
};

// Numbers the components by depth, the most arcs on a path that leads to one. Each arc of the job
// between two components gives an arc of `dag`, and those from one component keep their order.
// O(n + m). Free the result even if this fails.
enum status condense(const struct closure_job *job, enum arc_direction direction,
                     struct condensation *graph);
void condensation_free(struct condensation *graph);

// Fills in how many marked vertices each component has. NULL marks all.
void count_members(const struct condensation *graph, const bool *marks, uint32_t *counts);

// The components of a pair's ends, in the direction of the condensation.
static inline struct vertex_pair components_of(const struct condensation *graph,
                                               struct vertex_pair pair) {
    const vertex_t from = graph->component[pair.from], to = graph->component[pair.to];
    return graph->is_reversed ? (struct vertex_pair){to, from} : (struct vertex_pair){from, to};
}

static inline bool reaches_itself(const struct closure_job *job, const struct condensation *graph,
                                  vertex_t component) {
    return job->reflexive || graph->cyclic[component];
}

#endif
