// Starts from the lightest neighbourhood of a vertex, thins the graph to a sparse certificate for
// cuts lighter than that, and searches it by local flows (fans.wide.c).
#include "cut/vertex/vertex_cut.h"

#include "base/memory.h"
#include "cut/vertex/fans.h"
#include "graph/capacities/scaling.h"
#include "graph/strong_components.h"

#include <string.h>

struct vertex_problem {
    struct simple_graph graph;
    amount_t *weights;
    amount_t uncuttable; // more than all finite weights together, and no more than an infinite one
    struct separation best;
};

// Scales the weights as those of a star's edges, each of which is a cut that must come out right.
static enum status scale_weights(const struct decimal *weights, vertex_t count,
                                 struct vertex_problem *problem, bool *is_rounded) {
    struct edge_list edges = {0};
    struct network star = {0};
    enum status status = STATUS_OK;
    for (vertex_t v = 0; v < count && status == STATUS_OK; v++)
        status = edge_list_push(&edges, (struct vertex_pair){v, count}, weights[v]);
    if (status == STATUS_OK)
        status = scale_to_network(
            &edges, &(struct cut_problem){QUESTION_ALL_PAIRS, .vertex_count = count + 1}, &star);
    problem->uncuttable = 1;
    for (vertex_t v = 0; v < count && status == STATUS_OK; v++) {
        problem->weights[v] = network_capacity(&star, v);
        problem->uncuttable += weights[v].exponent == DECIMAL_INFINITE ? 0 : problem->weights[v];
    }
    *is_rounded = star.is_rounded;
    edge_list_free(&edges);
    network_free(&star);
    return status;
}

static void offer_neighbourhoods(struct vertex_problem *problem, bool is_reversed) {
    const struct digraph *graph = is_reversed ? &problem->graph.in : &problem->graph.out;
    struct separation *best = &problem->best;
    for (vertex_t v = 0; v < graph->vertex_count; v++) {
        amount_t weight = 0;
        for (uint32_t arc = graph->first[v]; arc < graph->first[v + 1]; arc++)
            weight += problem->weights[graph->heads[arc]];
        if (weight >= best->weight || digraph_degree(graph, v) == graph->vertex_count - 1)
            continue;
        // The heads ascend, so one pass finds the least vertex that is no neighbour.
        vertex_t beyond = v == 0;
        for (uint32_t arc = graph->first[v]; arc < graph->first[v + 1]; arc++)
            if (graph->heads[arc] == beyond)
                beyond += beyond + 1 == v ? 2 : 1;
        *best = (struct separation){weight, best->side, 1, is_reversed, beyond};
        best->side[0] = v;
    }
}

static enum status search_lighter_cuts(struct vertex_problem *problem,
                                       const struct monitor *monitor) {
    const vertex_t vertex_count = problem->graph.out.vertex_count;
    const amount_t bound = problem->best.weight;
    amount_t lightest = bound;
    for (vertex_t v = 0; v < vertex_count; v++)
        lightest = MIN(lightest, problem->weights[v]);
    if (lightest == bound)
        return STATUS_OK;
    if (lightest > 0)
        TRY(simple_graph_sparsify(&problem->graph, (bound - 1) / lightest + 1));
    const size_t arcs = (size_t)digraph_arc_count(&problem->graph.out) + vertex_count;
    if (arcs > MAX_EDGES)
        return STATUS_TOO_LARGE;
    if (bound > ((amount_t)1 << 124) / (amount_t)arcs)
        return STATUS_OVERFLOW;
    const struct network sized = {.width = width_for_total(bound * (amount_t)arcs)};
    return BY_WIDTH(&sized, separate_by_fans)(&problem->graph, problem->weights, monitor,
                                              &problem->best);
}

static enum status mark_separation(const struct vertex_problem *problem, bool *removed) {
    memset(removed, false, problem->graph.out.vertex_count * sizeof *removed);
    const struct separation *best = &problem->best;
    const struct simple_graph graph =
        best->is_reversed ? simple_graph_reversed(&problem->graph) : problem->graph;
    for (const vertex_t *member = best->side; member < best->side + best->side_count; member++)
        for (uint32_t arc = graph.out.first[*member]; arc < graph.out.first[*member + 1]; arc++)
            removed[graph.out.heads[arc]] = true;
    for (vertex_t i = 0; i < best->side_count; i++)
        removed[best->side[i]] = false;
    return drop_needless_vertices(&graph, &(struct terminals){best->side, &best->beyond, 1, 1},
                                  removed);
}

static enum status solve_vertex_problem(struct vertex_problem *problem,
                                        const struct monitor *monitor, struct vertex_cut *cut) {
    vertex_t components;
    TRY(strong_components(&problem->graph.out, problem->best.side, &components));
    cut->exists = components > 1;
    memset(cut->removed, false, problem->graph.out.vertex_count * sizeof *cut->removed);
    if (cut->exists)
        return STATUS_OK;
    problem->best.weight = problem->uncuttable;
    offer_neighbourhoods(problem, false);
    if (problem->graph.directed)
        offer_neighbourhoods(problem, true);
    // The certificate may lack edges of this cut, so it is marked first.
    const amount_t bound = problem->best.weight;
    if (bound < problem->uncuttable)
        TRY(mark_separation(problem, cut->removed));
    TRY(search_lighter_cuts(problem, monitor));
    cut->exists = problem->best.weight < problem->uncuttable;
    return problem->best.weight < bound ? mark_separation(problem, cut->removed) : STATUS_OK;
}

enum status global_vertex_cut(const struct network *network, const struct decimal *weights,
                              const struct monitor *monitor, struct vertex_cut *cut) {
    struct pool pool = {0};
    struct vertex_problem problem = {0};
    problem.weights = pool_array(&pool, network->vertex_count, sizeof *problem.weights);
    problem.best.side = pool_array(&pool, network->vertex_count, sizeof *problem.best.side);
    enum status status =
        pool.failed ? STATUS_NO_MEMORY
                    : scale_weights(weights, network->vertex_count, &problem, &cut->is_rounded);
    if (status == STATUS_OK)
        status = simple_graph_build(network, &problem.graph);
    if (status == STATUS_OK)
        status = solve_vertex_problem(&problem, monitor, cut);
    simple_graph_free(&problem.graph);
    pool_release(&pool);
    return status;
}
