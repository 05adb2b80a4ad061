// The spanning-forest methods, which all find the same forest: the least by key and position.
#ifndef EDGEKIT_FOREST_METHODS_FOREST_METHODS_H
#define EDGEKIT_FOREST_METHODS_FOREST_METHODS_H

#include "base/monitor.h"
#include "forest/keyed_edges.h"

// A method replaces the edges, among which is no loop, by those of the forest, lightest first. The
// array holds `capacity` edges, and what lies beyond `count` is scratch.
struct forest_job {
    struct keyed *edges;
    size_t count, capacity;
    vertex_t vertex_count;
    uint64_t seed;
    const struct monitor *monitor;
};

enum status filter_kruskal_forest(struct forest_job *job);
enum status local_boruvka_forest(struct forest_job *job);
enum status kkt_forest(struct forest_job *job);
enum status boruvka_forest(struct forest_job *job);
enum status kruskal_forest(struct forest_job *job);
enum status prim_forest(struct forest_job *job);

// Whether local_boruvka_forest is likely to be the quickest, judged from a sample.
enum status edges_are_local(const struct forest_job *job, bool *local);

// Sorts the job's edges, in the rest of their array if they fit.
enum status sort_job_edges(struct forest_job *job);

// For methods that find the forest's edges in no order: `mark` sets their entries in `chosen`.
typedef enum status forest_marker(const struct forest_job *job, bool *chosen);
enum status keep_marked_edges(struct forest_job *job, forest_marker *mark);

#endif
