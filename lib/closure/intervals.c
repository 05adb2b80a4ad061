#include "closure/intervals.h"

struct interval_rows {
    const struct pair_ends *ends;
    struct interval_lists lists;
};

static enum status build_rows(struct interval_rows *rows, struct interval_budget budget) {
    const struct pair_ends *ends = rows->ends;
    const struct digraph *dag = &ends->graph->dag;
    bool *is_wanted = memory_zeroed(dag->vertex_count, sizeof *is_wanted);
    if (!is_wanted)
        return STATUS_NO_MEMORY;
    for (vertex_t index = 0; index < ends->origin_count; index++)
        is_wanted[ends->origins[index]] = true;
    const struct interval_request request = {dag, is_wanted, NULL, budget, ends->job->monitor};
    const enum status status = interval_lists_build(&request, &rows->lists);
    memory_free(is_wanted);
    return status;
}

static uint64_t targets_reached(const struct interval_rows *rows, vertex_t component) {
    const struct pair_ends *ends = rows->ends;
    uint64_t count = 0;
    if (reaches_itself(ends->job, ends->graph, component))
        count = member_count(ends->targets, component);
    const struct interval_list list = list_of(&rows->lists, component);
    for (const struct interval *item = list.begin; item < list.end; item++)
        count += ends->targets.first[item->end] - ends->targets.first[item->begin];
    return count;
}

enum status intervals_count(const struct closure_job *job, const struct condensation *graph,
                            uint64_t *count) {
    struct pool pool = {0};
    struct pair_ends ends;
    struct interval_rows rows = {.ends = &ends};
    enum status status = pair_ends_find(job, graph, &pool, &ends);
    if (status == STATUS_OK)
        status = build_rows(&rows, UNLIMITED_INTERVALS);
    *count = 0;
    for (vertex_t index = 0; status == STATUS_OK && index < ends.origin_count; index++) {
        const vertex_t origin = ends.origins[index];
        *count += member_count(ends.sources, origin) * targets_reached(&rows, origin);
    }
    interval_lists_free(&rows.lists);
    pool_release(&pool);
    return status;
}

static void take_interval(struct row_window *window, struct component_members targets,
                          struct interval interval) {
    window_take(window, targets.members + targets.first[interval.begin],
                targets.first[interval.end] - targets.first[interval.begin]);
}

static void fetch_row(const void *context, size_t row, struct row_window window) {
    const struct interval_rows *rows = context;
    const struct pair_ends *ends = rows->ends;
    const vertex_t component = ends->graph->component[ends->sources.members[row]];
    if (reaches_itself(ends->job, ends->graph, component))
        take_interval(&window, ends->targets, (struct interval){component, component + 1});
    const struct interval_list list = list_of(&rows->lists, component);
    for (const struct interval *item = list.begin; window.left > 0; item++)
        take_interval(&window, ends->targets, *item);
}

static enum status list_rows(const struct interval_rows *rows, struct pair_sink *sink) {
    const struct pair_ends *ends = rows->ends;
    const struct component_members sources = ends->sources;
    const size_t row_count = sources.first[ends->graph->dag.vertex_count];
    uint64_t *starts = memory_zeroed(row_count + 1, sizeof *starts);
    if (!starts)
        return STATUS_NO_MEMORY;
    for (vertex_t index = 0; index < ends->origin_count; index++) {
        const vertex_t origin = ends->origins[index];
        const uint64_t length = targets_reached(rows, origin);
        for (uint32_t row = sources.first[origin]; row < sources.first[origin + 1]; row++)
            starts[row + 1] = starts[row] + length;
    }
    const enum status status = sink->accept(
        sink, &(struct pair_rows){row_count, sources.members, starts, fetch_row, rows});
    memory_free(starts);
    return status;
}

enum status intervals_list(const struct pair_ends *ends, struct interval_budget budget,
                           struct pair_sink *sink, bool *is_listed) {
    struct interval_rows rows = {.ends = ends};
    enum status status = build_rows(&rows, budget);
    if (rows.lists.complete) {
        status = list_rows(&rows, sink);
        *is_listed = true;
    }
    interval_lists_free(&rows.lists);
    return status;
}

enum status intervals_query(const struct closure_job *job, const struct condensation *graph,
                            struct queries queries) {
    bool *is_wanted = memory_zeroed(graph->dag.vertex_count, sizeof *is_wanted);
    if (!is_wanted)
        return STATUS_NO_MEMORY;
    for (size_t query = 0; query < queries.count; query++)
        is_wanted[graph->component[queries.pairs[query].from]] = true;
    struct interval_lists lists;
    const enum status status = interval_lists_build(
        &(struct interval_request){&graph->dag, is_wanted, NULL, UNLIMITED_INTERVALS, job->monitor},
        &lists);
    for (size_t query = 0; lists.complete && query < queries.count; query++) {
        const vertex_t start = graph->component[queries.pairs[query].from];
        const vertex_t end = graph->component[queries.pairs[query].to];
        queries.answers[query] = start == end ? reaches_itself(job, graph, start)
                                              : interval_list_contains(list_of(&lists, start), end);
    }
    interval_lists_free(&lists);
    memory_free(is_wanted);
    return status;
}

// The arc must exist.
static uint32_t find_arc(const struct digraph *dag, vertex_t tail, vertex_t head) {
    uint32_t arc = dag->first[tail];
    for (uint32_t left = digraph_degree(dag, tail); left > 1; left -= left / 2)
        arc += dag->heads[arc + left / 2] <= head ? left / 2 : 0;
    return arc;
}

static void mark_first_arcs(const struct closure_job *job, const struct condensation *graph,
                            bool *implied, bool *needed) {
    for (size_t index = 0; index < job->arc_count; index++) {
        const vertex_t tail = graph->component[job->arcs[index].from];
        const vertex_t head = graph->component[job->arcs[index].to];
        needed[index] = false;
        if (tail != head) {
            const uint32_t arc = find_arc(&graph->dag, tail, head);
            needed[index] = !implied[arc];
            implied[arc] = true;
        }
    }
}

enum status intervals_reduce(const struct closure_job *job, const struct condensation *graph,
                             bool *needed) {
    const struct digraph *dag = &graph->dag;
    struct pool pool = {0};
    struct interval_lists lists = {0};
    bool *is_wanted = pool_array(&pool, dag->vertex_count, sizeof *is_wanted);
    bool *implied = pool_zeroed(&pool, digraph_arc_count(dag), sizeof *implied);
    enum status status = STATUS_NO_MEMORY;
    if (is_wanted && implied) {
        for (vertex_t component = 0; component < dag->vertex_count; component++)
            is_wanted[component] = digraph_degree(dag, component) > 1;
        status = interval_lists_build(
            &(struct interval_request){dag, is_wanted, implied, UNLIMITED_INTERVALS, job->monitor},
            &lists);
    }
    if (status == STATUS_OK)
        mark_first_arcs(job, graph, implied, needed);
    interval_lists_free(&lists);
    pool_release(&pool);
    return status;
}
