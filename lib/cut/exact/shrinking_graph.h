// A graph that shrinks by contraction, and the lightest cut met on the way. No contraction loses
// the last of the cuts that are lighter than that one.
#ifndef EDGEKIT_CUT_EXACT_SHRINKING_GRAPH_H
#define EDGEKIT_CUT_EXACT_SHRINKING_GRAPH_H

#include "graph/contract.h"

struct reduction {
    struct adjacency graph;
    vertex_t input_count;
    vertex_t *home;   // by input vertex: the vertex of `graph` that holds it
    vertex_t *sets;   // by vertex of `graph`: a union-find of those that may be merged
    capacity_t bound; // the lightest cut so far
    bool *side;       // by input vertex: one side of that cut
    bool *marks;      // scratch
};

#define reduction_open WIDTH_NAME(reduction_open)
#define reduction_close WIDTH_NAME(reduction_close)
#define reduction_offer WIDTH_NAME(reduction_offer)
#define reduction_set_count WIDTH_NAME(reduction_set_count)
#define reduction_number_sets WIDTH_NAME(reduction_number_sets)
#define reduction_contract WIDTH_NAME(reduction_contract)

// Starts with no bound, and with a graph that has its vertex count but no arrays. It must be closed
// even if this fails.
enum status reduction_open(struct reduction *reduction, vertex_t vertex_count, bool *side);
void reduction_close(struct reduction *reduction);

// Keeps the cut around these vertices of the graph, if it is the lightest yet. That takes a pass
// over the input's vertices, so offer only the best of a series.
void reduction_offer(struct reduction *reduction, capacity_t value, const vertex_t *members,
                     size_t member_count);

// How many vertices a contraction would leave.
vertex_t reduction_set_count(const struct reduction *reduction);

// The first half of a contraction: turns `sets` into group numbers, moves each input vertex to its
// group, and returns the number of groups.
vertex_t reduction_number_sets(struct reduction *reduction);

// Merges each set into one vertex, and starts the sets afresh.
enum status reduction_contract(struct reduction *reduction);

#endif
