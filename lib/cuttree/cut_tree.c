#include "cuttree/cut_tree.h"

#include "base/memory.h"
#include "cuttree/cut_tree_methods.h"

#include <inttypes.h>

enum {
    PROGRESS_STEPS = 1000
};

void job_count_flows(struct tree_job *job, uint64_t flows, uint64_t vertices) {
    atomic_fetch_add_explicit(&job->flows, flows, memory_order_relaxed);
    atomic_fetch_add_explicit(&job->flow_vertices, flows * vertices, memory_order_relaxed);
}

void job_show_cuts(const struct tree_job *job, uint64_t cuts) {
    const uint64_t total = job->tree->edge_count, done = job->cuts + cuts;
    monitor_progress(job->monitor, "%" PRIu64 " of %" PRIu64 " cuts", MIN(done, total), total);
}

void job_count_cuts(struct tree_job *job, uint64_t cuts) {
    const uint64_t before = atomic_fetch_add_explicit(&job->cuts, cuts, memory_order_relaxed);
    // The first cuts take longest, so each of them is shown.
    const uint64_t step = before < PROGRESS_STEPS ? 1 : job->tree->edge_count / PROGRESS_STEPS + 1;
    if ((before + cuts) / step > before / step)
        job_show_cuts(job, 0);
}

static tree_method *choose(const struct network *network, enum cut_tree_method method) {
    switch (method) {
    case CUT_TREE_GOMORY_HU:
        return BY_WIDTH(network, tree_by_gomory_hu);
    case CUT_TREE_GUSFIELD:
        return BY_WIDTH(network, tree_by_gusfield);
    case CUT_TREE_ADJACENCY:
        return BY_WIDTH(network, tree_by_adjacency);
    case CUT_TREE_COMPONENTS:
        return BY_WIDTH(network, tree_by_components);
    case CUT_TREE_GRAU:
        return BY_WIDTH(network, tree_by_grau);
    default:
        return BY_WIDTH(network, tree_by_ordered_cuts);
    }
}

static void record_statistics(const struct tree_job *job) {
    const uint64_t flows = job->flows, edges = job->tree->edge_count;
    monitor_count(job->monitor, "flows", flows);
    monitor_count(job->monitor, "cuts_saved", edges > flows ? edges - flows : 0);
    monitor_record(job->monitor, "mean_contracted_vertices", "%.1f",
                   flows > 0 ? (double)job->flow_vertices / (double)flows : 0.0);
}

static enum status run(const struct network *network, enum cut_tree_method method,
                       struct tree_job *job) {
    struct cut_tree *tree = job->tree;
    tree->vertex_count = network->vertex_count;
    tree->edge_count = network->vertex_count > 0 ? network->vertex_count - 1 : 0;
    tree->ends = memory_array(tree->edge_count, sizeof *tree->ends);
    tree->weights = memory_array(tree->edge_count, sizeof *tree->weights);
    enum status status = tree->ends && tree->weights ? STATUS_OK : STATUS_NO_MEMORY;
    if (status == STATUS_OK && tree->edge_count > 0)
        status = choose(network, method)(network, job);
    if (status == STATUS_OK)
        record_statistics(job);
    else
        cut_tree_free(tree);
    return status;
}

enum status cut_tree_build(const struct network *network, enum cut_tree_method method,
                           const struct monitor *monitor, struct cut_tree *tree) {
    return run(network, method, &(struct tree_job){.tree = tree, .monitor = monitor});
}

enum status cut_tree_replace(struct network *network, enum cut_tree_method method,
                             const struct monitor *monitor, struct cut_tree *tree) {
    struct tree_job job = {.tree = tree, .monitor = monitor, .spare = network};
    const enum status status = run(network, method, &job);
    network_free(network);
    return status;
}

void cut_tree_free(struct cut_tree *tree) {
    memory_free(tree->ends);
    memory_free(tree->weights);
    *tree = (struct cut_tree){0};
}
