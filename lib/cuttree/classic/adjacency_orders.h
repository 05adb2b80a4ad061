// Maximum-adjacency orders as a way to cut terminals off a supernode without flows.
#ifndef EDGEKIT_CUTTREE_CLASSIC_ADJACENCY_ORDERS_H
#define EDGEKIT_CUTTREE_CLASSIC_ADJACENCY_ORDERS_H

#include "cuttree/classic/supernodes.h"
#include "graph/capacities/vertex_heap.h"

struct adjacency_orders {
    struct vertex_heap heap;
    bool *ordered;
    vertex_t start; // of the last order
    uint64_t count;
    uint64_t pause, flows_left; // the flows between two orders, and those before the next
};

#define adjacency_orders_new WIDTH_NAME(adjacency_orders_new)
#define try_adjacency_order WIDTH_NAME(try_adjacency_order)

// The caller tests pool->failed.
struct adjacency_orders adjacency_orders_new(struct pool *pool, vertex_t vertex_count);

// Computes an order and cuts off what it can, or returns false if it is the turn of a flow.
bool try_adjacency_order(struct adjacency_orders *orders, struct splitting *splitting);

#endif
