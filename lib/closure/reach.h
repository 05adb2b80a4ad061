// What the two methods that work on strong components share.
#ifndef EDGEKIT_CLOSURE_REACH_H
#define EDGEKIT_CLOSURE_REACH_H

#include "base/memory.h"
#include "closure/closure.h"
#include "closure/condensation.h"

// Numbers sorted by component: those of c are members[first[c]] up to members[first[c + 1]].
struct grouping {
    uint32_t *first, *members;
};

static inline uint32_t group_size(struct grouping grouping, vertex_t component) {
    return grouping.first[component + 1] - grouping.first[component];
}

struct reach {
    const struct closure_job *job;
    struct condensation graph;
    // To count or list, these hold vertices. For queries, `sources` holds the indexes of the open
    // ones, by the component in which they start.
    struct grouping sources, targets;
    vertex_t *origins; // the components whose reach is wanted, ascending
    vertex_t origin_count;
    struct pool pool;
};

// Each of these condenses the job's graph and fills in what its task needs. Start from {job}, and
// free the result even if they fail.
enum status reach_for_pairs(struct reach *reach);
// Answers the queries that the order of the components settles.
enum status reach_for_queries(struct reach *reach, struct queries queries);
// The origins are the components with two arcs or more, and the targets are all vertices.
enum status reach_for_reduction(struct reach *reach);

void reach_free(struct reach *reach);

static inline bool reaches_itself(const struct reach *reach, vertex_t component) {
    return reach->job->reflexive || reach->graph.cyclic[component];
}

#endif
