// Random flow problems, and the check of a flow against its cut.
#ifndef EDGEKIT_TESTS_FLOWS_H
#define EDGEKIT_TESTS_FLOWS_H

#include "base/memory.h"
#include "base/random.h"
#include "flow/max_flow.h"

struct flow_case {
    struct network network;
    struct terminals terminals;
    struct certified_flow flow; // with arrays for the side and the edges' flows
    struct pool pool;
};

// A random_network, with up to three sources and three sinks.
struct flow_case small_flow_case(struct random *random, int most_vertices, bool directed);

// About `vertex_count` vertices in layers between vertex 0 and vertex 1: a grid, disjoint paths,
// ladders or random links, with capacities that are equal, random or orders of magnitude apart.
struct flow_case layered_flow_case(struct random *random, int vertex_count, bool directed);

// Gives the case other edges, and perhaps more vertices, but the same terminals.
void replace_network(struct flow_case *test, struct network network);

void flow_case_free(struct flow_case *test);

// The flow, in units of 10^-decimals, is exactly feasible and within epsilon of its cut.
void check_certificate(const struct flow_case *test, double epsilon, int decimals);

#endif
