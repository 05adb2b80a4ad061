// The search for a global vertex cut by local flows.
#ifndef EDGEKIT_CUT_VERTEX_FANS_H
#define EDGEKIT_CUT_VERTEX_FANS_H

#include "base/monitor.h"
#include "cut/vertex/simple_graph.h"

// The lightest vertex cut so far. It is the set of vertices outside `side` that arcs from `side`
// lead to, or with `is_reversed` that have arcs to it.
struct separation {
    amount_t weight;
    vertex_t *side; // has space for every vertex
    vertex_t side_count;
    bool is_reversed;
    vertex_t beyond; // a vertex that is neither in the side nor in the cut
};

// Replaces `best` by a minimum cut if that is lighter. The graph must be strongly connected. The
// width must hold four times best->weight for each arc and vertex.
typedef enum status fan_engine(const struct simple_graph *graph, const amount_t *weights,
                               const struct monitor *monitor, struct separation *best);
fan_engine FOR_EACH_WIDTH(separate_by_fans);

#endif
