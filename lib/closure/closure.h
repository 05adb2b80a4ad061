// The transitive closure of a digraph: the pairs joined by a path of one arc or more.
#ifndef EDGEKIT_CLOSURE_CLOSURE_H
#define EDGEKIT_CLOSURE_CLOSURE_H

#include "base/monitor.h"
#include "graph/pair_rows.h"

enum closure_method {
    CLOSURE_AUTO, // intervals for as long as they are cheap, and else bit sets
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

enum status closure_count(const struct closure_job *job, uint64_t *count);

// The rows belong to the sources, or to the targets where those are fewer. Except by Schnorr's
// method, the rows and the vertices in each stand in one topological order of the components.
enum status closure_list(const struct closure_job *job, struct pair_sink *sink);

struct queries {
    const struct vertex_pair *pairs;
    size_t count;
    bool *answers;
};

enum status closure_query(const struct closure_job *job, struct queries queries);

// Fills in a smallest set of arcs with the same closure: a cycle through each strong component, and
// between components the arcs of the input that no longer path implies. `reduced` needs room for
// as many arcs as the job has. Not by Schnorr's method.
enum status closure_reduce(const struct closure_job *job, struct vertex_pair *reduced,
                           size_t *reduced_count);

#endif
