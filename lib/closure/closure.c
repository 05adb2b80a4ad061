// Chooses the direction to work in and the method. Intervals can be far quicker than bit sets or
// far slower, and only trying tells which, so `auto` gives them a fraction of what the bit sets
// could cost. Both give the same answers in the same order.
#include "closure/closure.h"

#include "closure/bitsets.h"
#include "closure/intervals.h"
#include "closure/reduction.h"
#include "closure/schnorr.h"

enum {
    // A block passes over half of the condensation on average, and a step costs about what an arc
    // of a sweep does: so the trial adds an eighth at most.
    SWEPT_PER_INTERVAL_STEP = 16,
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

// Leaves the intervals incomplete where bit sets should do the work.
static enum status try_intervals(const struct reach *reach, bool *implied,
                                 struct intervals *intervals) {
    if (reach->job->method == CLOSURE_BITSETS)
        return STATUS_OK;
    struct interval_budget budget = {UINT64_MAX, SIZE_MAX};
    if (reach->job->method == CLOSURE_AUTO) {
        const size_t arc_count = digraph_arc_count(&reach->graph.dag);
        const size_t size = reach->graph.dag.vertex_count + arc_count;
        budget.steps = divide_up(reach->origin_count, LANES) * size / SWEPT_PER_INTERVAL_STEP;
        budget.items = MIN(INTERVALS_PER_ARC * size + SPARE_INTERVALS,
                           memory_limit() / INTERVAL_MEMORY_SHARE / sizeof(struct interval));
        if (budget.steps < arc_count)
            return STATUS_OK;
    }
    return intervals_build(reach, budget, implied, intervals);
}

// The state of the methods that work on strong components.
struct work {
    struct reach reach;
    struct intervals intervals;
};

static enum status finish(struct work *work, enum status status) {
    intervals_free(&work->intervals);
    reach_free(&work->reach);
    return status;
}

static enum status count_pairs(struct work *work, uint64_t *count) {
    if (work->reach.job->method == CLOSURE_SCHNORR)
        return schnorr_count(work->reach.job, count);
    TRY(reach_for_pairs(&work->reach));
    TRY(try_intervals(&work->reach, NULL, &work->intervals));
    if (!work->intervals.complete)
        return bitsets_count(&work->reach, count);
    *count = intervals_count(&work->reach, &work->intervals);
    return STATUS_OK;
}

enum status closure_count(const struct closure_job *job, uint64_t *count) {
    struct oriented_job oriented;
    TRY(orient(job, &oriented));
    struct work work = {.reach.job = &oriented.job};
    const enum status status = finish(&work, count_pairs(&work, count));
    memory_free(oriented.reversed_arcs);
    return status;
}

static enum status list_pairs(struct work *work, struct pair_sink *sink) {
    if (work->reach.job->method == CLOSURE_SCHNORR)
        return schnorr_list(work->reach.job, sink);
    TRY(reach_for_pairs(&work->reach));
    TRY(try_intervals(&work->reach, NULL, &work->intervals));
    return work->intervals.complete ? intervals_list(&work->reach, &work->intervals, sink)
                                    : bitsets_list(&work->reach, sink);
}

enum status closure_list(const struct closure_job *job, struct pair_sink *sink) {
    struct oriented_job oriented;
    TRY(orient(job, &oriented));
    sink->owner_is_target = oriented.reversed_arcs != NULL;
    struct work work = {.reach.job = &oriented.job};
    const enum status status = finish(&work, list_pairs(&work, sink));
    memory_free(oriented.reversed_arcs);
    return status;
}

static enum status answer_queries(struct work *work, struct queries queries) {
    if (work->reach.job->method == CLOSURE_SCHNORR)
        return schnorr_query(work->reach.job, queries);
    TRY(reach_for_queries(&work->reach, queries));
    TRY(try_intervals(&work->reach, NULL, &work->intervals));
    if (!work->intervals.complete)
        return bitsets_query(&work->reach, queries);
    intervals_query(&work->reach, &work->intervals, queries);
    return STATUS_OK;
}

enum status closure_query(const struct closure_job *job, struct queries queries) {
    struct work work = {.reach.job = job};
    return finish(&work, answer_queries(&work, queries));
}

static enum status reduce(struct work *work, struct vertex_pair *reduced, size_t *reduced_count) {
    struct reach *reach = &work->reach;
    TRY(reach_for_reduction(reach));
    bool *implied =
        pool_zeroed(&reach->pool, digraph_arc_count(&reach->graph.dag), sizeof *implied);
    if (!implied)
        return STATUS_NO_MEMORY;
    TRY(try_intervals(reach, implied, &work->intervals));
    if (!work->intervals.complete)
        TRY(bitsets_find_implied(reach, implied));
    *reduced_count = collect_reduction(reach, implied, reduced);
    return STATUS_OK;
}

enum status closure_reduce(const struct closure_job *job, struct vertex_pair *reduced,
                           size_t *reduced_count) {
    struct work work = {.reach.job = job};
    return finish(&work, reduce(&work, reduced, reduced_count));
}
