#include "flow/global/heavy_components.h"

#include "base/union_find.h"
#include "flow/decomposition.h"
#include "flow/global/balances.h"
#include "graph/strong_components.h"

// A try that fails costs a few passes and a smaller flow, so it is made only on strong signs.
enum {
    GAP_BITS = 4,    // no inner edge is within this many bits below the heavy ones
    HEAVY_SHARE = 4, // at least one edge in so many is heavy, and one vertex in so many goes
};

struct heavy_contraction {
    const struct edge_survey *survey;
    struct pool pool;
    size_t heavy_count;
    amount_t threshold, lightest; // no heavy edge is below either
    vertex_t *component;          // for each vertex; a terminal is alone in its own
    struct network contracted;    // has the edges between components, in order
    struct terminals terminals;
};

// Finds the widest gap in the inner capacities that has many edges above it.
static bool choose_threshold(struct heavy_contraction *work) {
    const struct edge_survey *survey = work->survey;
    unsigned widest = GAP_BITS - 1, lowest = survey->longest;
    size_t above = 0;
    for (unsigned length = survey->longest; length > 0; length--) {
        if (survey->lengths[length] == 0)
            continue;
        if (lowest - length > widest + 1 && above > survey->network->edge_count / HEAVY_SHARE) {
            widest = lowest - length - 1;
            work->heavy_count = above;
            work->threshold = (amount_t)1 << (lowest - 1);
        }
        above += survey->lengths[length];
        lowest = length;
    }
    return work->heavy_count > 0;
}

static ALWAYS_INLINE bool is_heavy(const struct heavy_contraction *work,
                                   const struct network *network, size_t edge) {
    return network_capacity(network, edge) >= work->threshold &&
           is_inner_edge(work->survey->roles, network->ends[edge]);
}

static enum status find_components(struct heavy_contraction *work) {
    const struct network network = *work->survey->network;
    work->component = pool_array(&work->pool, network.vertex_count, sizeof *work->component);
    struct vertex_pair *arcs = memory_array(work->heavy_count, sizeof *arcs);
    if (!arcs || !work->component) {
        memory_free(arcs);
        return STATUS_NO_MEMORY;
    }
    amount_t lightest = 2 * work->threshold;
    for (size_t edge = 0, count = 0; edge < network.edge_count; edge++)
        if (is_heavy(work, &network, edge)) {
            arcs[count++] = network.ends[edge];
            lightest = MIN(lightest, network_capacity(&network, edge));
        }
    work->lightest = lightest;
    enum status status = STATUS_OK;
    if (network.directed) {
        struct digraph graph;
        status = digraph_build(network.vertex_count, arcs, work->heavy_count, &graph);
        if (status == STATUS_OK) {
            status = strong_components(&graph, work->component, &work->contracted.vertex_count);
            digraph_free(&graph);
        }
    } else {
        sets_reset(work->component, network.vertex_count);
        for (size_t arc = 0; arc < work->heavy_count; arc++)
            sets_join(work->component, arcs[arc].from, arcs[arc].to);
        work->contracted.vertex_count = sets_number(work->component, network.vertex_count);
    }
    memory_free(arcs);
    return status;
}

static struct vertex_pair component_ends(const struct heavy_contraction *work, size_t edge) {
    const struct vertex_pair ends = work->survey->network->ends[edge];
    return (struct vertex_pair){work->component[ends.from], work->component[ends.to]};
}

static const vertex_t *components_of(struct heavy_contraction *work, const vertex_t *vertices,
                                     size_t count) {
    vertex_t *components = pool_array(&work->pool, count, sizeof *components);
    for (size_t i = 0; components && i < count; i++)
        components[i] = work->component[vertices[i]];
    return components;
}

static void allocate_edges(struct pool *pool, struct network *network, size_t most) {
    network->edge_count = 0;
    network->ends = pool_array(pool, most, sizeof *network->ends);
    network->capacities = pool_array(pool, most, sizeof(int32_t) << network->width);
}

static void add_edge(struct network *network, struct vertex_pair ends, amount_t capacity) {
    network->ends[network->edge_count] = ends;
    network_set_capacity(network, network->edge_count++, capacity);
}

static enum status contract(struct heavy_contraction *work) {
    const struct network *network = work->survey->network;
    struct terminals *terminals = &work->terminals;
    terminals->sources = components_of(work, terminals->sources, terminals->source_count);
    terminals->sinks = components_of(work, terminals->sinks, terminals->sink_count);
    allocate_edges(&work->pool, &work->contracted, network->edge_count);
    if (work->pool.failed)
        return STATUS_NO_MEMORY;
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const struct vertex_pair ends = component_ends(work, edge);
        if (ends.from != ends.to)
            add_edge(&work->contracted, ends, network_capacity(network, edge));
    }
    return STATUS_OK;
}

static enum status solve_network(struct heavy_contraction *work, const struct network *network,
                                 const struct terminals *terminals, double epsilon,
                                 const struct monitor *monitor, struct certified_flow *flow) {
    struct edge_survey survey;
    TRY(survey_edges(network, terminals, &work->pool, &survey));
    return flow_by_balances(&survey, epsilon, monitor, flow);
}

static bool is_inside(const struct heavy_contraction *work, size_t edge) {
    const struct vertex_pair ends = component_ends(work, edge);
    return ends.from == ends.to && is_heavy(work, work->survey->network, edge);
}

// Leads the excess that the other edges leave at each vertex through the components, by a maximum
// flow between two new terminals.
static enum status route_inside(struct heavy_contraction *work, const amount_t *excess,
                                amount_t *edge_flows) {
    const struct network *network = work->survey->network;
    const vertex_t source = network->vertex_count, sink = source + 1;
    struct network inside = {.vertex_count = sink + 1,
                             .directed = network->directed,
                             .width = MAX(network->width, WIDTH_64)};
    allocate_edges(&work->pool, &inside, work->heavy_count + network->vertex_count);
    struct certified_flow routed = {
        .edge_flows =
            pool_array(&work->pool, work->heavy_count + network->vertex_count, sizeof(amount_t))};
    if (work->pool.failed)
        return STATUS_NO_MEMORY;
    for (size_t edge = 0; edge < network->edge_count; edge++)
        if (is_inside(work, edge))
            add_edge(&inside, network->ends[edge], network_capacity(network, edge));
    for (vertex_t v = 0; v < network->vertex_count; v++)
        if (excess[v] > 0 && work->survey->roles[v] == ROLE_INNER)
            add_edge(&inside, (struct vertex_pair){source, v}, excess[v]);
        else if (excess[v] < 0 && work->survey->roles[v] == ROLE_INNER)
            add_edge(&inside, (struct vertex_pair){v, sink}, -excess[v]);
    TRY(solve_network(work, &inside, &(struct terminals){&source, &sink, 1, 1}, 0, NULL, &routed));
    for (size_t edge = 0, at = 0; edge < network->edge_count; edge++)
        if (is_inside(work, edge))
            edge_flows[edge] = routed.edge_flows[at++];
    return STATUS_OK;
}

// Without cycles no more than the flow's value passes a component, and each heavy arc holds that.
static enum status expand_flow(struct heavy_contraction *work, amount_t *contracted_flows,
                               amount_t *edge_flows) {
    const struct network *network = work->survey->network;
    TRY(cancel_cycles(&work->contracted, contracted_flows));
    amount_t *excess = pool_zeroed(&work->pool, network->vertex_count, sizeof *excess);
    if (!excess)
        return STATUS_NO_MEMORY;
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const struct vertex_pair ends = component_ends(work, edge);
        edge_flows[edge] = ends.from != ends.to ? *contracted_flows++ : 0;
        excess[network->ends[edge].from] -= edge_flows[edge];
        excess[network->ends[edge].to] += edge_flows[edge];
    }
    return route_inside(work, excess, edge_flows);
}

static enum status solve_contracted(struct heavy_contraction *work, double epsilon,
                                    const struct monitor *monitor, struct certified_flow *flow,
                                    bool *is_solved) {
    const vertex_t count = work->survey->network->vertex_count;
    TRY(find_components(work));
    if (count - work->contracted.vertex_count < count / HEAVY_SHARE)
        return STATUS_OK;
    TRY(contract(work));
    struct certified_flow found = {0};
    if (flow->side)
        found.side = pool_array(&work->pool, work->contracted.vertex_count, sizeof *found.side);
    if (flow->edge_flows)
        found.edge_flows =
            pool_array(&work->pool, work->contracted.edge_count, sizeof *found.edge_flows);
    if (work->pool.failed)
        return STATUS_NO_MEMORY;
    TRY(solve_network(work, &work->contracted, &work->terminals, epsilon, monitor, &found));
    if (found.cut >= work->lightest)
        return STATUS_OK;
    *is_solved = true;
    flow->value = found.value;
    flow->cut = found.cut;
    for (vertex_t v = 0; flow->side && v < count; v++)
        flow->side[v] = found.side[work->component[v]];
    return flow->edge_flows ? expand_flow(work, found.edge_flows, flow->edge_flows) : STATUS_OK;
}

enum status flow_by_contraction(const struct edge_survey *survey, double epsilon,
                                const struct monitor *monitor, struct certified_flow *flow,
                                bool *is_solved) {
    struct heavy_contraction work = {survey, .contracted = *survey->network,
                                     .terminals = *survey->terminals};
    *is_solved = false;
    const enum status status = choose_threshold(&work)
                                   ? solve_contracted(&work, epsilon, monitor, flow, is_solved)
                                   : STATUS_OK;
    pool_release(&work.pool);
    return status;
}
