// A graph that shrinks by contraction, and the lightest cut met on the way. No contraction loses
// the last of the cuts that are lighter than that one.
#ifndef EDGEKIT_CUT_EXACT_SHRINKING_GRAPH_H
#define EDGEKIT_CUT_EXACT_SHRINKING_GRAPH_H

#include "graph/capacities/contract.h"

struct shrinking_graph {
    struct adjacency graph;
    vertex_t input_count;
    vertex_t *home;   // by input vertex: the vertex of `graph` that holds it
    vertex_t *sets;   // by vertex of `graph`: a union-find of those that may be merged
    capacity_t bound; // the lightest cut so far
    bool *side;       // by input vertex: one side of that cut
    bool *marks;      // scratch
};

#define shrinking_open WIDTH_NAME(shrinking_open)
#define shrinking_close WIDTH_NAME(shrinking_close)
#define shrinking_offer WIDTH_NAME(shrinking_offer)
#define shrinking_set_count WIDTH_NAME(shrinking_set_count)
#define shrinking_number_sets WIDTH_NAME(shrinking_number_sets)
#define shrinking_contract WIDTH_NAME(shrinking_contract)

// Starts with no bound, and with a graph that has its vertex count but no arrays. It must be closed
// even if this fails.
enum status shrinking_open(struct shrinking_graph *shrinking, vertex_t vertex_count, bool *side);
void shrinking_close(struct shrinking_graph *shrinking);

// Keeps the cut around these vertices of the graph, if it is the lightest yet. That takes a pass
// over the input's vertices, so offer only the best of a series.
void shrinking_offer(struct shrinking_graph *shrinking, capacity_t value, const vertex_t *members,
                     size_t member_count);

// How many vertices a contraction would leave.
vertex_t shrinking_set_count(const struct shrinking_graph *shrinking);

// The first half of a contraction: turns `sets` into group numbers, moves each input vertex to its
// group, and returns the number of groups.
vertex_t shrinking_number_sets(struct shrinking_graph *shrinking);

// Merges each set into one vertex, and starts the sets afresh.
enum status shrinking_contract(struct shrinking_graph *shrinking);

#endif
