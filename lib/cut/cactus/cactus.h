// The cactus of a connected network's minimum cuts (Dinitz, Karzanov and Lomonosov, 1976).
//
// It is kept as a tree, with one more node in the middle of each cycle. Each vertex lies in a plain
// node, and a plain node may be empty. Removing a link gives a minimum cut, and so does parting a
// cycle node's links into two runs; there are no others.
#ifndef EDGEKIT_CUT_CACTUS_CACTUS_H
#define EDGEKIT_CUT_CACTUS_CACTUS_H

#include "cut/all_cuts.h"

// Start from {0}. After a failure the calls do nothing, so test `status` once.
struct cactus {
    uint32_t *sets; // a union-find over the nodes, for those that turn out to be one
    bool *is_cycle;
    struct vertex_pair *links;
    size_t node_count, sets_capacity, is_cycle_capacity, link_count, link_capacity;
    enum status status;
};

// Nodes are numbered from 0 as they are added. A cycle's links must be added in order around it.
uint32_t cactus_add_node(struct cactus *cactus, bool is_cycle);
void cactus_link(struct cactus *cactus, uint32_t a, uint32_t b);
void cactus_merge(struct cactus *cactus, uint32_t a, uint32_t b);

// Links two nodes if a minimum cut parts them, and else merges them.
static inline void cactus_attach(struct cactus *cactus, uint32_t a, uint32_t b, bool is_cut) {
    if (is_cut)
        cactus_link(cactus, a, b);
    else
        cactus_merge(cactus, a, b);
}

// Fills in the order, ends and rows of `cuts`, given each vertex's node. Only cactus_free may
// follow.
enum status cactus_lay_out(struct cactus *cactus, const uint32_t *node_of, struct all_cuts *cuts);

void cactus_free(struct cactus *cactus);

// Does all of the above for a connected network, whose minimum cut is cuts->value.
typedef enum status cactus_builder(const struct network *network, const struct monitor *monitor,
                                   struct all_cuts *cuts);
cactus_builder FOR_EACH_WIDTH(build_cactus);

#endif
