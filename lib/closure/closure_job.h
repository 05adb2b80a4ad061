// What the tasks of closure.h are given.
#ifndef EDGEKIT_CLOSURE_CLOSURE_JOB_H
#define EDGEKIT_CLOSURE_CLOSURE_JOB_H

#include "base/monitor.h"
#include "graph/edges.h"

enum closure_method {
    CLOSURE_AUTO,
    CLOSURE_SCHNORR,
    CLOSURE_INTERVALS,
    CLOSURE_BITSETS,
};

struct closure_job {
    enum closure_method method;
    vertex_t vertex_count;
    const struct vertex_pair *arcs;
    size_t arc_count;
    bool reflexive; // every vertex reaches itself
    // Counting and listing keep the pairs that start and end at marked vertices. NULL marks all.
    const bool *is_source, *is_target;
    const struct monitor *monitor;
};

struct queries {
    const struct vertex_pair *pairs;
    size_t count;
    bool *answers;
};

#endif
