// Turns a network with terminals into a problem of excesses and deficits, and back.
//
// Every edge from a source or to a sink starts out full and is left out of the residual graph: it
// shows only in the balance of its other end. The value and the cut need no more than one run of
// the engine. For the flow itself a second run takes the excess that is left back to the sources.
#include "flow/global/balances.h"

#include "base/memory.h"
#include "flow/global/pseudoflow.h"
#include "flow/terminal_roles.h"
#include "graph/capacity.h"

#include <math.h>

enum edge_kind {
    EDGE_INNER,
    EDGE_IDLE, // can carry nothing of use
    EDGE_DIRECT,
    EDGE_SUPPLY,
    EDGE_DRAIN,
};

// An edge, turned the way that flow takes if it touches a terminal.
struct oriented_edge {
    enum edge_kind kind;
    vertex_t from, to;
    capacity_t capacity;
};

struct flow_problem {
    const struct network *network;
    uint8_t *roles;
    struct flow_graph graph;
};

static ALWAYS_INLINE struct oriented_edge orient(const struct flow_problem *problem, size_t index) {
    const struct vertex_pair ends = problem->network->ends[index];
    const uint8_t *roles = problem->roles;
    struct oriented_edge edge = {EDGE_INNER, ends.from, ends.to,
                                 network_capacities(problem->network)[index]};
    if (LIKELY((roles[ends.from] | roles[ends.to]) == ROLE_INNER && ends.from != ends.to))
        return edge;
    const bool backward = roles[ends.from] == ROLE_SINK || roles[ends.to] == ROLE_SOURCE;
    if (backward) {
        edge.from = ends.to;
        edge.to = ends.from;
    }
    if (roles[ends.from] == roles[ends.to] || (backward && problem->network->directed))
        edge.kind = EDGE_IDLE;
    else if (roles[edge.from] == ROLE_SOURCE)
        edge.kind = roles[edge.to] == ROLE_SINK ? EDGE_DIRECT : EDGE_SUPPLY;
    else
        edge.kind = EDGE_DRAIN;
    return edge;
}

// Sets the balances, and leaves in first[v + 1] the place of v's first arc. Returns the flow that
// passes no inner edge.
static capacity_t count_arcs(struct flow_problem *problem) {
    struct flow_graph *graph = &problem->graph;
    capacity_t value = 0;
    for (size_t index = 0; index < problem->network->edge_count; index++) {
        const struct oriented_edge edge = orient(problem, index);
        if (edge.kind == EDGE_INNER) {
            graph->first[edge.from + 2]++;
            graph->first[edge.to + 2]++;
        } else if (edge.kind == EDGE_SUPPLY) {
            graph->balance[edge.to] += edge.capacity;
        } else if (edge.kind != EDGE_IDLE) {
            value += edge.capacity;
            graph->balance[edge.from] -= edge.kind == EDGE_DRAIN ? edge.capacity : 0;
        }
    }
    for (vertex_t v = 0; v < graph->vertex_count; v++) {
        graph->first[v + 2] += graph->first[v + 1];
        value += MIN(graph->balance[v], 0);
    }
    return value;
}

static void place_arcs(struct flow_problem *problem) {
    uint32_t *next = problem->graph.first + 1;
    struct flow_arc *arcs = problem->graph.arcs;
    const bool directed = problem->network->directed;
    for (size_t index = 0; index < problem->network->edge_count; index++) {
        const struct oriented_edge edge = orient(problem, index);
        if (edge.kind != EDGE_INNER)
            continue;
        const uint32_t forward = next[edge.from]++, backward = next[edge.to]++;
        arcs[forward] = (struct flow_arc){edge.to, backward, edge.capacity};
        arcs[backward] = (struct flow_arc){edge.from, forward, directed ? 0 : edge.capacity};
    }
}

// Reads off the flow on the edges to the sinks, which fall short by the deficits. Then makes
// deficits of the edges from the sources, since they can take back all that they gave.
static void settle_drains(struct flow_problem *problem, amount_t *edge_flows) {
    capacity_t *balance = problem->graph.balance;
    for (size_t index = 0; index < problem->network->edge_count; index++) {
        const struct oriented_edge edge = orient(problem, index);
        edge_flows[index] = edge.kind == EDGE_DIRECT ? edge.capacity : 0;
        if (edge.kind == EDGE_DRAIN) {
            const capacity_t unused = MIN(MAX(-balance[edge.from], 0), edge.capacity);
            balance[edge.from] += unused;
            edge_flows[index] = edge.capacity - unused;
        }
    }
    for (size_t index = 0; index < problem->network->edge_count; index++) {
        const struct oriented_edge edge = orient(problem, index);
        if (edge.kind == EDGE_SUPPLY)
            balance[edge.to] -= edge.capacity;
    }
}

// Reads off the other edges, walking the arcs as place_arcs did, which uses up `first`.
static void settle_the_rest(struct flow_problem *problem, amount_t *edge_flows) {
    struct flow_graph *graph = &problem->graph;
    for (size_t index = 0; index < problem->network->edge_count; index++) {
        const struct oriented_edge edge = orient(problem, index);
        if (edge.kind == EDGE_INNER) {
            edge_flows[index] = edge.capacity - graph->arcs[graph->first[edge.from]++].room;
            graph->first[edge.to]++;
        } else if (edge.kind == EDGE_SUPPLY) {
            const capacity_t used = MIN(-graph->balance[edge.to], edge.capacity);
            graph->balance[edge.to] += used;
            edge_flows[index] = used;
        }
        if (edge.from != problem->network->ends[index].from)
            edge_flows[index] = -edge_flows[index];
    }
}

static enum status recover_flow(struct flow_problem *problem, amount_t *edge_flows) {
    settle_drains(problem, edge_flows);
    struct flow_bounds returned = {0};
    TRY(pseudoflow_run(&problem->graph, 0, NULL, &returned, NULL));
    settle_the_rest(problem, edge_flows);
    return STATUS_OK;
}

static enum status solve(struct flow_problem *problem, const struct terminals *terminals,
                         double epsilon, const struct monitor *monitor,
                         struct certified_flow *flow) {
    mark_roles(terminals, problem->roles);
    struct flow_bounds bounds = {.value = count_arcs(problem),
                                 .unit = pow(10, problem->network->exponent)};
    place_arcs(problem);
    TRY(pseudoflow_run(&problem->graph, epsilon, monitor, &bounds, flow->side));
    flow->value = bounds.value;
    flow->cut = bounds.cut;
    for (size_t i = 0; flow->side && i < terminals->source_count; i++)
        flow->side[terminals->sources[i]] = true;
    return flow->edge_flows ? recover_flow(problem, flow->edge_flows) : STATUS_OK;
}

enum status WIDTH_NAME(flow_by_balances)(const struct network *network,
                                         const struct terminals *terminals, double epsilon,
                                         const struct monitor *monitor,
                                         struct certified_flow *flow) {
    const size_t count = network->vertex_count;
    struct pool pool = {0};
    struct flow_problem problem = {
        .network = network,
        .roles = pool_zeroed(&pool, count, sizeof *problem.roles),
        .graph.vertex_count = network->vertex_count,
    };
    problem.graph.first = pool_zeroed(&pool, count + 2, sizeof *problem.graph.first);
    problem.graph.arcs = pool_array(&pool, 2 * network->edge_count, sizeof *problem.graph.arcs);
    problem.graph.balance = pool_zeroed(&pool, count, sizeof *problem.graph.balance);
    const enum status status =
        pool.failed ? STATUS_NO_MEMORY : solve(&problem, terminals, epsilon, monitor, flow);
    pool_release(&pool);
    return status;
}
