// Boruvka's algorithm (1926): the lightest edge at any vertex is in the forest, so contract them
// all and repeat. Each phase halves the vertices at least: O(m log n), and 37 bytes an edge.
#include "forest/methods/forest_methods.h"
#include "forest/methods/minor.h"

static enum status mark_by_phases(const struct forest_job *job, bool *chosen) {
    struct minor minor;
    enum status status = minor_create(&minor, job->vertex_count, job->edges, job->count, NULL);
    unsigned phases = 0;
    while (status == STATUS_OK && minor.count > 0) {
        monitor_progress(job->monitor, "phase %u, %zu edges", ++phases, minor.count);
        status = boruvka_phase(&minor, chosen);
    }
    monitor_count(job->monitor, "phases", phases);
    minor_free(&minor);
    return status;
}

enum status boruvka_forest(struct forest_job *job) {
    return keep_marked_edges(job, mark_by_phases);
}
