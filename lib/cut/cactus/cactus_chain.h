// The step that the cactus is built from: all minimum cuts between a sink and one neighbour.
#ifndef EDGEKIT_CUT_CACTUS_CACTUS_CHAIN_H
#define EDGEKIT_CUT_CACTUS_CACTUS_CHAIN_H

#include "cut/cactus/cactus.h"
#include "cut/sink/growing_sink.h"

// A part of the graph whose inner minimum cuts are still to be found. Its vertex 0 stands for all
// the rest of the graph.
struct cactus_piece {
    struct network network;
    uint32_t *node;  // by vertex: its node in the cactus
    uint32_t stalls; // for how many generations it has been nearly as large as its parent
};

struct cactus_work {
    struct cactus cactus;
    capacity_t value; // of a minimum cut
    struct cactus_piece *pending;
    size_t pending_count, pending_capacity;
    uint64_t arcs_searched;
};

#define PEELED UINT32_MAX

// A postponed vertex was absorbed without a flow, with just half its degree attached to the sink.
// It belongs to the root's node unless a side that is found later holds the other half.
enum postponement {
    NOT_POSTPONED,
    POSTPONED,
    POSTPONED_CUT, // it is a minimum cut alone
};

// A piece while it is being split.
struct cactus_split {
    struct cactus_work *work;
    const struct cactus_piece *piece;
    struct growing_sink sink;
    uint32_t root_node; // the sink's
    // By vertex: its block, from 1; 0 if it has none, and PEELED if it is no longer in the graph.
    uint32_t *block;
    uint32_t block_count;
    uint8_t *postponed;        // by vertex; the sink's slack of such a vertex is half its degree
    vertex_t *members, *index; // scratch, with an entry for each vertex
};

#define split_off_chain WIDTH_NAME(split_off_chain)

// For a source that has just failed to gather more than a minimum cut. Adds the cuts between it and
// the sink to the cactus, makes pieces of what lies between them, and absorbs all that.
enum status split_off_chain(struct cactus_split *split);

#endif
