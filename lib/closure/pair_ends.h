// The vertices at which the wanted pairs start and end, grouped by strong component.
#ifndef EDGEKIT_CLOSURE_PAIR_ENDS_H
#define EDGEKIT_CLOSURE_PAIR_ENDS_H

#include "base/memory.h"
#include "closure/condensation.h"

// The vertices of component c are members[first[c]] up to members[first[c + 1]], ascending.
struct component_members {
    uint32_t *first;
    vertex_t *members;
};

static inline uint32_t member_count(struct component_members groups, vertex_t component) {
    return groups.first[component + 1] - groups.first[component];
}

// Groups the marked vertices. NULL marks all.
enum status group_members(const struct condensation *graph, const bool *marks, struct pool *pool,
                          struct component_members *groups);

struct pair_ends {
    const struct closure_job *job;
    const struct condensation *graph;
    struct component_members sources, targets;
    vertex_t *origins; // the components that hold a source, ascending
    vertex_t origin_count;
};

enum status pair_ends_find(const struct closure_job *job, const struct condensation *graph,
                           struct pool *pool, struct pair_ends *ends);

#endif
