// The default method: contraction while it is quick, then flows.
//
// A round offers the cuts that it meets, and merges vertices that no lighter cut needs to separate.
// It costs O(m log n) at most, and is only repeated after halving the vertices. Rounds stall where
// the minimum cut is close to most degrees (tori, expanders, dense graphs), and there a vertex's
// flow finds its deficit nearby. Flows are dear where a light cut lies far off; but then they lower
// the bound, and hand back to contraction.
#include "base/memory.h"
#include "cut/exact/capped_scan.h"
#include "cut/exact/flows.h"
#include "cut/exact/heavy_edges.h"
#include "cut/exact/padberg_rinaldi.h"
#include "cut/min_cut.h"
#include "graph/capacity.h"

struct effort {
    uint64_t rounds;
    uint64_t flow_passes; // how many times over the next flows may search the graph
    struct flow_tally tally;
};

static bool is_solved(const struct reduction *reduction) {
    return reduction->bound == 0 || reduction->graph.vertex_count < 2;
}

static bool would_halve(const struct reduction *reduction) {
    return reduction_set_count(reduction) <= reduction->graph.vertex_count / 2;
}

// Tries the tests from the cheapest up, until they have found enough.
static enum status find_merges(struct reduction *reduction) {
    capacity_t *degree = memory_array(reduction->graph.vertex_count, sizeof *degree);
    if (!degree)
        return STATUS_NO_MEMORY;
    test_degrees(reduction, degree);
    enum status status = would_halve(reduction) || !scan_may_merge(reduction)
                             ? STATUS_OK
                             : scan_for_lighter_cuts(reduction);
    if (status == STATUS_OK && !would_halve(reduction))
        status = test_triangles(reduction, degree);
    memory_free(degree);
    return status;
}

static enum status reduce(struct reduction *reduction, const struct monitor *monitor,
                          struct effort *effort) {
    while (!is_solved(reduction)) {
        monitor_progress(monitor, "%u vertices left", reduction->graph.vertex_count);
        effort->rounds++;
        TRY(find_merges(reduction));
        bool finished = reduction->bound == 0;
        if (!finished && !would_halve(reduction)) {
            const uint64_t arcs = reduction->graph.first[reduction->graph.vertex_count];
            TRY(reduce_by_flows(reduction, effort->flow_passes * arcs, monitor, &effort->tally,
                                &finished));
            effort->flow_passes *= 2;
        }
        if (finished)
            break;
        TRY(reduction_contract(reduction));
    }
    return STATUS_OK;
}

enum status WIDTH_NAME(cut_by_contraction)(const struct network *network,
                                           const struct cut_options *options, struct cut *cut) {
    struct reduction reduction;
    struct effort effort = {.flow_passes = 1};
    enum status status = reduction_open(&reduction, network->vertex_count, cut->side);
    if (status == STATUS_OK)
        status = load_without_heavy_edges(&reduction, network);
    if (options->expendable)
        network_free(options->expendable);
    if (status == STATUS_OK)
        status = reduce(&reduction, options->monitor, &effort);
    cut->value = reduction.bound;
    reduction_close(&reduction);
    monitor_count(options->monitor, "rounds", effort.rounds);
    monitor_count(options->monitor, "flows", effort.tally.flows);
    monitor_count(options->monitor, "arcs_searched", effort.tally.arcs_searched);
    return status;
}
