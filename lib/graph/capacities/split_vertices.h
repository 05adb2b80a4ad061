// Turns weights on vertices into capacities on arcs (Ford and Fulkerson). A vertex of finite weight
// is split into an entry, which keeps its number and its incoming arcs, and an exit, which takes
// its outgoing arcs. One arc of that weight leads from the entry to the exit.
#ifndef EDGEKIT_GRAPH_CAPACITIES_SPLIT_VERTICES_H
#define EDGEKIT_GRAPH_CAPACITIES_SPLIT_VERTICES_H

#include "graph/capacities/network.h"

#define UNLIMITED_WEIGHT ((struct decimal){1, DECIMAL_INFINITE})

// A directed network. Its arcs come in this order: each of the m given edges, from `from` to `to`;
// if those were undirected, each of them the other way, at m + edge; and from `first_vertex_arc`
// on the arc of each split vertex, whose `from` is that vertex.
struct split_network {
    struct network network;
    struct terminals terminals; // the sources' entries and the sinks' exits
    vertex_t *exit_of;          // by given vertex; itself where it is not split
    size_t first_vertex_arc;
    struct edge_list original; // the arcs' weights, where scaling changed some
    vertex_t *sinks;           // owns terminals.sinks; the sources stay the caller's
};

// Edges and vertices are scaled together, as by scale_to_network, so the result has a unit of its
// own. `original` is what that scaling left of the given network's edges; if it is empty, their
// capacities are exact. Free the result even if this fails.
enum status split_vertices(const struct network *network, const struct edge_list *original,
                           const struct decimal *vertex_weights, const struct terminals *terminals,
                           struct split_network *split);

void split_network_free(struct split_network *split);

#endif
