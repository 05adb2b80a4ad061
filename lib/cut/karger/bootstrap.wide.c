// Karger's contraction, stopped early. The last contractions are the likeliest to spoil a minimum
// cut, so a trial stops at t vertices and cuts what is left exactly. It succeeds with a chance of
// t(t - 1) / n(n - 1) or more. The default t is the square root of n, which takes O(n) trials.
#include "base/threads.h"
#include "cut/karger/random_contraction.h"
#include "cut/karger/trials.h"

#include <math.h>

enum {
    // What the exact cut costs for each edge, in the steps of trials.h. It only sizes the tasks and
    // the warning of a long run.
    EXACT_STEPS_PER_EDGE = 4
};

struct bootstrap_scratch {
    struct contraction contraction;
    struct network rest;
    bool *rest_side;
};

struct bootstrap {
    struct multigraph graph;
    vertex_t stop_at;
    struct bootstrap_scratch *scratch; // by worker
    atomic_bool out_of_memory;
};

static amount_t run_trial(void *context, unsigned worker, struct random *random, bool *side) {
    struct bootstrap *bootstrap = context;
    struct bootstrap_scratch own = bootstrap->scratch[worker];
    contract_at_random(&bootstrap->graph, bootstrap->stop_at, random, &own.contraction);
    own.rest.edge_count = own.contraction.graph.edge_count;
    capacity_t *capacities = own.rest.capacities;
    for (size_t edge = 0; edge < own.rest.edge_count; edge++) {
        own.rest.ends[edge] = own.contraction.graph.edges[edge].ends;
        capacities[edge] = multigraph_capacity(&own.contraction.graph, edge);
    }
    struct cut cut = {.side = own.rest_side};
    if (WIDTH_NAME(cut_by_contraction)(&own.rest, &(struct cut_options){0}, &cut) != STATUS_OK)
        atomic_store(&bootstrap->out_of_memory, true);
    for (vertex_t v = 0; v < bootstrap->graph.vertex_count; v++)
        side[v] = cut.side[own.contraction.home[v]];
    return cut.value;
}

static struct bootstrap_scratch scratch_new(struct pool *pool, const struct network *network,
                                            vertex_t stop_at) {
    struct bootstrap_scratch scratch = {
        .contraction = contraction_new(pool, network->vertex_count, network->edge_count),
        .rest = {.vertex_count = stop_at, .width = network->width}};
    scratch.rest.ends = pool_array(pool, network->edge_count, sizeof *scratch.rest.ends);
    scratch.rest.capacities = pool_array(pool, network->edge_count, sizeof(capacity_t));
    scratch.rest_side = pool_zeroed(pool, stop_at, sizeof *scratch.rest_side);
    return scratch;
}

enum status WIDTH_NAME(cut_by_bootstrap)(const struct network *network,
                                         const struct cut_options *options, struct cut *cut) {
    const vertex_t count = network->vertex_count;
    const uint64_t asked = options->stop_at ? options->stop_at : (uint64_t)ceil(sqrt(count));
    struct pool pool = {0};
    struct bootstrap bootstrap = {.graph = multigraph_from_network(&pool, network),
                                  .stop_at = (vertex_t)MIN(asked, count)};
    bootstrap.scratch = pool_array(&pool, threads_count(), sizeof *bootstrap.scratch);
    for (unsigned worker = 0; !pool.failed && worker < threads_count(); worker++)
        bootstrap.scratch[worker] = scratch_new(&pool, network, bootstrap.stop_at);
    const struct trial_method method = {
        run_trial, &bootstrap, count, survival_chance(count, bootstrap.stop_at),
        .steps = (1 + EXACT_STEPS_PER_EDGE) * (double)network->edge_count +
                 (double)count * bit_length(count)};
    const enum status status = pool.failed ? STATUS_NO_MEMORY : run_trials(&method, options, cut);
    pool_release(&pool);
    monitor_count(options->monitor, "stop_at", bootstrap.stop_at);
    return atomic_load(&bootstrap.out_of_memory) ? STATUS_NO_MEMORY : status;
}
