// The default method: contraction while it is quick, then flows.
//
// A round offers the cuts that it meets, and merges vertices that no lighter cut needs to separate
// (padberg_rinaldi.h, capped_scan.h). It costs O(m log n) at most, and is only repeated after
// halving the vertices. Rounds stall where the minimum cut is close to most degrees (tori,
// expanders, mixtures of tours). There a sink grows from one vertex, and each next vertex either
// has half its degree attached to it or sends it a local flow (flows.h). Flows are dear where a
// light cut lies far off; but then they lower the bound, and hand back to contraction.
#include "base/memory.h"
#include "cut/exact/capped_scan.h"
#include "cut/exact/first_contraction.h"
#include "cut/exact/flows.h"
#include "cut/exact/padberg_rinaldi.h"
#include "cut/min_cut.h"
#include "graph/capacities/capacity.h"

struct contraction_effort {
    uint64_t rounds;
    uint64_t flow_passes; // how many times over the next flows may search the graph
    struct flow_tally tally;
};

static bool is_solved(const struct shrinking_graph *shrinking) {
    return shrinking->bound == 0 || shrinking->graph.vertex_count < 2;
}

static bool would_halve(const struct shrinking_graph *shrinking) {
    return shrinking_set_count(shrinking) <= shrinking->graph.vertex_count / 2;
}

// Tries the tests from the cheapest up, until they have found enough.
static enum status find_merges(struct shrinking_graph *shrinking) {
    capacity_t *degree = memory_array(shrinking->graph.vertex_count, sizeof *degree);
    if (!degree)
        return STATUS_NO_MEMORY;
    test_degrees(shrinking, degree);
    enum status status = would_halve(shrinking) ? STATUS_OK : scan_for_lighter_cuts(shrinking);
    if (status == STATUS_OK && !would_halve(shrinking))
        status = test_triangles(shrinking, degree);
    memory_free(degree);
    return status;
}

static enum status reduce(struct shrinking_graph *shrinking, const struct monitor *monitor,
                          struct contraction_effort *effort) {
    while (!is_solved(shrinking)) {
        monitor_progress(monitor, "%u vertices left", shrinking->graph.vertex_count);
        effort->rounds++;
        TRY(find_merges(shrinking));
        bool finished = shrinking->bound == 0;
        if (!finished && !would_halve(shrinking)) {
            const uint64_t arcs = shrinking->graph.first[shrinking->graph.vertex_count];
            TRY(reduce_by_flows(shrinking, effort->flow_passes * arcs, monitor, &effort->tally,
                                &finished));
            effort->flow_passes *= 2;
        }
        if (finished)
            break;
        TRY(shrinking_contract(shrinking));
    }
    return STATUS_OK;
}

enum status WIDTH_NAME(cut_by_contraction)(const struct network *network,
                                           const struct cut_options *options, struct cut *cut) {
    struct shrinking_graph shrinking;
    struct contraction_effort effort = {.flow_passes = 1};
    enum status status = shrinking_open(&shrinking, network->vertex_count, cut->side);
    if (status == STATUS_OK)
        status = load_without_heavy_edges(&shrinking, network);
    if (options->expendable)
        network_free(options->expendable);
    if (status == STATUS_OK)
        status = reduce(&shrinking, options->monitor, &effort);
    cut->value = shrinking.bound;
    shrinking_close(&shrinking);
    monitor_count(options->monitor, "rounds", effort.rounds);
    monitor_count(options->monitor, "flows", effort.tally.flows);
    monitor_count(options->monitor, "arcs_searched", effort.tally.arcs_searched);
    return status;
}
