#include "graph/capacities/split_vertices.h"

#include "base/memory.h"
#include "graph/capacities/infinite.h"
#include "graph/capacities/scaling.h"

static struct decimal weight_as_given(const struct network *network,
                                      const struct edge_list *original, size_t edge) {
    if (original->count > 0)
        return edge_weight(original, edge);
    const amount_t capacity = network_capacity(network, edge);
    bool rounded = false; // stays so, since the capacity was made from a decimal
    return is_infinite(network_unit(network), capacity)
               ? UNLIMITED_WEIGHT
               : decimal_from(capacity, network->exponent, &rounded);
}

static enum status add_edge_arcs(const struct network *network, const struct edge_list *original,
                                 bool reversed, struct split_network *split) {
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const struct vertex_pair ends = network->ends[edge];
        const struct vertex_pair arc = {split->exit_of[reversed ? ends.to : ends.from],
                                        reversed ? ends.from : ends.to};
        TRY(edge_list_push(&split->original, arc, weight_as_given(network, original, edge)));
    }
    return STATUS_OK;
}

enum status split_vertices(const struct network *network, const struct edge_list *original,
                           const struct decimal *vertex_weights, const struct terminals *terminals,
                           struct split_network *split) {
    *split = (struct split_network){.terminals = *terminals};
    split->exit_of = memory_array(network->vertex_count, sizeof *split->exit_of);
    split->terminals.sinks = split->sinks =
        memory_array(terminals->sink_count, sizeof *split->sinks);
    if (!split->exit_of || !split->sinks)
        return STATUS_NO_MEMORY;
    vertex_t count = network->vertex_count;
    for (vertex_t v = 0; v < network->vertex_count; v++)
        split->exit_of[v] = vertex_weights[v].exponent == DECIMAL_INFINITE ? v : count++;
    if (count > MAX_VERTICES)
        return STATUS_TOO_LARGE;
    for (size_t i = 0; i < terminals->sink_count; i++)
        split->sinks[i] = split->exit_of[terminals->sinks[i]];

    TRY(add_edge_arcs(network, original, false, split));
    if (!network->directed)
        TRY(add_edge_arcs(network, original, true, split));
    split->first_vertex_arc = split->original.count;
    for (vertex_t v = 0; v < network->vertex_count; v++)
        if (split->exit_of[v] != v)
            TRY(edge_list_push(&split->original, (struct vertex_pair){v, split->exit_of[v]},
                               vertex_weights[v]));
    const struct cut_problem problem = {QUESTION_TERMINAL_CUT, count, true, split->terminals};
    return scale_to_network(&split->original, &problem, &split->network);
}

void split_network_free(struct split_network *split) {
    network_free(&split->network);
    edge_list_free(&split->original);
    memory_free(split->exit_of);
    memory_free(split->sinks);
    *split = (struct split_network){0};
}
