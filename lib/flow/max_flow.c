// The way to a maximum flow, whose steps are in global/:
//
//   1. Shrink the network where that is easy: chains of edges (edge_chains.h), and components of
//      arcs too heavy to be cut (heavy_components.h).
//   2. Build the residual graph, with the terminals turned into balances (residual_build.h).
//   3. Where paths are short, move most of the flow by tiles (flow_tiles.h) or by push-relabel
//      (fifo_pushes.h).
//   4. Move the rest, and find the cut, by the pseudoflow algorithm (pseudoflow.h).
#include "flow/max_flow.h"

#include "flow/global/balances.h"
#include "flow/global/edge_chains.h"
#include "flow/global/heavy_components.h"

enum {
    LEAST_EDGES_TO_APPROXIMATE = 10000
};

static enum status solve(const struct network *network, const struct terminals *terminals,
                         double epsilon, const struct monitor *monitor,
                         struct certified_flow *flow) {
    struct pool pool = {0};
    struct edge_survey survey;
    bool is_solved = false;
    enum status status = survey_edges(network, terminals, &pool, &survey);
    if (status == STATUS_OK)
        status = flow_by_contraction(&survey, epsilon, monitor, flow, &is_solved);
    if (status == STATUS_OK && !is_solved)
        status = flow_by_balances(&survey, epsilon, monitor, flow);
    pool_release(&pool);
    return status;
}

static enum status solve_shortened(struct chains *chains, struct pool *pool, double epsilon,
                                   const struct monitor *monitor, struct certified_flow *flow) {
    const struct network *network = &chains->shortened;
    struct certified_flow found = {0};
    if (flow->side)
        found.side = pool_array(pool, network->vertex_count, sizeof *found.side);
    if (flow->edge_flows)
        found.edge_flows = pool_array(pool, network->edge_count, sizeof *found.edge_flows);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    TRY(solve(network, &chains->terminals, epsilon, monitor, &found));
    chains_expand(chains, &found, flow);
    return STATUS_OK;
}

enum status near_max_flow(const struct network *network, const struct terminals *terminals,
                          double epsilon, const struct monitor *monitor,
                          struct certified_flow *flow) {
    if (network->edge_count < LEAST_EDGES_TO_APPROXIMATE)
        epsilon = 0;
    if (!is_rich_in_chains(network))
        return solve(network, terminals, epsilon, monitor, flow);
    struct pool pool = {0};
    struct chains chains;
    enum status status = chains_shorten(network, terminals, &pool, &chains);
    if (status == STATUS_OK)
        status = solve_shortened(&chains, &pool, epsilon, monitor, flow);
    pool_release(&pool);
    return status;
}

enum status max_flow(const struct network *network, const struct terminals *terminals,
                     const struct monitor *monitor, struct certified_flow *flow) {
    return near_max_flow(network, terminals, 0, monitor, flow);
}
