// The state of the pseudoflow algorithm, shared by its rounds, its single steps and its searches.
#ifndef EDGEKIT_FLOW_GLOBAL_PSEUDOFLOW_STATE_H
#define EDGEKIT_FLOW_GLOBAL_PSEUDOFLOW_STATE_H

#include "flow/global/linked_forest.h"
#include "flow/global/pseudoflow.h"

enum {
    DEFICIT_LABEL = 1,
};

// Labels that are no distances: of a vertex that a search has not reached, and of one that is known
// to reach no deficit, and so is on the source side of the cut.
#define UNREACHED (UINT32_MAX - 1)
#define STRANDED UINT32_MAX

// The vertices with one distance label.
struct label_bucket {
    vertex_t size;
    vertex_t first_root, last_root; // a queue of the roots with excess
};

struct pseudoflow {
    struct residual_graph graph;
    struct flow_bounds bounds;
    struct pseudoflow_options options;
    uint32_t *labels;
    struct linked_node *nodes;
    struct label_bucket *buckets;
    uint32_t bucket_count; // how many are initialised
    uint32_t highest;      // no queued root is above it
    vertex_t *queue;       // scratch for searches
    excess_t *set_aside;   // for each vertex, excess that need not move
    excess_t total_set_aside;
    excess_t thin; // this round ignores arcs with no more residual capacity than this
    uint64_t work, reported_work; // in arcs scanned
};

static inline void queue_root(struct pseudoflow *engine, vertex_t root) {
    const uint32_t label = engine->labels[root];
    struct label_bucket *bucket = &engine->buckets[label];
    engine->nodes[root].next = NO_VERTEX;
    if (bucket->first_root == NO_VERTEX)
        bucket->first_root = root;
    else
        engine->nodes[bucket->last_root].next = root;
    bucket->last_root = root;
    engine->highest = MAX(engine->highest, label);
}

static inline void open_bucket(struct pseudoflow *engine, uint32_t label) {
    while (engine->bucket_count <= label)
        engine->buckets[engine->bucket_count++] = (struct label_bucket){0, NO_VERTEX, NO_VERTEX};
}

// Makes what was set aside at a vertex its excess again.
static inline void restore_excess(struct pseudoflow *engine, vertex_t vertex) {
    if (engine->total_set_aside == 0 || engine->set_aside[vertex] == 0)
        return;
    engine->graph.balance[vertex] += engine->set_aside[vertex];
    engine->total_set_aside -= engine->set_aside[vertex];
    engine->set_aside[vertex] = 0;
}

#define advance_root WIDTH_NAME(advance_root)
#define relabel_all WIDTH_NAME(relabel_all)
#define strand_from WIDTH_NAME(strand_from)
#define find_side WIDTH_NAME(find_side)

// Moves the excess of a root that has been taken off its queue, or raises it. Queues whichever
// roots then have new excess.
void advance_root(struct pseudoflow *engine, vertex_t root);

// Starts afresh from exact labels, single vertices and empty queues. Unless some arcs are ignored
// as thin, it strands all that reaches no deficit.
void relabel_all(struct pseudoflow *engine);

// Strands a vertex that reaches no deficit, and all that it reaches.
void strand_from(struct pseudoflow *engine, vertex_t start);

// Fills in options.side, once the run is over.
void find_side(struct pseudoflow *engine);

#endif
