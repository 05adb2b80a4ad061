// The scan of Nagamochi, Ono and Ibaraki (1994), with priorities capped at the bound as by
// Henzinger, Noe and Schulz (2019).
//
// A vertex's attachment is the capacity that joins it to those already scanned, and the next one
// scanned has the greatest, all from the cap up counting as equal. A cut that parts a vertex from
// the one scanned before it then weighs at least its attachment or the cap, so a vertex that
// reaches the cap may be merged with its predecessor. Such vertices wait in a plain queue, and the
// others in buckets, or in a heap where the cap is large: O(m), or O(m log n).
#include "cut/exact/capped_scan.h"

#include "base/union_find.h"
#include "cut/bucket_queue.h"
#include "graph/capacities/capacity.h"
#include "graph/capacities/vertex_heap.h"

// An attachment from here up marks a scanned vertex. It is above any cap, and may grow without
// overflow.
#define SCANNED (CAPACITY_MAX / 2)

enum {
    PREFETCH_VERTICES = 4,
    PREFETCH_ARCS = 32,
    ARCS_PER_LINE = 64 / sizeof(struct neighbour),
    // Once this share of the heap has come out stale in a row, the rest is sifted in one pass.
    STALE_RUN_DIVISOR = 32,
    // A scan may merge if the mean degree exceeds the bound by this fraction of it.
    DEGREE_MARGIN_DIVISOR = 4,
    SAMPLED_DEGREES = 256, // from which that mean is taken
    // Otherwise it can only find a light cut, and with the slower heap it looks for one in just
    // this fraction of the graph. A longer trial finds larger clusters; a full one is a third of
    // the time on a torus.
    TRIAL_DIVISOR = 4,
};

struct capped_scan {
    const struct adjacency *graph;
    capacity_t *attachment;
    capacity_t cap;
    // The scanned vertices, and behind them the queue of those that have reached the cap.
    vertex_t *order;
    vertex_t scanned, queued;
    vertex_t gives_up_at; // unless the cap has fallen by then
    bool uses_heap;
    struct bucket_queue buckets;
    struct vertex_heap heap;
};

static void drop_stale_entries(struct capped_scan *scan) {
    struct vertex_heap *heap = &scan->heap;
    const uint32_t count = heap->count;
    heap_clear(heap);
    for (uint32_t at = 0; at < count; at++) {
        const struct heap_entry entry = heap->entries[at];
        if (scan->attachment[entry.vertex] < SCANNED)
            heap_raise(heap, entry.vertex, entry.key);
    }
}

// False if nothing more is attached to the scanned vertices.
static bool queue_most_attached(struct capped_scan *scan) {
    for (uint32_t stale = 0; scan->heap.count > 0 || scan->buckets.occupied; stale++) {
        const vertex_t vertex =
            scan->uses_heap ? heap_pop(&scan->heap).vertex : buckets_pop(&scan->buckets);
        if (scan->attachment[vertex] < SCANNED) {
            scan->order[scan->queued++] = vertex;
            return true;
        }
        if (stale > scan->heap.count / STALE_RUN_DIVISOR)
            drop_stale_entries(scan);
    }
    return false;
}

// Returns the vertex's degree.
static capacity_t attach_neighbours(struct capped_scan *scan, vertex_t vertex) {
    const struct neighbour *arc = scan->graph->neighbours + scan->graph->first[vertex];
    const struct neighbour *end = scan->graph->neighbours + scan->graph->first[vertex + 1];
    capacity_t *attachment = scan->attachment, degree = 0;
    for (const capacity_t cap = scan->cap; arc < end; arc++) {
        const capacity_t before = attachment[arc->vertex], after = before + arc->capacity;
        degree += arc->capacity;
        attachment[arc->vertex] = after;
        if (before >= cap)
            continue;
        if (after >= cap)
            scan->order[scan->queued++] = arc->vertex;
        else if (scan->uses_heap)
            heap_raise(&scan->heap, arc->vertex, after);
        else
            buckets_push(&scan->buckets, arc->vertex, (unsigned)after);
    }
    return degree;
}

// Inlined by force, since gcc drops a call that only prefetches.
static ALWAYS_INLINE void prefetch_coming_lists(const struct capped_scan *scan,
                                                const vertex_t *sets) {
    if (scan->queued - scan->scanned <= 2 * PREFETCH_VERTICES)
        return;
    const struct adjacency *graph = scan->graph;
    const vertex_t *coming = scan->order + scan->scanned + PREFETCH_VERTICES;
    __builtin_prefetch(&graph->first[coming[PREFETCH_VERTICES]]);
    __builtin_prefetch(&sets[*coming]);
    const size_t begin = graph->first[*coming];
    const size_t end = MIN(graph->first[*coming + 1], begin + PREFETCH_ARCS);
    for (size_t arc = begin; arc < end; arc += ARCS_PER_LINE)
        __builtin_prefetch(&graph->neighbours[arc]);
    __builtin_prefetch(&graph->neighbours[end - 1]);
}

static void run_scan(struct capped_scan *scan, struct shrinking_graph *shrinking,
                     capacity_t margin) {
    const vertex_t vertex_count = scan->graph->vertex_count;
    capacity_t prefix_cut = 0;
    vertex_t lightest_prefix = 0;
    scan->order[scan->queued++] = 0;
    while (scan->scanned < scan->queued || queue_most_attached(scan)) {
        prefetch_coming_lists(scan, shrinking->sets);
        const vertex_t vertex = scan->order[scan->scanned++];
        const capacity_t attachment = scan->attachment[vertex];
        if (attachment >= scan->cap)
            sets_join(shrinking->sets, vertex, scan->order[scan->scanned - 2]);
        if (scan->scanned == vertex_count ||
            (scan->scanned == scan->gives_up_at && lightest_prefix == 0))
            break;
        scan->attachment[vertex] = SCANNED;
        prefix_cut += attach_neighbours(scan, vertex) - 2 * attachment;
        if (prefix_cut + margin < scan->cap) {
            scan->cap = prefix_cut + margin;
            lightest_prefix = scan->scanned;
        }
    }
    shrinking_offer(shrinking, scan->cap - margin, scan->order, lightest_prefix);
}

// The cap is the bound plus `margin`.
static enum status scan_with_margin(struct shrinking_graph *shrinking, capacity_t margin) {
    const struct adjacency *graph = &shrinking->graph;
    struct pool pool = {0};
    struct capped_scan scan = {.graph = graph, .cap = shrinking->bound + margin};
    scan.attachment = pool_zeroed(&pool, graph->vertex_count, sizeof *scan.attachment);
    scan.order = pool_array(&pool, graph->vertex_count, sizeof *scan.order);
    scan.uses_heap = scan.cap > BUCKET_RANKS;
    if (scan.uses_heap && !scan_may_merge(shrinking))
        scan.gives_up_at = graph->vertex_count / TRIAL_DIVISOR;
    if (scan.uses_heap)
        scan.heap = heap_new(&pool, graph->vertex_count);
    else
        scan.buckets = buckets_new(&pool, graph->first[graph->vertex_count] / 2);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    if (status == STATUS_OK && scan.cap > 0)
        run_scan(&scan, shrinking, margin);
    pool_release(&pool);
    return status;
}

bool scan_may_merge(const struct shrinking_graph *shrinking) {
    const struct adjacency *graph = &shrinking->graph;
    const vertex_t stride = graph->vertex_count / SAMPLED_DEGREES + 1;
    amount_t total = adjacency_degree(graph, 0), count = 1;
    for (vertex_t v = stride; v < graph->vertex_count; v += stride, count++)
        total += adjacency_degree(graph, v);
    const amount_t mean_degree = total / count;
    return mean_degree - shrinking->bound >= shrinking->bound / DEGREE_MARGIN_DIVISOR &&
           mean_degree > shrinking->bound;
}

enum status scan_for_lighter_cuts(struct shrinking_graph *shrinking) {
    return scan_with_margin(shrinking, 0);
}

enum status scan_keeping_ties(struct shrinking_graph *shrinking) {
    return scan_with_margin(shrinking, 1);
}
