// Between strong components these are the arcs of the transitive reduction. Within one, the fewest
// arcs are NP-hard to find. A depth-first tree lets its root reach all, and each subtree that has
// no way out yet gets its arc to the earliest vertex, so that all reach the root. That is linear.
#include "closure/needed_arcs.h"

#include "base/memory.h"
#include "base/union_find.h"
#include "graph/strong_components.h"

struct visit {
    uint32_t number; // in preorder from 1; 0 before the visit
    vertex_t parent;
    uint32_t next; // its place in the adjacency array
    // The least numbers that arcs from its subtree lead to: any arc, and one that is marked.
    uint32_t lowest, lowest_marked;
    uint32_t lowest_arc;
};

struct thinning {
    const struct closure_job *job;
    struct digraph graph;
    vertex_t *component;
    struct vertex_pair *scratch; // as many as there are arcs
    struct visit *visits;
    uint32_t visit_count;
    bool *needed;
};

static bool is_inner(const struct thinning *thinning, struct vertex_pair ends) {
    return thinning->component[ends.from] == thinning->component[ends.to];
}

// The reduction lists the arcs between components in the order of the input.
static enum status mark_outer_arcs(struct thinning *thinning) {
    const struct closure_job *job = thinning->job;
    size_t count, arc = 0;
    TRY(closure_reduce(job, thinning->scratch, &count));
    for (const struct vertex_pair *ends = thinning->scratch; ends < thinning->scratch + count;
         ends++) {
        if (is_inner(thinning, *ends))
            continue;
        while (job->arcs[arc].from != ends->from || job->arcs[arc].to != ends->to)
            arc++;
        thinning->needed[arc] = true;
    }
    return STATUS_OK;
}

static void enter(struct thinning *thinning, vertex_t vertex, vertex_t parent) {
    const uint32_t number = ++thinning->visit_count;
    thinning->visits[vertex] =
        (struct visit){number, parent, thinning->graph.first[vertex], number, number, 0};
}

static void offer_way_out(struct visit *visit, uint32_t number, uint32_t arc) {
    if (number < visit->lowest) {
        visit->lowest = number;
        visit->lowest_arc = arc;
    }
}

static void leave(struct thinning *thinning, struct visit *visit) {
    if (visit->lowest_marked == visit->number) {
        thinning->needed[visit->lowest_arc] = true;
        visit->lowest_marked = visit->lowest;
    }
    struct visit *parent = &thinning->visits[visit->parent];
    offer_way_out(parent, visit->lowest, visit->lowest_arc);
    parent->lowest_marked = MIN(parent->lowest_marked, visit->lowest_marked);
}

static void mark_component(struct thinning *thinning, vertex_t root) {
    enter(thinning, root, NO_VERTEX);
    for (vertex_t vertex = root;;) {
        struct visit *visit = &thinning->visits[vertex];
        if (visit->next == thinning->graph.first[vertex + 1]) {
            if (vertex == root)
                return;
            leave(thinning, visit);
            vertex = visit->parent;
            continue;
        }
        const uint32_t arc = thinning->graph.heads[visit->next++];
        const struct vertex_pair ends = thinning->job->arcs[arc];
        if (!is_inner(thinning, ends))
            continue;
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

static enum status thin(struct thinning *thinning, bool *is_on_cycle) {
    const struct closure_job *job = thinning->job;
    vertex_t component_count;
    TRY(digraph_build(job->vertex_count, job->arcs, job->arc_count, &thinning->graph));
    TRY(strong_components(&thinning->graph, thinning->component, &component_count));
    digraph_free(&thinning->graph);
    TRY(mark_outer_arcs(thinning));
    // The search needs to know which arc it follows, so this graph's heads are arcs' numbers.
    for (uint32_t arc = 0; arc < job->arc_count; arc++) {
        const struct vertex_pair ends = job->arcs[arc];
        thinning->scratch[arc] = (struct vertex_pair){ends.from, arc};
        is_on_cycle[ends.from] |= ends.from != ends.to && is_inner(thinning, ends);
    }
    TRY(digraph_build(job->vertex_count, thinning->scratch, job->arc_count, &thinning->graph));
    for (vertex_t vertex = 0; vertex < job->vertex_count; vertex++)
        if (thinning->visits[vertex].number == 0)
            mark_component(thinning, vertex);
    mark_loops(job, is_on_cycle, thinning->needed);
    return STATUS_OK;
}

enum status mark_needed_arcs(const struct closure_job *job, bool *needed) {
    struct pool pool = {0};
    struct thinning thinning = {.job = job};
    thinning.needed = needed;
    thinning.component = pool_array(&pool, job->vertex_count, sizeof *thinning.component);
    thinning.scratch = pool_array(&pool, job->arc_count, sizeof *thinning.scratch);
    thinning.visits = pool_zeroed(&pool, job->vertex_count, sizeof *thinning.visits);
    bool *is_on_cycle = pool_zeroed(&pool, job->vertex_count, sizeof *is_on_cycle);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : thin(&thinning, is_on_cycle);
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
