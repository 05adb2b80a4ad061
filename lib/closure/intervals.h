// What each component reaches, as a list of intervals of component numbers.
#ifndef EDGEKIT_CLOSURE_INTERVALS_H
#define EDGEKIT_CLOSURE_INTERVALS_H

#include "closure/reach.h"

struct interval {
    vertex_t begin, end;
};

// The list of c is items[ends[c + 1]] up to items[ends[c]]. It ascends, and leaves out c itself.
// It is empty unless c is an origin or reached from one.
struct intervals {
    bool complete; // false if the budget ran out
    size_t *ends;
    struct interval *items;
    size_t room;
};

struct interval_budget {
    uint64_t steps; // a step moves one interval
    size_t items;
};

// `implied`, unless NULL, gets for each arc from an origin whether a longer path joins its
// ends. Free the result in any case.
enum status intervals_build(const struct reach *reach, struct interval_budget budget, bool *implied,
                            struct intervals *intervals);
void intervals_free(struct intervals *intervals);

uint64_t intervals_count(const struct reach *reach, const struct intervals *intervals);
enum status intervals_list(struct reach *reach, const struct intervals *intervals,
                           struct pair_sink *sink);
void intervals_query(const struct reach *reach, const struct intervals *intervals,
                     struct queries queries);

#endif
