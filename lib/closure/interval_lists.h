// What each vertex of an acyclic graph reaches, as a list of intervals of vertex numbers.
#ifndef EDGEKIT_CLOSURE_INTERVAL_LISTS_H
#define EDGEKIT_CLOSURE_INTERVAL_LISTS_H

#include "base/monitor.h"
#include "graph/digraph.h"

struct interval {
    vertex_t begin, end;
};

struct interval_list {
    const struct interval *begin, *end;
};

struct interval_budget {
    uint64_t steps; // a step moves one interval
    size_t items;
};

#define UNLIMITED_INTERVALS ((struct interval_budget){UINT64_MAX, SIZE_MAX})

struct interval_request {
    const struct digraph *dag; // arcs lead to higher numbers, and heads ascend without repeats
    bool *is_wanted;           // these vertices get lists, and all that they reach; it is used up
    bool *implied;             // NULL, or gets for their arcs whether a longer path joins the ends
    struct interval_budget budget;
    const struct monitor *monitor;
};

struct interval_lists {
    bool complete; // false if the budget ran out
    size_t *ends;
    struct interval *items;
    size_t capacity;
};

// Free the result in any case.
enum status interval_lists_build(const struct interval_request *request,
                                 struct interval_lists *lists);
void interval_lists_free(struct interval_lists *lists);

// The list ascends, and leaves out the vertex itself.
static inline struct interval_list list_of(const struct interval_lists *lists, vertex_t vertex) {
    return (struct interval_list){lists->items + lists->ends[vertex + 1],
                                  lists->items + lists->ends[vertex]};
}

bool interval_list_contains(struct interval_list list, vertex_t vertex);

#endif
