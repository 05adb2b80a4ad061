// The fewest arcs that keep a component strongly connected are NP-hard to find. A depth-first tree
// lets its root reach all, and each subtree that has no way out yet gets its arc to the earliest
// vertex, so that all reach the root. That is at most 2(k-1) arcs for k vertices, in linear time.
#include "closure/needed_arcs.h"

#include "base/memory.h"
#include "base/union_find.h"

struct thinning_visit {
    uint32_t number; // in preorder from 1; 0 before the visit
    vertex_t parent;
    uint32_t next; // its place in the adjacency array
    // The least numbers that arcs from its subtree lead to: any arc, and one that is marked.
    uint32_t lowest, lowest_marked;
    uint32_t lowest_arc;
};

struct arc_thinning {
    const struct closure_job *job;
    const vertex_t *component;
    struct digraph graph; // the arcs within components; its heads are their indexes in the job
    struct thinning_visit *visits;
    uint32_t visit_count;
    bool *needed;
};

static void enter(struct arc_thinning *thinning, vertex_t vertex, vertex_t parent) {
    const uint32_t number = ++thinning->visit_count;
    thinning->visits[vertex] =
        (struct thinning_visit){number, parent, thinning->graph.first[vertex], number, number, 0};
}

static void offer_way_out(struct thinning_visit *visit, uint32_t number, uint32_t arc) {
    if (number < visit->lowest) {
        visit->lowest = number;
        visit->lowest_arc = arc;
    }
}

static void leave(struct arc_thinning *thinning, struct thinning_visit *visit) {
    if (visit->lowest_marked == visit->number) {
        thinning->needed[visit->lowest_arc] = true;
        visit->lowest_marked = visit->lowest;
    }
    struct thinning_visit *parent = &thinning->visits[visit->parent];
    offer_way_out(parent, visit->lowest, visit->lowest_arc);
    parent->lowest_marked = MIN(parent->lowest_marked, visit->lowest_marked);
}

static void mark_component(struct arc_thinning *thinning, vertex_t root) {
    enter(thinning, root, NO_VERTEX);
    for (vertex_t vertex = root;;) {
        struct thinning_visit *visit = &thinning->visits[vertex];
        if (visit->next == thinning->graph.first[vertex + 1]) {
            if (vertex == root)
                return;
            leave(thinning, visit);
            vertex = visit->parent;
            continue;
        }
        const uint32_t arc = thinning->graph.heads[visit->next++];
        const struct vertex_pair ends = thinning->job->arcs[arc];
        if (thinning->visits[ends.to].number != 0) {
            offer_way_out(visit, thinning->visits[ends.to].number, arc);
        } else {
            thinning->needed[arc] = true;
            enter(thinning, ends.to, vertex);
            vertex = ends.to;
        }
    }
}

// Marks a loop at each vertex that does not reach itself otherwise.
static void mark_loops(const struct closure_job *job, bool *is_on_cycle, bool *needed) {
    for (size_t arc = 0; arc < job->arc_count && !job->reflexive; arc++) {
        const struct vertex_pair ends = job->arcs[arc];
        if (ends.from == ends.to && !is_on_cycle[ends.from])
            needed[arc] = is_on_cycle[ends.from] = true;
    }
}

static enum status thin(struct arc_thinning *thinning, struct vertex_pair *inner,
                        bool *is_on_cycle) {
    const struct closure_job *job = thinning->job;
    size_t inner_count = 0;
    for (uint32_t arc = 0; arc < job->arc_count; arc++) {
        const struct vertex_pair ends = job->arcs[arc];
        if (ends.from != ends.to &&
            thinning->component[ends.from] == thinning->component[ends.to]) {
            inner[inner_count++] = (struct vertex_pair){ends.from, arc};
            is_on_cycle[ends.from] = true;
        }
    }
    TRY(digraph_build(job->vertex_count, inner, inner_count, &thinning->graph));
    for (vertex_t vertex = 0; vertex < job->vertex_count; vertex++)
        if (is_on_cycle[vertex] && thinning->visits[vertex].number == 0)
            mark_component(thinning, vertex);
    mark_loops(job, is_on_cycle, thinning->needed);
    return STATUS_OK;
}

enum status mark_inner_arcs(const struct closure_job *job, const struct condensation *graph,
                            bool *needed) {
    if (!graph->has_cycles)
        return STATUS_OK;
    if (job->arc_count > UINT32_MAX)
        return STATUS_TOO_LARGE;
    struct pool pool = {0};
    struct arc_thinning thinning = {.job = job, .component = graph->component};
    thinning.needed = needed;
    thinning.visits = pool_zeroed(&pool, job->vertex_count, sizeof *thinning.visits);
    struct vertex_pair *inner = pool_array(&pool, job->arc_count, sizeof *inner);
    bool *is_on_cycle = pool_zeroed(&pool, job->vertex_count, sizeof *is_on_cycle);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : thin(&thinning, inner, is_on_cycle);
    digraph_free(&thinning.graph);
    pool_release(&pool);
    return status;
}

enum status mark_needed_edges(const struct closure_job *job, bool *needed) {
    struct pool pool = {0};
    vertex_t *sets = pool_array(&pool, job->vertex_count, sizeof *sets);
    bool *is_on_cycle = pool_zeroed(&pool, job->vertex_count, sizeof *is_on_cycle);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    if (status == STATUS_OK) {
        sets_reset(sets, job->vertex_count);
        for (size_t edge = 0; edge < job->arc_count; edge++) {
            const struct vertex_pair ends = job->arcs[edge];
            if (sets_join(sets, ends.from, ends.to))
                needed[edge] = is_on_cycle[ends.from] = is_on_cycle[ends.to] = true;
        }
        mark_loops(job, is_on_cycle, needed);
    }
    pool_release(&pool);
    return status;
}
