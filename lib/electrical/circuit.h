// An undirected network as a circuit: its sources joined into one node and its sinks into another,
// and only the nodes that current can reach. A wire is an edge between two nodes. Nodes are
// numbered breadth first, so that neighbours lie close together in memory. The CSR arrays are not
// those of graph/capacities/adjacency.h, since the solver needs real conductances that change on
// every round.
#ifndef EDGEKIT_ELECTRICAL_CIRCUIT_H
#define EDGEKIT_ELECTRICAL_CIRCUIT_H

#include "base/memory.h"
#include "graph/capacities/network.h"

// Fused multiplications would make the printed digits depend on the machine.
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#endif

enum {
    SOURCE_NODE, // at potential 1
    SINK_NODE,   // at potential 0
    FIRST_INNER_NODE,
};

// A wire as seen from one of its ends.
struct link {
    vertex_t node;
    float conductance;
};

struct circuit {
    const struct network *network;
    vertex_t *node_of; // for each vertex; NO_VERTEX for one that the sources do not reach
    vertex_t node_count;

    size_t wire_count;
    struct vertex_pair *wires; // turned as their edges are
    uint32_t *edge_of;
    float *capacities; // rounded down

    // The links of v are links[first[v]] up to links[first[v + 1]].
    uint32_t *first;
    struct link *links;
    uint32_t *link_wires; // twice the wire's number, plus 1 at its `to` end
};

// There may be no sinks. The arrays come from `pool`. The conductances are left for the caller to
// set.
enum status circuit_build(const struct network *network, const struct terminals *terminals,
                          struct pool *pool, struct circuit *circuit);

static inline bool circuit_is_closed(const struct circuit *circuit) {
    return circuit->first[SINK_NODE + 1] > circuit->first[SINK_NODE];
}

// Takes a positive conductance for each wire.
void circuit_set_conductances(struct circuit *circuit, const float *conductances);

#endif
