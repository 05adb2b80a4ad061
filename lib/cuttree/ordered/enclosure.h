// Cheap upper bounds on cuts: light borders around a vertex, found without a flow.
#ifndef EDGEKIT_CUTTREE_ORDERED_ENCLOSURE_H
#define EDGEKIT_CUTTREE_ORDERED_ENCLOSURE_H

#include "flow/local/local_flow.h"
#include "graph/vertex_heap.h"

// Scratch space.
struct enclosure {
    struct vertex_heap frontier; // keyed by the capacity into the set
    struct heap_entry *members;  // in order, each with the border of the set up to it
    bool *inside;
};

#define enclosure_new WIDTH_NAME(enclosure_new)
#define enclose WIDTH_NAME(enclose)

// The caller tests pool->failed.
struct enclosure enclosure_new(struct pool *pool, vertex_t vertex_count);

// Grows a set without sinks from `start`, looking at up to `reach` arcs, which count as the flow's
// work. Lowers each vertex's bound to the lightest border that was seen around it. True if the
// bound of `start` has fallen.
bool enclose(struct enclosure *enclosure, struct local_flow *flow, vertex_t start, uint64_t reach,
             capacity_t *bounds);

#endif
