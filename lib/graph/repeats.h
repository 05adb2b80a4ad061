// Edges that join the same pair more than once. The twin of `U V W` is `V U W`.
#ifndef EDGEKIT_GRAPH_REPEATS_H
#define EDGEKIT_GRAPH_REPEATS_H

#include "graph/edges.h"

enum duplicates {
    DUPLICATES_KEPT,
    DUPLICATES_SUM,
    DUPLICATES_MAX,
    DUPLICATES_MIN,
};

// Leaves one edge for each pair, where the first one stood. STATUS_OVERFLOW if a sum of integers
// cannot be held exactly.
enum status combine_duplicates(struct edge_list *edges, enum duplicates rule, bool directed);

// The same for DUPLICATES_SUM, telling whether some sum of reals lost digits.
enum status sum_duplicates(struct edge_list *edges, bool directed, bool *rounded);

// Summed over all batches of a graph, this is 0 if every `U V W` has its own twin `V U W`, and
// otherwise with a chance of 2^-64. Loops do not count.
uint64_t mirror_imbalance(const struct edge_list *batch);

// Whether there is an edge besides loops, and mirror_imbalance is 0. Quick when the answer is no.
bool seems_mirrored(const struct edge_list *edges);

// If each edge but the loops has its own twin, for certain, drops the later one of each pair.
enum status fold_mirrored(struct edge_list *edges, bool *folded);

#endif
