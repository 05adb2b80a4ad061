#include "closure/reach.h"

static enum status condense_job(struct reach *reach) {
    const struct closure_job *job = reach->job;
    monitor_progress(job->monitor, "finding the strong components");
    TRY(condense(job->vertex_count, job->arcs, job->arc_count, &reach->graph));
    const vertex_t count = reach->graph.dag.vertex_count;
    monitor_count(job->monitor, "components", count);
    reach->origins = pool_array(&reach->pool, count, sizeof *reach->origins);
    return reach->origins ? STATUS_OK : STATUS_NO_MEMORY;
}

// Groups the numbers below `count` that `wanted` marks, or all if it is NULL.
static enum status group(struct reach *reach, const vertex_t *component, const bool *wanted,
                         size_t count, struct grouping *grouping) {
    const vertex_t group_count = reach->graph.dag.vertex_count;
    uint32_t *first = pool_zeroed(&reach->pool, (size_t)group_count + 1, sizeof *first);
    uint32_t *members = pool_array(&reach->pool, count, sizeof *members);
    if (reach->pool.failed)
        return STATUS_NO_MEMORY;
    for (size_t item = 0; item < count; item++)
        first[component[item]] += !wanted || wanted[item];
    for (vertex_t index = 0; index < group_count; index++)
        first[index + 1] += first[index];
    for (size_t item = count; item-- > 0;)
        if (!wanted || wanted[item])
            members[--first[component[item]]] = (uint32_t)item;
    *grouping = (struct grouping){first, members};
    return STATUS_OK;
}

static void start_at_sources(struct reach *reach) {
    for (vertex_t component = 0; component < reach->graph.dag.vertex_count; component++)
        if (group_size(reach->sources, component) > 0)
            reach->origins[reach->origin_count++] = component;
}

enum status reach_for_pairs(struct reach *reach) {
    const struct closure_job *job = reach->job;
    TRY(condense_job(reach));
    TRY(group(reach, reach->graph.component, job->is_source, job->vertex_count, &reach->sources));
    reach->targets = reach->sources;
    if (job->is_target != job->is_source)
        TRY(group(reach, reach->graph.component, job->is_target, job->vertex_count,
                  &reach->targets));
    start_at_sources(reach);
    return STATUS_OK;
}

enum status reach_for_queries(struct reach *reach, struct queries queries) {
    TRY(condense_job(reach));
    vertex_t *starts = pool_array(&reach->pool, queries.count, sizeof *starts);
    bool *open = pool_array(&reach->pool, queries.count, sizeof *open);
    if (reach->pool.failed)
        return STATUS_NO_MEMORY;
    for (size_t query = 0; query < queries.count; query++) {
        const vertex_t start = starts[query] = reach->graph.component[queries.pairs[query].from];
        const vertex_t end = reach->graph.component[queries.pairs[query].to];
        queries.answers[query] = start == end && reaches_itself(reach, start);
        open[query] = start < end;
    }
    TRY(group(reach, starts, open, queries.count, &reach->sources));
    start_at_sources(reach);
    return STATUS_OK;
}

enum status reach_for_reduction(struct reach *reach) {
    TRY(condense_job(reach));
    for (vertex_t component = 0; component < reach->graph.dag.vertex_count; component++)
        if (digraph_degree(&reach->graph.dag, component) > 1)
            reach->origins[reach->origin_count++] = component;
    return group(reach, reach->graph.component, NULL, reach->job->vertex_count, &reach->targets);
}

void reach_free(struct reach *reach) {
    condensation_free(&reach->graph);
    pool_release(&reach->pool);
}
