// Divides the problem of counting closed sets. A closed set either holds a vertex, the pivot, and
// all that it reaches, or lacks the pivot and all that reach it. Either way the other vertices are
// free of those, and fall into connected parts that are independent of each other.
#ifndef EDGEKIT_CUT_TERMINAL_PIVOTS_H
#define EDGEKIT_CUT_TERMINAL_PIVOTS_H

#include "base/memory.h"
#include "graph/digraph.h"
#include "graph/stretches.h"

enum pivot_branch {
    PIVOT_HELD,
    PIVOT_LACKING,
    PIVOT_BRANCHES,
};

// Every part is a stretch of `order`, and is divided by reordering that stretch.
struct part_divider {
    const struct digraph *arcs[PIVOT_BRANCHES]; // the graph, and its reverse
    vertex_t *order;
    vertex_t *part_end; // by the place where a part begins
    // For searches. `is_open` is false between calls.
    bool *is_open;
    vertex_t *queue, *parent, *below;
};

// The caller tests pool->failed.
struct part_divider divider_new(struct pool *pool, const struct digraph *graph,
                                const struct digraph *reversed);

// Moves the vertices that the branch decides to the front of the stretch, and returns where they
// end. The parts of the rest follow. With NO_VERTEX as the pivot nothing is decided.
vertex_t divide_at_pivot(const struct part_divider *divider, struct stretch stretch, vertex_t pivot,
                         enum pivot_branch branch);

// A pivot that leaves small parts. It depends on the part's vertices, but not on their order.
vertex_t choose_pivot(const struct part_divider *divider, struct stretch part);

#endif
