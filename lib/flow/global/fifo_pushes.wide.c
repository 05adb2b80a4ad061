// Goldberg and Tarjan's push-relabel algorithm, first in, first out. It takes more steps than
// pseudoflow, but each is known well ahead, so that its cache misses overlap with those of others.
// It keeps no exact labels and proves nothing: whatever it leaves is for pseudoflow to finish.
#include "flow/global/fifo_pushes.h"

#include "base/memory.h"

enum {
    TOP_LABEL = UINT8_MAX, // excess there is left alone; labels of one byte stay in cache
    LABEL_PREFETCH_DISTANCE = 4,
    PREFETCHED_ARCS = 16,
    // It gives up when scanning half the arcs delivers less than one part in so many of the excess.
    SLOW_SHARE = 8,
};

struct fifo_pass {
    struct residual_graph graph;
    uint8_t *labels;
    vertex_t *active, *next; // this pass's vertices with excess, and the next one's
    size_t active_count, next_count;
    excess_t delivered;
    uint64_t work; // in arcs scanned
};

// The lowest label that a residual arc leads to, above the index of the first such arc.
static ALWAYS_INLINE uint64_t lowest_arc(const struct fifo_pass *pass, uint32_t begin,
                                         uint32_t end) {
    uint64_t lowest = UINT64_MAX;
    for (uint32_t index = begin; index < end; index++) {
        const struct residual_arc *arc = &pass->graph.arcs[index];
        const uint64_t key =
            (uint64_t)pass->labels[arc->head] << 32 | index | -(uint64_t)(arc->residual == 0);
        lowest = MIN(lowest, key);
    }
    return lowest;
}

static ALWAYS_INLINE excess_t push(struct fifo_pass *pass, struct residual_arc *arc,
                                   excess_t excess) {
    const capacity_t amount = (capacity_t)MIN(excess, arc->residual);
    const vertex_t head = arc->head;
    const excess_t before = pass->graph.balance[head];
    push_on_arc(pass->graph.arcs, arc, amount);
    pass->graph.balance[head] = before + amount;
    pass->delivered += MIN(MAX(-before, 0), amount);
    pass->next[pass->next_count] = head;
    pass->next_count += (before <= 0) & (before + amount > 0);
    return excess - amount;
}

static ALWAYS_INLINE void discharge(struct fifo_pass *pass, vertex_t vertex) {
    const uint32_t begin = pass->graph.first[vertex], end = pass->graph.first[vertex + 1];
    excess_t excess = pass->graph.balance[vertex];
    uint64_t below;
    do {
        const uint64_t lowest = lowest_arc(pass, begin, end);
        below = MIN(lowest >> 32, TOP_LABEL - 1);
        pass->work += end - begin + 1;
        for (uint32_t index = (uint32_t)lowest; below < TOP_LABEL - 1 && excess > 0 && index < end;
             index++) {
            struct residual_arc *arc = &pass->graph.arcs[index];
            if (arc->residual > 0 && pass->labels[arc->head] == below)
                excess = push(pass, arc, excess);
        }
    } while (excess > 0 && below < TOP_LABEL - 1);
    pass->labels[vertex] = (uint8_t)(below + 1);
    pass->graph.balance[vertex] = excess;
}

static void discharge_active(struct fifo_pass *shared) {
    struct fifo_pass pass = *shared; // a copy that stores to the labels cannot alias
    const struct residual_graph *graph = &pass.graph;
    for (size_t at = 0; at < pass.active_count; at++) {
        prefetch_arcs(graph, pass.active, at, pass.active_count);
        const vertex_t coming =
            pass.active[MIN(at + LABEL_PREFETCH_DISTANCE, pass.active_count - 1)];
        const uint32_t begin = graph->first[coming];
        const uint32_t end = MIN(graph->first[coming + 1], begin + PREFETCHED_ARCS);
        __builtin_prefetch(&graph->balance[coming]);
        for (uint32_t index = begin; index < end; index++) {
            __builtin_prefetch(&pass.labels[graph->arcs[index].head]);
            __builtin_prefetch(&graph->balance[graph->arcs[index].head]);
            __builtin_prefetch(&graph->arcs[graph->arcs[index].reverse]);
        }
        discharge(&pass, pass.active[at]);
    }
    *shared = pass;
    shared->active = pass.next;
    shared->active_count = pass.next_count;
    shared->next = pass.active;
    shared->next_count = 0;
}

static void run_passes(struct fifo_pass *pass, double epsilon, excess_t value) {
    const struct residual_graph graph = pass->graph;
    excess_t supply = 0;
    for (vertex_t v = 0; v < graph.vertex_count; v++) {
        pass->labels[v] = graph.balance[v] >= 0;
        if (graph.balance[v] > 0 && graph.first[v + 1] > graph.first[v]) {
            pass->active[pass->active_count++] = v;
            supply += graph.balance[v];
        }
    }
    const excess_t allowed = (excess_t)(epsilon * (double)(value + supply));
    for (excess_t left = supply; pass->active_count > 0 && supply - pass->delivered >= allowed;) {
        discharge_active(pass);
        if (pass->work < graph.first[graph.vertex_count] / 2)
            continue;
        if (left - (supply - pass->delivered) <= left / SLOW_SHARE)
            return;
        left = supply - pass->delivered;
        pass->work = 0;
    }
}

enum status push_relabel_while_quick(struct residual_graph *graph, double epsilon,
                                     excess_t *value) {
    const size_t count = graph->vertex_count;
    struct pool pool = {0};
    struct fifo_pass pass = {*graph, .labels = pool_array(&pool, count, sizeof *pass.labels)};
    pass.active = pool_array(&pool, count + 1, sizeof *pass.active);
    pass.next = pool_array(&pool, count + 1, sizeof *pass.next);
    const bool allocated = !pool.failed;
    if (allocated)
        run_passes(&pass, epsilon, *value);
    *value += pass.delivered;
    pool_release(&pool);
    return allocated ? STATUS_OK : STATUS_NO_MEMORY;
}
