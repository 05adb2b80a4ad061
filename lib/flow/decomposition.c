// Flow decomposition (Ford and Fulkerson), by depth-first walks along the arcs that carry flow.
//
// Each vertex has a current arc, before which no arc is of any more use. Every cycle or path that
// is taken out empties one of its arcs, so the time is O(m) plus their total length.
#include "flow/decomposition.h"

#include "base/memory.h"

#include <string.h>

struct __attribute__((packed, aligned(8))) carrying_arc {
    amount_t amount; // never negative
    vertex_t head;
    uint32_t edge;
};

// The arcs that carry flow, in CSR form: those left at v are arcs[current[v]] up to arcs[end[v]].
struct flow_support {
    uint32_t *current, *end;
    struct carrying_arc *arcs;
    uint32_t arc_count;
    vertex_t *walk; // each of its vertices leads to the next by its current arc
    struct pool pool;
};

enum visit_mark {
    UNVISITED,
    ON_WALK,
    FINISHED, // reaches no cycle
};

static struct vertex_pair along_flow(struct vertex_pair ends, amount_t amount) {
    return amount > 0 ? ends : (struct vertex_pair){ends.to, ends.from};
}

static bool gather_support(const struct network *network, const amount_t *edge_flows,
                           struct flow_support *support) {
    const vertex_t count = network->vertex_count;
    support->current = pool_array(&support->pool, count, sizeof *support->current);
    support->end = pool_zeroed(&support->pool, count, sizeof *support->end);
    support->walk = pool_array(&support->pool, count, sizeof *support->walk);
    if (support->pool.failed)
        return false;
    for (size_t edge = 0; edge < network->edge_count; edge++)
        if (edge_flows[edge] != 0)
            support->end[along_flow(network->ends[edge], edge_flows[edge]).from]++;
    for (vertex_t v = 0; v < count; v++) {
        support->current[v] = support->arc_count;
        support->arc_count += support->end[v];
        support->end[v] = support->current[v];
    }
    support->arcs = pool_array(&support->pool, support->arc_count, sizeof *support->arcs);
    for (uint32_t edge = 0; support->arcs && edge < network->edge_count; edge++) {
        const amount_t amount = edge_flows[edge];
        const struct vertex_pair ends = along_flow(network->ends[edge], amount);
        if (amount != 0)
            support->arcs[support->end[ends.from]++] =
                (struct carrying_arc){amount > 0 ? amount : -amount, ends.to, edge};
    }
    return support->arcs != NULL;
}

static struct carrying_arc *current_arc(const struct flow_support *support, vertex_t vertex) {
    return &support->arcs[support->current[vertex]];
}

// Takes as much as it can off the current arcs of walk[begin] up to walk[end]. Returns that amount,
// and the first place on the walk whose arc is now empty.
static amount_t take_bottleneck(struct flow_support *support, size_t begin, size_t end,
                                size_t *emptied) {
    amount_t least = current_arc(support, support->walk[begin])->amount;
    *emptied = begin;
    for (size_t at = begin + 1; at < end; at++)
        if (current_arc(support, support->walk[at])->amount < least) {
            least = current_arc(support, support->walk[at])->amount;
            *emptied = at;
        }
    for (size_t at = begin; at < end; at++)
        current_arc(support, support->walk[at])->amount -= least;
    return least;
}

// Cancels the cycle that leads from the walk's end back to `head`, and returns the length of the
// walk up to the first arc that this empties.
static size_t cancel_cycle_at(struct flow_support *support, uint8_t *marks, size_t length,
                              vertex_t head) {
    size_t begin = length - 1, emptied;
    while (support->walk[begin] != head)
        begin--;
    take_bottleneck(support, begin, length, &emptied);
    while (length > emptied + 1)
        marks[support->walk[--length]] = UNVISITED;
    return length;
}

static void cancel_cycles_from(struct flow_support *support, uint8_t *marks, vertex_t start) {
    size_t length = 0;
    support->walk[length++] = start;
    while (length > 0) {
        const vertex_t vertex = support->walk[length - 1];
        const struct carrying_arc *arc = current_arc(support, vertex);
        marks[vertex] = ON_WALK;
        if (support->current[vertex] == support->end[vertex]) {
            marks[vertex] = FINISHED;
            length--;
        } else if (arc->amount == 0 || marks[arc->head] == FINISHED) {
            support->current[vertex]++;
        } else if (marks[arc->head] == UNVISITED) {
            support->walk[length++] = arc->head;
        } else {
            length = cancel_cycle_at(support, marks, length, arc->head);
        }
    }
}

enum status cancel_cycles(const struct network *network, amount_t *edge_flows) {
    struct flow_support support = {0};
    uint8_t *marks = pool_zeroed(&support.pool, network->vertex_count, sizeof *marks);
    const bool gathered = gather_support(network, edge_flows, &support);
    for (vertex_t v = 0; gathered && v < network->vertex_count; v++)
        if (marks[v] == UNVISITED)
            cancel_cycles_from(&support, marks, v);
    for (uint32_t at = 0; gathered && at < support.arc_count; at++) {
        const struct carrying_arc arc = support.arcs[at];
        edge_flows[arc.edge] = edge_flows[arc.edge] > 0 ? arc.amount : -arc.amount;
    }
    pool_release(&support.pool);
    return gathered ? STATUS_OK : STATUS_NO_MEMORY;
}

// Adds up parallel arcs, so that no path is visited twice.
static void merge_parallel_arcs(struct flow_support *support, vertex_t vertex_count) {
    uint32_t *kept_after = support->walk; // by head: one past the arc last kept for it
    memset(kept_after, 0, vertex_count * sizeof *kept_after);
    for (vertex_t v = 0; v < vertex_count; v++) {
        uint32_t kept = support->current[v];
        for (uint32_t at = kept; at < support->end[v]; at++) {
            const struct carrying_arc arc = support->arcs[at];
            if (kept_after[arc.head] > support->current[v]) {
                support->arcs[kept_after[arc.head] - 1].amount += arc.amount;
            } else {
                support->arcs[kept++] = arc;
                kept_after[arc.head] = kept;
            }
        }
        support->end[v] = kept;
    }
}

// Moves the vertex's current arc to one that still carries flow, and returns its head, or
// NO_VERTEX.
static vertex_t next_on_path(struct flow_support *support, vertex_t vertex) {
    for (; support->current[vertex] < support->end[vertex]; support->current[vertex]++)
        if (current_arc(support, vertex)->amount > 0)
            return current_arc(support, vertex)->head;
    return NO_VERTEX;
}

// Flow is conserved, so a walk can end only at a sink. The next path starts as this one did. Each
// step waits for the one before, so it reads only `next`, a small array of the current arcs' heads.
static bool visit_paths_from(struct flow_support *support, vertex_t *next, vertex_t source,
                             path_visitor *visit, void *context) {
    vertex_t *walk = support->walk;
    walk[0] = source;
    for (size_t last = 0; next[source] != NO_VERTEX;) {
        for (; next[walk[last]] != NO_VERTEX; last++) {
            __builtin_prefetch(current_arc(support, walk[last]));
            walk[last + 1] = next[walk[last]];
        }
        const size_t length = last + 1;
        if (!visit(context, take_bottleneck(support, 0, last, &last), walk, length))
            return false;
        for (size_t at = last; at + 1 < length; at++)
            if (current_arc(support, walk[at])->amount == 0)
                next[walk[at]] = next_on_path(support, walk[at]);
    }
    return true;
}

enum status visit_paths(const struct network *network, const struct terminals *terminals,
                        const amount_t *edge_flows, path_visitor *visit, void *context) {
    struct flow_support support = {0};
    vertex_t *next = pool_array(&support.pool, network->vertex_count, sizeof *next);
    const bool gathered = gather_support(network, edge_flows, &support);
    if (gathered)
        merge_parallel_arcs(&support, network->vertex_count);
    for (vertex_t v = 0; gathered && v < network->vertex_count; v++)
        next[v] = next_on_path(&support, v);
    for (size_t i = 0; gathered && i < terminals->source_count; i++)
        if (!visit_paths_from(&support, next, terminals->sources[i], visit, context))
            break;
    pool_release(&support.pool);
    return gathered ? STATUS_OK : STATUS_NO_MEMORY;
}
