// The value and the cut need only that excess be moved to deficits. For the flow itself, a second
// run takes the excess that is left back to the sources.
#include "flow/global/balances.h"

#include "flow/global/fifo_pushes.h"
#include "flow/global/flow_tiles.h"
#include "flow/global/pseudoflow.h"
#include "flow/global/residual_build.h"

#include <math.h>

// Adds to `value` most of the flow that has a short way, by methods that suit the memory better.
static enum status move_nearby_excess(struct residual_graph *graph, double epsilon,
                                      excess_t *value) {
    return has_local_numbering(graph) ? solve_tiles(graph, value)
                                      : push_relabel_while_quick(graph, epsilon, value);
}

static void write_side(const struct residual_network *built, bool *side) {
    const struct terminals *terminals = built->survey->terminals;
    for (vertex_t v = 0; built->is_reversed && v < built->graph.vertex_count; v++)
        side[v] = !side[v] && built->survey->roles[v] != ROLE_SINK;
    for (size_t i = 0; i < terminals->source_count; i++)
        side[terminals->sources[i]] = true;
}

static enum status recover_flow(struct residual_network *built, amount_t *edge_flows) {
    read_sink_edges(built, edge_flows);
    struct flow_bounds returned = {0};
    TRY(pseudoflow_run(&built->graph, &(struct pseudoflow_options){0}, &returned));
    read_other_edges(built, edge_flows);
    return STATUS_OK;
}

static enum status solve(struct residual_network *built, double epsilon,
                         const struct monitor *monitor, struct certified_flow *flow) {
    struct flow_bounds bounds = {.value = built->direct_value};
    if (built->has_short_paths)
        TRY(move_nearby_excess(&built->graph, epsilon, &bounds.value));
    // Among short paths most stragglers end up stranded, and setting them aside only delays the
    // cut.
    const struct pseudoflow_options options = {epsilon,
                                               .sets_aside = epsilon > 0 && !built->has_short_paths,
                                               .has_short_paths = built->has_short_paths,
                                               .monitor = monitor,
                                               .unit = pow(10, built->survey->network->exponent),
                                               .side = flow->side,
                                               .wants_largest_side = built->is_reversed};
    TRY(pseudoflow_run(&built->graph, &options, &bounds));
    flow->value = bounds.value;
    flow->cut = bounds.cut;
    if (flow->side)
        write_side(built, flow->side);
    return flow->edge_flows ? recover_flow(built, flow->edge_flows) : STATUS_OK;
}

enum status WIDTH_NAME(flow_by_balances)(const struct edge_survey *survey, double epsilon,
                                         const struct monitor *monitor,
                                         struct certified_flow *flow) {
    struct pool pool = {0};
    struct residual_network built;
    enum status status = residual_build(survey, &pool, &built);
    if (status == STATUS_OK)
        status = solve(&built, epsilon, monitor, flow);
    pool_release(&pool);
    return status;
}
