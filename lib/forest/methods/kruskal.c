// Kruskal's algorithm (1956): sort all edges, and keep each that joins two trees. Such an edge is
// the lightest that leaves either tree. A radix sort and O(m) steps on disjoint sets; 32 bytes an
// edge.
#include "forest/methods/forest_methods.h"
#include "forest/trees.h"

enum status kruskal_forest(struct forest_job *job) {
    monitor_progress(job->monitor, "sorting %zu edges", job->count);
    TRY(sort_job_edges(job));
    monitor_progress(job->monitor, "scanning %zu edges", job->count);
    struct trees trees;
    TRY(trees_create(&trees, job->vertex_count));
    job->count = trees_join_along(&trees, job->edges, job->count);
    trees_free(&trees);
    return STATUS_OK;
}
