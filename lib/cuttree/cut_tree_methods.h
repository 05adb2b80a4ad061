// The methods behind cut_tree_build.
#ifndef EDGEKIT_CUTTREE_CUT_TREE_METHODS_H
#define EDGEKIT_CUTTREE_CUT_TREE_METHODS_H

#include "cuttree/cut_tree.h"

#include <stdatomic.h>

// A tree under construction, with its arrays allocated. Any thread may add to the counts.
struct tree_job {
    struct cut_tree *tree;
    const struct monitor *monitor;
    struct network *spare; // the network, if the method may free it; else NULL
    atomic_uint_least64_t cuts;
    atomic_uint_least64_t flows;
    atomic_uint_least64_t flow_vertices; // the sizes of the graphs in which they ran, added up
};

// Counts flows that ran in a graph of the given size.
void job_count_flows(struct tree_job *job, uint64_t flows, uint64_t vertices);

// Counts tree edges, and shows the progress.
void job_count_cuts(struct tree_job *job, uint64_t cuts);

// Shows the progress as if so many more were counted.
void job_show_cuts(const struct tree_job *job, uint64_t cuts);

// For a network of two vertices or more.
typedef enum status tree_method(const struct network *network, struct tree_job *job);

tree_method FOR_EACH_WIDTH(tree_by_ordered_cuts);
tree_method FOR_EACH_WIDTH(tree_by_gomory_hu);
tree_method FOR_EACH_WIDTH(tree_by_gusfield);
tree_method FOR_EACH_WIDTH(tree_by_adjacency);
tree_method FOR_EACH_WIDTH(tree_by_components);
tree_method FOR_EACH_WIDTH(tree_by_grau);

#endif
