// Gomory and Hu's method with maximum-adjacency orders in place of flows (Grau, 2007).
//
// In such an order, the cut between a vertex and the one before it is at least its capacity to all
// earlier vertices (Nagamochi and Ibaraki; Stoer and Wagner). So a vertex without later neighbours,
// as the last always is, is alone on its side of a minimum cut. That cut is new if both vertices
// are terminals. An order costs O(m log n); those that yield little are tried ever more seldom,
// and flows find the other cuts.
#include "cuttree/classic/adjacency_orders.h"

struct adjacency_orders adjacency_orders_new(struct pool *pool, vertex_t vertex_count) {
    struct adjacency_orders orders = {.heap = heap_new(pool, vertex_count)};
    orders.ordered = pool_array(pool, vertex_count, sizeof *orders.ordered);
    return orders;
}

// Puts the vertices of one component in order, and returns how many terminals that cut off.
static vertex_t cut_by_order(struct splitting *splitting, struct adjacency_orders *orders) {
    const struct local_graph *graph = &splitting->graph;
    const label_t *labels = splitting->piece->labels;
    const vertex_t terminals = splitting->piece->terminal_count;
    for (vertex_t v = 0; v < graph->vertex_count; v++)
        orders->ordered[v] = false;
    orders->start = orders->start + 1 < graph->vertex_count ? orders->start + 1 : 0;
    heap_raise(&orders->heap, orders->start, 0);
    orders->count++;
    for (vertex_t previous = NO_VERTEX; orders->heap.count > 0;) {
        const struct heap_entry top = heap_pop(&orders->heap);
        const struct arc_span span = local_arcs(graph, top.vertex);
        orders->ordered[top.vertex] = true;
        for (uint32_t arc = span.first; arc < span.end; arc++)
            if (!orders->ordered[graph->arcs[arc].head])
                heap_add(&orders->heap, graph->arcs[arc].head, graph->capacities[arc]);
        if (previous != NO_VERTEX && top.key == graph->degrees[top.vertex] &&
            !is_link(labels[top.vertex]) && !is_link(labels[previous]))
            splitting_cut_off(splitting, top.vertex);
        previous = top.vertex;
    }
    return terminals - splitting->piece->terminal_count;
}

bool try_adjacency_order(struct adjacency_orders *orders, struct splitting *splitting) {
    if (orders->flows_left > 0) {
        orders->flows_left--;
        return false;
    }
    orders->pause = cut_by_order(splitting, orders) > 0 ? orders->pause / 2 : 2 * orders->pause + 1;
    orders->flows_left = orders->pause;
    return true;
}

static enum status split_by_orders(struct splitting *splitting, void *orders) {
    while (splitting_goes_on(splitting))
        if (!try_adjacency_order(orders, splitting))
            TRY(splitting_step(splitting));
    return STATUS_OK;
}

enum status WIDTH_NAME(tree_by_adjacency)(const struct network *network, struct tree_job *job) {
    struct pool pool = {0};
    struct adjacency_orders orders = adjacency_orders_new(&pool, network->vertex_count);
    const enum status status =
        pool.failed ? STATUS_NO_MEMORY
                    : split_supernodes(network, job, job->tree, split_by_orders, &orders);
    monitor_count(job->monitor, "orders", orders.count);
    pool_release(&pool);
    return status;
}
