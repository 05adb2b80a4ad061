// Global minimum cuts.
#ifndef EDGEKIT_CUT_MIN_CUT_H
#define EDGEKIT_CUT_MIN_CUT_H

#include "base/monitor.h"
#include "graph/capacities/network.h"

enum cut_method {
    CUT_AUTO,
    CUT_STOER_WAGNER,
    CUT_FLOW,
    CUT_KARGER, // from here on they are Monte Carlo
    CUT_KARGER_STEIN,
    CUT_BOOTSTRAP,
};

struct cut_options {
    enum cut_method method; // a directed network is always cut by flows
    const struct monitor *monitor;
    // For the Monte Carlo methods. With no number of trials, they run until the chance of a
    // wrong answer is below `failure`.
    uint64_t seed, trials;
    double failure;
    uint64_t stop_at; // the vertices that bootstrap cuts exactly: 2 or more, or 0 for the default
    // NULL, or the network itself, which may then be freed early to save memory.
    struct network *expendable;
};

struct cut {
    amount_t value;
    bool *side; // the caller's array, with an entry for each vertex
};

// The network needs two vertices or more. The side is the smaller one, or in a directed network
// the one that the cut's arcs leave.
enum status min_cut(const struct network *network, const struct cut_options *options,
                    struct cut *cut);

// The engines behind min_cut. Each may report either side of an undirected cut.
typedef enum status cut_engine(const struct network *network, const struct cut_options *options,
                               struct cut *cut);

cut_engine FOR_EACH_WIDTH(cut_by_contraction), FOR_EACH_WIDTH(cut_by_flows),
    FOR_EACH_WIDTH(cut_by_stoer_wagner);

// These need a connected network.
cut_engine FOR_EACH_WIDTH(cut_by_karger), FOR_EACH_WIDTH(cut_by_karger_stein),
    FOR_EACH_WIDTH(cut_by_bootstrap);

// Numbers the components that edges of positive capacity make, in order of their least vertices,
// and returns how many there are.
vertex_t number_components(const struct network *network, vertex_t *component);

// Turns `side` into its complement if that is smaller, or as large and holds vertex 0.
void prefer_smaller_side(bool *side, vertex_t vertex_count);

#endif
