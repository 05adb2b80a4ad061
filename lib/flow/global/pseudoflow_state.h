// The state of the pseudoflow algorithm, shared by its rounds and its single steps.
#ifndef EDGEKIT_FLOW_GLOBAL_PSEUDOFLOW_STATE_H
#define EDGEKIT_FLOW_GLOBAL_PSEUDOFLOW_STATE_H

#include "flow/global/linked_forest.h"
#include "flow/global/pseudoflow.h"

enum {
    DEFICIT_LABEL = 1
};

// Labels that are no distances: of a vertex that reaches no deficit, and of one of those that is
// known to be on the source side.
#define CUT_OFF (UINT32_MAX - 1)
#define STRANDED UINT32_MAX

struct level {
    vertex_t size;
    vertex_t first_root, last_root; // a queue of the roots with excess
};

struct engine {
    struct flow_graph graph;
    struct flow_bounds bounds;
    double epsilon;
    uint32_t *labels;
    struct node *nodes;
    struct level *levels;
    uint32_t level_count;  // how many are initialised
    uint32_t highest;      // no queued root is above it
    vertex_t *queue;       // scratch for searches
    capacity_t *set_aside; // excess that need not move, for each vertex
    capacity_t total_set_aside;
    capacity_t thin;              // this round ignores arcs with no more room than this
    uint64_t work, reported_work; // in arcs scanned
    const struct monitor *monitor;
};

static inline void queue_root(struct engine *engine, vertex_t root) {
    const uint32_t label = engine->labels[root];
    struct level *level = &engine->levels[label];
    engine->nodes[root].next = NO_VERTEX;
    if (level->first_root == NO_VERTEX)
        level->first_root = root;
    else
        engine->nodes[level->last_root].next = root;
    level->last_root = root;
    engine->highest = MAX(engine->highest, label);
}

static inline void open_level(struct engine *engine, uint32_t label) {
    while (engine->level_count <= label)
        engine->levels[engine->level_count++] = (struct level){0, NO_VERTEX, NO_VERTEX};
}

#define advance_root WIDTH_NAME(advance_root)

// Moves the excess of a root that has been taken off its queue, or raises it. Queues whichever
// roots then have new excess.
void advance_root(struct engine *engine, vertex_t root);

#endif
