// A network's shape: who is next to whom, without capacities or parallel edges.
#ifndef EDGEKIT_CUT_VERTEX_SIMPLE_GRAPH_H
#define EDGEKIT_CUT_VERTEX_SIMPLE_GRAPH_H

#include "graph/capacities/network.h"
#include "graph/digraph.h"

// In an undirected graph, `in` shares the arrays of `out`.
struct simple_graph {
    struct digraph out, in;
    bool directed;
};

// Free the result even if this fails.
enum status simple_graph_build(const struct network *network, struct simple_graph *graph);
void simple_graph_free(struct simple_graph *graph);

// A view with every arc turned round; it owns nothing.
static inline struct simple_graph simple_graph_reversed(const struct simple_graph *graph) {
    return (struct simple_graph){graph->in, graph->out, graph->directed};
}

// Keeps at most k edges for each vertex, such that removing fewer than k vertices leaves the same
// components as it would have: a sparse certificate. Does nothing where that would gain little.
enum status simple_graph_sparsify(struct simple_graph *graph, amount_t k);

// `removed` parts the sources from the sinks. Takes out the vertices that it does not need for it.
enum status drop_needless_vertices(const struct simple_graph *graph,
                                   const struct terminals *terminals, bool *removed);

#endif
