// Chooses the engine for a method and a width of capacity.
#include "cut/min_cut.h"

#include "base/memory.h"
#include "base/union_find.h"

vertex_t number_components(const struct network *network, vertex_t *component) {
    sets_reset(component, network->vertex_count);
    for (size_t edge = 0; edge < network->edge_count; edge++)
        if (network_capacity(network, edge) > 0)
            sets_join(component, network->ends[edge].from, network->ends[edge].to);
    return sets_number(component, network->vertex_count);
}

void prefer_smaller_side(bool *side, vertex_t vertex_count) {
    size_t size = 0;
    for (vertex_t v = 0; v < vertex_count; v++)
        size += side[v];
    if (2 * size > vertex_count || (2 * size == vertex_count && !side[0]))
        for (vertex_t v = 0; v < vertex_count; v++)
            side[v] = !side[v];
}

// Random contraction runs out of edges in a disconnected network, whose answer is certain anyway.
static enum status cut_at_random(cut_engine *engine, const struct network *network,
                                 const struct cut_options *options, struct cut *cut) {
    vertex_t *component = memory_array(network->vertex_count, sizeof *component);
    if (!component)
        return STATUS_NO_MEMORY;
    const bool connected = number_components(network, component) == 1;
    for (vertex_t v = 0; v < network->vertex_count; v++)
        cut->side[v] = component[v] == 0;
    memory_free(component);
    if (connected)
        return engine(network, options, cut);
    cut->value = 0;
    monitor_count(options->monitor, "trials", 0);
    monitor_count(options->monitor, "failure", 0);
    return STATUS_OK;
}

static enum status cut_undirected(const struct network *network, const struct cut_options *options,
                                  struct cut *cut) {
    switch (options->method) {
    case CUT_STOER_WAGNER:
        return BY_WIDTH(network, cut_by_stoer_wagner)(network, options, cut);
    case CUT_FLOW:
        return BY_WIDTH(network, cut_by_flows)(network, options, cut);
    case CUT_KARGER:
        return cut_at_random(BY_WIDTH(network, cut_by_karger), network, options, cut);
    case CUT_KARGER_STEIN:
        return cut_at_random(BY_WIDTH(network, cut_by_karger_stein), network, options, cut);
    case CUT_BOOTSTRAP:
        return cut_at_random(BY_WIDTH(network, cut_by_bootstrap), network, options, cut);
    default:
        return BY_WIDTH(network, cut_by_contraction)(network, options, cut);
    }
}

enum status min_cut(const struct network *network, const struct cut_options *options,
                    struct cut *cut) {
    if (network->directed)
        return BY_WIDTH(network, cut_by_flows)(network, options, cut);
    const vertex_t vertex_count = network->vertex_count;
    TRY(cut_undirected(network, options, cut));
    prefer_smaller_side(cut->side, vertex_count);
    return STATUS_OK;
}
