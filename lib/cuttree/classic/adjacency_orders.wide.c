// Gomory and Hu's method with maximum-adjacency orders in place of flows (Grau, 2007).
//
// In such an order, the cut between a vertex and the one before it is at least its capacity to all
// earlier vertices (Nagamochi and Ibaraki; Stoer and Wagner). So a vertex without later neighbours,
// as the last always is, is alone on its side of a minimum cut. That cut is new if both vertices
// are terminals. An order costs O(m log n); those that yield little are tried ever more seldom,
// and flows find the other cuts.
#include "cuttree/classic/supernodes.h"
#include "graph/capacity.h"
#include "graph/vertex_heap.h"

struct orders {
    struct vertex_heap heap;
    bool *ordered;
    vertex_t start; // of the last order
    uint64_t count;
};

// Puts the vertices of one component in order, and returns how many terminals that cut off.
static vertex_t cut_by_order(struct splitting *splitting, struct orders *orders) {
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
        const struct arc_span span = graph->spans[top.vertex];
        orders->ordered[top.vertex] = true;
        for (uint32_t arc = span.first; arc < span.end; arc++)
            if (!orders->ordered[graph->arcs[arc].head])
                heap_add(&orders->heap, graph->arcs[arc].head, graph->residuals[0][arc]);
        if (previous != NO_VERTEX && top.key == graph->degrees[top.vertex] &&
            !is_link(labels[top.vertex]) && !is_link(labels[previous]))
            splitting_cut_off(splitting, top.vertex);
        previous = top.vertex;
    }
    return terminals - splitting->piece->terminal_count;
}

struct pacing {
    struct orders orders;
    uint64_t pause, flows_left; // the flows between two orders, and those before the next
};

static enum status split_by_orders(struct splitting *splitting, void *context) {
    struct pacing *pacing = context;
    while (splitting_goes_on(splitting)) {
        if (pacing->flows_left > 0) {
            pacing->flows_left--;
            TRY(splitting_step(splitting));
        } else if (cut_by_order(splitting, &pacing->orders) > 0) {
            pacing->flows_left = pacing->pause /= 2;
        } else {
            pacing->flows_left = pacing->pause = 2 * pacing->pause + 1;
        }
    }
    return STATUS_OK;
}

enum status WIDTH_NAME(tree_by_adjacency)(const struct network *network, struct tree_job *job) {
    struct pool pool = {0};
    struct pacing pacing = {.orders.heap = heap_new(&pool, network->vertex_count)};
    pacing.orders.ordered = pool_array(&pool, network->vertex_count, sizeof(bool));
    const enum status status =
        pool.failed ? STATUS_NO_MEMORY
                    : split_supernodes(network, job, job->tree, split_by_orders, &pacing);
    monitor_count(job->monitor, "orders", pacing.orders.count);
    pool_release(&pool);
    return status;
}
