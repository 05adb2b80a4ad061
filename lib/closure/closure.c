// Chooses the direction to work in and the method. All but Schnorr's first contract the strong
// components. `auto` then counts, answers and reduces by the sweeps of sweeps/, which never hold
// the closure. A listing costs at least its output, and there interval lists can be far quicker
// than sweeps or far slower. Only trying tells which, so `auto` gives them a fraction of what the
// sweeps could cost. Both list the same pairs in the same order.
#include "closure/closure.h"

#include "closure/depth_first_order.h"
#include "closure/intervals.h"
#include "closure/needed_arcs.h"
#include "closure/reduction.h"
#include "closure/schnorr/schnorr.h"
#include "closure/sweeps/block_rows.h"
#include "closure/sweeps/pair_count.h"
#include "closure/sweeps/questions.h"
#include "closure/sweeps/sweep.h"

enum {
    // A sweep passes over half of the condensation on average, and moving an interval costs about
    // half of what an arc of a sweep does: so a trial that fails adds an eighth at most.
    SWEPT_PER_INTERVAL_STEP = 8,
    // A trial holds this many intervals for each component and arc, and the spare ones (256 MB),
    // but takes no more than a quarter of the memory.
    INTERVALS_PER_ARC = 4,
    SPARE_INTERVALS = 1 << 25,
    INTERVAL_MEMORY_SHARE = 4,
};

// A job, turned round if that leaves it fewer sources.
struct oriented_job {
    struct closure_job job;
    struct vertex_pair *reversed_arcs; // NULL unless it was
};

static size_t marked_count(const bool *marks, vertex_t vertex_count) {
    size_t count = marks ? 0 : vertex_count;
    for (vertex_t vertex = 0; marks && vertex < vertex_count; vertex++)
        count += marks[vertex];
    return count;
}

static enum status orient(const struct closure_job *job, struct oriented_job *oriented) {
    *oriented = (struct oriented_job){*job, NULL};
    if (marked_count(job->is_source, job->vertex_count) <=
        marked_count(job->is_target, job->vertex_count))
        return STATUS_OK;
    struct vertex_pair *arcs = memory_array(job->arc_count, sizeof *arcs);
    if (!arcs)
        return STATUS_NO_MEMORY;
    for (size_t arc = 0; arc < job->arc_count; arc++)
        arcs[arc] = (struct vertex_pair){job->arcs[arc].to, job->arcs[arc].from};
    oriented->job.arcs = oriented->reversed_arcs = arcs;
    oriented->job.is_source = job->is_target;
    oriented->job.is_target = job->is_source;
    return STATUS_OK;
}

static enum arc_direction direction_for(const struct closure_job *job) {
    const bool is_symmetric = !job->is_source && !job->is_target;
    return job->method == CLOSURE_AUTO && is_symmetric ? ARCS_EITHER_WAY : ARCS_AS_GIVEN;
}

static enum status count_pairs(const struct closure_job *job, struct condensation *graph,
                               uint64_t *count) {
    if (job->method == CLOSURE_SCHNORR)
        return schnorr_count(job, count);
    TRY(condense(job, direction_for(job), graph));
    if (job->method != CLOSURE_INTERVALS)
        return count_by_sweeps(job, graph, count);
    TRY(renumber_depth_first(graph));
    return intervals_count(job, graph, count);
}

enum status closure_count(const struct closure_job *job, uint64_t *count) {
    struct oriented_job oriented;
    TRY(orient(job, &oriented));
    struct condensation graph = {0};
    const enum status status = count_pairs(&oriented.job, &graph, count);
    condensation_free(&graph);
    memory_free(oriented.reversed_arcs);
    return status;
}

static struct interval_budget trial_budget(const struct pair_ends *ends) {
    const struct digraph *dag = &ends->graph->dag;
    const size_t size = (size_t)dag->vertex_count + digraph_arc_count(dag);
    return (struct interval_budget){
        divide_up(ends->origin_count, BIT_LANES) * size / SWEPT_PER_INTERVAL_STEP,
        MIN(INTERVALS_PER_ARC * size + SPARE_INTERVALS,
            memory_limit() / INTERVAL_MEMORY_SHARE / sizeof(struct interval))};
}

static enum status list_pairs(const struct closure_job *job, struct condensation *graph,
                              struct pool *pool, struct pair_sink *sink) {
    if (job->method == CLOSURE_SCHNORR)
        return schnorr_list(job, sink);
    struct pair_ends ends;
    TRY(condense(job, ARCS_AS_GIVEN, graph));
    TRY(renumber_depth_first(graph));
    TRY(pair_ends_find(job, graph, pool, &ends));
    const struct interval_budget budget =
        job->method == CLOSURE_AUTO ? trial_budget(&ends) : UNLIMITED_INTERVALS;
    bool is_listed = false;
    if (job->method != CLOSURE_BITSETS && budget.steps >= digraph_arc_count(&graph->dag))
        TRY(intervals_list(&ends, budget, sink, &is_listed));
    return is_listed ? STATUS_OK : list_by_sweeps(&ends, sink);
}

enum status closure_list(const struct closure_job *job, struct pair_sink *sink) {
    struct oriented_job oriented;
    TRY(orient(job, &oriented));
    sink->owner_is_target = oriented.reversed_arcs != NULL;
    struct condensation graph = {0};
    struct pool pool = {0};
    const enum status status = list_pairs(&oriented.job, &graph, &pool, sink);
    pool_release(&pool);
    condensation_free(&graph);
    memory_free(oriented.reversed_arcs);
    return status;
}

static enum status answer_queries(const struct closure_job *job, struct condensation *graph,
                                  struct queries queries) {
    if (job->method == CLOSURE_SCHNORR)
        return schnorr_query(job, queries);
    TRY(condense(job, direction_for(job), graph));
    if (job->method != CLOSURE_INTERVALS)
        return query_by_sweeps(job, graph, queries);
    TRY(renumber_depth_first(graph));
    return intervals_query(job, graph, queries);
}

enum status closure_query(const struct closure_job *job, struct queries queries) {
    struct condensation graph = {0};
    const enum status status = answer_queries(job, &graph, queries);
    condensation_free(&graph);
    return status;
}

// Sets `needed` for the arcs between components that the reduction keeps, and clears it for all
// others. Uses up the condensation's arcs.
static enum status mark_outer_arcs(const struct closure_job *job, struct condensation *graph,
                                   bool *needed) {
    TRY(condense(job, direction_for(job), graph));
    if (job->method != CLOSURE_INTERVALS)
        return reduce_by_sweeps(job, graph, needed);
    TRY(renumber_depth_first(graph));
    return intervals_reduce(job, graph, needed);
}

enum status closure_reduce(const struct closure_job *job, struct vertex_pair *reduced,
                           size_t *reduced_count) {
    struct condensation graph = {0};
    bool *needed = memory_array(job->arc_count, sizeof *needed);
    enum status status = needed ? mark_outer_arcs(job, &graph, needed) : STATUS_NO_MEMORY;
    if (status == STATUS_OK)
        status = collect_reduction(job, &graph, needed, reduced, reduced_count);
    memory_free(needed);
    condensation_free(&graph);
    return status;
}

enum status closure_mark_needed(const struct closure_job *job, bool *needed) {
    struct condensation graph = {0};
    enum status status = mark_outer_arcs(job, &graph, needed);
    if (status == STATUS_OK)
        status = mark_inner_arcs(job, &graph, needed);
    condensation_free(&graph);
    return status;
}
