// One thread's share of a sweep: finds the smallest minimum cut between each of its terminals and
// the root. It reads the graph, and changes only its own layer of flow.
//
// A lane takes terminals by falling upper bound on their cut to the root; the present bound is its
// level. Its sinks are the root, and the vertices whose cut to the root is known to be no lighter
// than the level. No lighter cut can part those from the root, so a flow to all of them finds the
// same cut as a flow to the root, and the more sinks there are the nearer they lie.
#ifndef EDGEKIT_CUTTREE_ORDERED_LANE_H
#define EDGEKIT_CUTTREE_ORDERED_LANE_H

#include "cuttree/ordered/enclosure.h"
#include "cuttree/piece.h"
#include "flow/local/local_flow.h"
#include "graph/vertex_heap.h"

enum standing {
    STANDING_OPEN,  // a terminal that needs a flow
    STANDING_TAKEN, // needs none, at least in this sweep
    STANDING_LINK,  // made in this sweep, so that its degree is its cut to the root
};

struct lane {
    _Alignas(64) struct local_flow flow;
    const vertex_t *order;      // all vertices, by falling degree
    size_t next, step;          // its share of them
    vertex_t pivot;             // a terminal that goes first, or NO_VERTEX
    struct vertex_heap waiting; // terminals with lowered bounds, and links that are not yet sinks
    capacity_t level;
    uint8_t *standings;
    capacity_t *bounds;
    struct enclosure enclosure;
    uint64_t last_waste; // in arcs; it fades

    // What a run has found: terminals that are cut off alone, and larger sides, each as its size
    // and then its members, source first. A later side contains an earlier one or avoids it.
    vertex_t *leaves, *sides;
    size_t leaf_count, side_entries;
    uint64_t flows;
    bool finished;
};

#define lane_start WIDTH_NAME(lane_start)
#define lane_add_link WIDTH_NAME(lane_add_link)
#define lane_choose_root WIDTH_NAME(lane_choose_root)
#define lane_begin WIDTH_NAME(lane_begin)
#define lane_run WIDTH_NAME(lane_run)

// Takes the layer of this number. Its arrays live in the pool.
enum status lane_start(struct lane *lane, struct pool *pool, const struct local_graph *graph,
                       unsigned layer, const vertex_t *order);

// For the first lane. Any terminal is right as a root, but one that holds well to the whole graph
// keeps the sides small.
vertex_t lane_choose_root(struct lane *lane, const struct piece *piece);

// Readies one of the lanes to run, once the root is chosen.
void lane_begin(struct lane *lanes, unsigned number, const struct piece *piece, vertex_t root);

// Tells the lane that the vertex's cut to the root is its degree.
void lane_add_link(struct lane *lane, vertex_t vertex);

// Forgets the last run's findings, and goes on for a fixed amount of work or until it is finished.
void lane_run(struct lane *lane);

#endif
