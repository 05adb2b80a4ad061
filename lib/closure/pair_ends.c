#include "closure/pair_ends.h"

enum status group_members(const struct condensation *graph, const bool *marks, struct pool *pool,
                          struct component_members *groups) {
    const vertex_t count = graph->dag.vertex_count;
    uint32_t *first = pool_zeroed(pool, (size_t)count + 1, sizeof *first);
    vertex_t *members = pool_array(pool, graph->vertex_count, sizeof *members);
    if (!first || !members)
        return STATUS_NO_MEMORY;
    count_members(graph, marks, first);
    for (vertex_t component = 0; component < count; component++)
        first[component + 1] += first[component];
    for (vertex_t vertex = graph->vertex_count; vertex-- > 0;)
        if (!marks || marks[vertex])
            members[--first[graph->component[vertex]]] = vertex;
    *groups = (struct component_members){first, members};
    return STATUS_OK;
}

enum status pair_ends_find(const struct closure_job *job, const struct condensation *graph,
                           struct pool *pool, struct pair_ends *ends) {
    *ends = (struct pair_ends){.job = job, .graph = graph};
    ends->origins = pool_array(pool, graph->dag.vertex_count, sizeof *ends->origins);
    if (!ends->origins)
        return STATUS_NO_MEMORY;
    TRY(group_members(graph, job->is_source, pool, &ends->sources));
    ends->targets = ends->sources;
    if (job->is_target != job->is_source)
        TRY(group_members(graph, job->is_target, pool, &ends->targets));
    for (vertex_t component = 0; component < graph->dag.vertex_count; component++)
        if (member_count(ends->sources, component) > 0)
            ends->origins[ends->origin_count++] = component;
    return STATUS_OK;
}
