#include "base/memory.h"
#include "base/union_find.h"
#include "forest/forest_methods.h"

size_t join_trees_along(vertex_t *trees, struct keyed *edges, size_t count) {
    size_t joined = 0;
    for (size_t at = 0; at < count; at++) {
        prefetch_ends(edges, at, count, trees, sizeof *trees);
        if (sets_join(trees, edge_from(edges[at]), edge_to(edges[at])))
            edges[joined++] = edges[at];
    }
    return joined;
}

enum status kruskal_forest(struct forest_job *job) {
    monitor_progress(job->monitor, "sorting %zu edges", job->count);
    TRY(sort_job_edges(job));
    monitor_progress(job->monitor, "scanning %zu edges", job->count);
    vertex_t *trees = memory_array(job->vertex_count, sizeof *trees);
    if (!trees)
        return STATUS_NO_MEMORY;
    sets_reset(trees, job->vertex_count);
    job->count = join_trees_along(trees, job->edges, job->count);
    memory_free(trees);
    return STATUS_OK;
}
