#include "forest/methods/forest_methods.h"

#include "base/memory.h"

struct marked_edges {
    struct keyed *edges;
    const bool *chosen;
};

static size_t keep_chosen(const void *context, size_t begin, size_t end) {
    const struct marked_edges marked = *(const struct marked_edges *)context;
    size_t kept = begin;
    for (size_t at = begin; at < end; at++) {
        marked.edges[kept] = marked.edges[at];
        kept += marked.chosen[at];
    }
    return kept - begin;
}

enum status sort_job_edges(struct forest_job *job) {
    if (job->count == 0 || job->capacity < 2 * job->count)
        return sort_keyed(job->edges, job->count);
    sort_keyed_using(job->edges, job->count, job->edges + job->count);
    return STATUS_OK;
}

enum status keep_marked_edges(struct forest_job *job, forest_marker *mark) {
    bool *chosen = memory_zeroed(job->count, sizeof *chosen);
    const enum status status = chosen ? mark(job, chosen) : STATUS_NO_MEMORY;
    if (status == STATUS_OK)
        job->count = filter_edges(job->edges, NULL, job->count, keep_chosen,
                                  &(struct marked_edges){job->edges, chosen});
    memory_free(chosen);
    return status == STATUS_OK ? sort_job_edges(job) : status;
}
