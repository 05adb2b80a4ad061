// Gomory and Hu, "Multi-terminal network flows" (1961). Each of n - 1 maximum flows runs between
// two terminals of a supernode, in the graph where each subtree beside it is one vertex, so no two
// cuts cross. A cut with several vertices on both sides also costs a copy of that graph.
#include "cuttree/classic/supernodes.h"
#include "graph/capacities/capacity.h"

static enum status split_by_flows(struct splitting *splitting, void *context) {
    (void)context;
    while (splitting_goes_on(splitting))
        TRY(splitting_step(splitting));
    return STATUS_OK;
}

enum status WIDTH_NAME(tree_by_gomory_hu)(const struct network *network, struct tree_job *job) {
    return split_supernodes(network, job, job->tree, split_by_flows, NULL);
}
