// The order of magnitude of a cut problem's answer, from its widest paths alone.
#ifndef EDGEKIT_GRAPH_CAPACITIES_BOTTLENECK_H
#define EDGEKIT_GRAPH_CAPACITIES_BOTTLENECK_H

#include "graph/capacities/network.h"

enum cut_question {
    QUESTION_GLOBAL_CUT,
    QUESTION_TERMINAL_CUT,
    QUESTION_ALL_PAIRS, // every cut between two connected vertices
};

struct cut_problem {
    enum cut_question question;
    vertex_t vertex_count;
    bool directed;
    struct terminals terminals;
};

enum {
    NO_BOTTLENECK = INT16_MIN
};

// The greatest k for which the edges of weight 10^(k-1) and more still connect what the question
// is about. So an answer is at least 10^(k-1), and a single cut is under 10^k times the number of
// edges. NO_BOTTLENECK where the answer is 0, and above DECIMAL_INFINITE where it is infinite.
enum status find_bottleneck(const struct edge_list *edges, const struct cut_problem *problem,
                            int *magnitude);

#endif
