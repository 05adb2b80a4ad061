// Picard and Queyranne (1980). After a maximum flow, a set with the sources and without the sinks
// is a minimum cut's side exactly if no residual arc leaves it. So it holds all that the sources
// reach, nothing that reaches a sink, and of the rest whole strong components. One flow, and O(m).
#include "cut/terminal/terminal_cuts.h"

#include "base/memory.h"
#include "flow/max_flow.h"
#include "graph/strong_components.h"

// What becomes of a strong component that is no group.
#define WITH_SOURCES NO_VERTEX
#define WITH_SINKS (NO_VERTEX - 1)

struct residual_arcs {
    struct vertex_pair *arcs;
    size_t count;
    vertex_t *group; // by vertex: its strong component, and later its group
    vertex_t component_count;
};

static void list_residual_arcs(const struct network *network, const amount_t *flows,
                               struct residual_arcs *residual) {
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const struct vertex_pair ends = network->ends[edge];
        const amount_t capacity = network_capacity(network, edge);
        if (flows[edge] < capacity)
            residual->arcs[residual->count++] = ends;
        if (flows[edge] > (network->directed ? 0 : -capacity))
            residual->arcs[residual->count++] = (struct vertex_pair){ends.to, ends.from};
    }
}

// Keeps the arcs between different components, with those as their ends.
static enum status condense(struct residual_arcs *residual, vertex_t vertex_count) {
    struct digraph graph;
    TRY(digraph_build(vertex_count, residual->arcs, residual->count, &graph));
    const enum status status =
        strong_components(&graph, residual->group, &residual->component_count);
    digraph_free(&graph);
    TRY(status);
    size_t kept = 0;
    for (size_t arc = 0; arc < residual->count; arc++) {
        const struct vertex_pair ends = residual->arcs[arc];
        residual->arcs[kept] =
            (struct vertex_pair){residual->group[ends.from], residual->group[ends.to]};
        kept += residual->arcs[kept].from != residual->arcs[kept].to;
    }
    residual->count = kept;
    return STATUS_OK;
}

// `fate` has the components of the smallest source side and of the sinks marked. Marks all that
// reach a sink too, and gives the others their numbers as groups. Returns how many those are.
static vertex_t number_groups(const struct digraph *components, vertex_t *fate) {
    vertex_t groups = 0;
    for (vertex_t own = 0; own < components->vertex_count; own++) {
        for (uint32_t arc = components->first[own]; arc < components->first[own + 1]; arc++)
            if (fate[components->heads[arc]] == WITH_SINKS)
                fate[own] = WITH_SINKS;
        if (fate[own] < WITH_SINKS)
            fate[own] = groups++;
    }
    return groups;
}

static enum status link_groups(struct residual_arcs *residual, const vertex_t *fate,
                               vertex_t groups, struct digraph *needs) {
    size_t kept = 0;
    for (size_t arc = 0; arc < residual->count; arc++) {
        const vertex_t from = fate[residual->arcs[arc].from], to = fate[residual->arcs[arc].to];
        if (from < groups && to < groups)
            residual->arcs[kept++] = (struct vertex_pair){to, from};
    }
    // Turning the arcs round sorts them, so that repeats stand together.
    struct digraph reversed;
    TRY(digraph_build(groups, residual->arcs, kept, &reversed));
    const enum status status = digraph_reverse(&reversed, needs);
    digraph_free(&reversed);
    if (status == STATUS_OK)
        digraph_drop_repeats(needs);
    return status;
}

// A counting sort of the vertices by group.
static enum status lay_out_groups(const vertex_t *group, vertex_t vertex_count,
                                  struct terminal_cuts *cuts) {
    const vertex_t groups = cuts->needs.vertex_count;
    cuts->order = memory_array(vertex_count, sizeof *cuts->order);
    cuts->begins = memory_zeroed((size_t)groups + 2, sizeof *cuts->begins);
    if (!cuts->order || !cuts->begins)
        return STATUS_NO_MEMORY;
    vertex_t *next = cuts->begins + 1;
    for (vertex_t v = 0; v < vertex_count; v++)
        if (group[v] == WITH_SOURCES)
            cuts->order[cuts->begins[0]++] = v;
        else if (group[v] < groups)
            next[group[v] + 1]++;
    next[0] = cuts->begins[0];
    for (vertex_t k = 0; k < groups; k++)
        next[k + 1] += next[k];
    for (vertex_t v = 0; v < vertex_count; v++)
        if (group[v] < groups)
            cuts->order[next[group[v]]++] = v;
    return STATUS_OK;
}

static enum status find_groups(const struct network *network, const struct terminals *terminals,
                               const struct certified_flow *flow, struct pool *pool,
                               struct terminal_cuts *cuts) {
    const vertex_t vertex_count = network->vertex_count;
    struct residual_arcs residual = {0};
    residual.arcs = pool_array(pool, 2 * network->edge_count, sizeof *residual.arcs);
    residual.group = pool_array(pool, vertex_count, sizeof *residual.group);
    vertex_t *fate = pool_zeroed(pool, vertex_count, sizeof *fate);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    list_residual_arcs(network, flow->edge_flows, &residual);
    TRY(condense(&residual, vertex_count));
    for (vertex_t v = 0; v < vertex_count; v++)
        if (flow->side[v])
            fate[residual.group[v]] = WITH_SOURCES;
    for (size_t i = 0; i < terminals->sink_count; i++)
        fate[residual.group[terminals->sinks[i]]] = WITH_SINKS;
    struct digraph components;
    TRY(digraph_build(residual.component_count, residual.arcs, residual.count, &components));
    const vertex_t groups = number_groups(&components, fate);
    digraph_free(&components);
    TRY(link_groups(&residual, fate, groups, &cuts->needs));
    for (vertex_t v = 0; v < vertex_count; v++)
        residual.group[v] = fate[residual.group[v]];
    return lay_out_groups(residual.group, vertex_count, cuts);
}

enum status terminal_cuts_find(const struct network *network, const struct terminals *terminals,
                               const struct monitor *monitor, struct terminal_cuts *cuts) {
    *cuts = (struct terminal_cuts){0};
    struct pool pool = {0};
    struct certified_flow flow = {0};
    flow.side = pool_array(&pool, network->vertex_count, sizeof *flow.side);
    flow.edge_flows = pool_array(&pool, network->edge_count, sizeof *flow.edge_flows);
    enum status status =
        pool.failed ? STATUS_NO_MEMORY : max_flow(network, terminals, monitor, &flow);
    if (status == STATUS_OK)
        status = find_groups(network, terminals, &flow, &pool, cuts);
    cuts->value = flow.value;
    pool_release(&pool);
    monitor_count(monitor, "groups", cuts->needs.vertex_count);
    return status;
}

void terminal_cuts_free(struct terminal_cuts *cuts) {
    digraph_free(&cuts->needs);
    memory_free(cuts->order);
    memory_free(cuts->begins);
    *cuts = (struct terminal_cuts){0};
}

static bool has_all_it_needs(const struct digraph *needs, const bool *taken, vertex_t group) {
    for (uint32_t arc = needs->first[group]; arc < needs->first[group + 1]; arc++)
        if (!taken[needs->heads[arc]])
            return false;
    return true;
}

// Counts in binary with the last group as the lowest digit, but sets a digit only if the groups
// that it needs are set. Those are all higher digits, so no choice leads to a dead end.
static void visit_closed_sets(const struct terminal_cuts *cuts, bool *taken, struct stretch *side,
                              side_visitor *visit, void *context) {
    size_t count = 0;
    side[count++] = (struct stretch){0, cuts->begins[0]};
    while (visit(context, side, count)) {
        vertex_t group = cuts->needs.vertex_count;
        do {
            if (group == 0)
                return;
            group--;
            count -= taken[group];
            taken[group] = !taken[group] && has_all_it_needs(&cuts->needs, taken, group);
        } while (!taken[group]);
        side[count++] = (struct stretch){cuts->begins[group], cuts->begins[group + 1]};
    }
}

enum status terminal_cuts_visit(const struct terminal_cuts *cuts, side_visitor *visit,
                                void *context) {
    struct pool pool = {0};
    bool *taken = pool_zeroed(&pool, cuts->needs.vertex_count, sizeof *taken);
    struct stretch *side = pool_array(&pool, (size_t)cuts->needs.vertex_count + 1, sizeof *side);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    if (status == STATUS_OK)
        visit_closed_sets(cuts, taken, side, visit, context);
    pool_release(&pool);
    return status;
}
