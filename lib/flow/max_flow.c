#include "flow/max_flow.h"

#include "flow/global/balances.h"
#include "flow/global/chains.h"

enum {
    LEAST_EDGES_TO_APPROXIMATE = 10000
};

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
    TRY(BY_WIDTH(network, flow_by_balances)(network, &chains->terminals, epsilon, monitor, &found));
    chains_expand(chains, &found, flow);
    return STATUS_OK;
}

enum status near_max_flow(const struct network *network, const struct terminals *terminals,
                          double epsilon, const struct monitor *monitor,
                          struct certified_flow *flow) {
    if (network->edge_count < LEAST_EDGES_TO_APPROXIMATE)
        epsilon = 0;
    if (!is_rich_in_chains(network))
        return BY_WIDTH(network, flow_by_balances)(network, terminals, epsilon, monitor, flow);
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
