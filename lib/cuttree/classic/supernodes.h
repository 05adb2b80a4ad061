// Gomory and Hu's frame: while a supernode has two terminals, split it along a minimum cut of its
// contracted graph. The methods that use it differ in how they find cuts.
#ifndef EDGEKIT_CUTTREE_CLASSIC_SUPERNODES_H
#define EDGEKIT_CUTTREE_CLASSIC_SUPERNODES_H

#include "cuttree/piece.h"
#include "flow/local/local_flow.h"

struct splitting {
    struct tree_job *job;
    struct cut_tree *tree; // its edges are filled in in order
    size_t next_edge;
    struct piece *unfinished;

    // The supernode in hand. Its arrays live in the pool.
    struct piece *piece;
    bool is_split;
    struct pool pool;
    struct local_graph graph;
    struct local_flow flow;
    vertex_t *parts;          // by vertex, for splitting_split
    vertex_t *queue, *places; // scratch; the queue has one entry to spare
    vertex_t last_source;
};

// Cuts off leaves or splits the supernode in hand, as long as it has two terminals.
typedef enum status supernode_method(struct splitting *splitting, void *context);

struct pair_cut {
    vertex_t source, sink;
    capacity_t value;
};

#define split_supernodes WIDTH_NAME(split_supernodes)
#define splitting_flow WIDTH_NAME(splitting_flow)
#define splitting_cut_off WIDTH_NAME(splitting_cut_off)
#define splitting_split WIDTH_NAME(splitting_split)
#define splitting_step WIDTH_NAME(splitting_step)

// Starts from the whole network, and calls the method once on each supernode.
enum status split_supernodes(const struct network *network, struct tree_job *job,
                             struct cut_tree *tree, supernode_method *method, void *context);

static inline bool splitting_goes_on(const struct splitting *splitting) {
    return !splitting->is_split && splitting->piece->terminal_count > 1;
}

// Picks two terminals that lie close together, and leaves a maximum flow between them in place.
struct pair_cut splitting_flow(struct splitting *splitting);

// For a terminal that is alone on its side of a minimum cut. The graph stays as it is.
void splitting_cut_off(struct splitting *splitting, vertex_t terminal);

// Replaces the supernode by a chain, one for each part. Every prefix of the parts must be a minimum
// cut of this value between two terminals. A part keeps its vertices in order, and after them come
// the links to the part before and the part after. The chain's edges are the next ones, in order.
enum status splitting_split(struct splitting *splitting, vertex_t part_count, capacity_t value);

// One flow, and the split by its smallest source side.
enum status splitting_step(struct splitting *splitting);

#endif
