// Karger (1993): contract random edges, each drawn in proportion to its capacity, until two
// vertices are left. With k vertices left, a minimum cut holds at most 2/k of the capacity, so it
// survives with a chance of 2 / n(n - 1) or more. A trial takes about O(m + n log n).
#include "base/threads.h"
#include "cut/karger/random_contraction.h"
#include "cut/karger/trials.h"
#include "graph/capacities/capacity.h"

struct karger {
    struct multigraph graph;
    struct contraction *scratch; // by worker
};

static amount_t run_trial(void *context, unsigned worker, struct random *random, bool *side) {
    const struct karger *karger = context;
    struct contraction last = karger->scratch[worker];
    contract_at_random(&karger->graph, 2, random, &last);
    for (vertex_t v = 0; v < karger->graph.vertex_count; v++)
        side[v] = last.home[v] == 0;
    return last.graph.edges[last.graph.edge_count].start;
}

enum status WIDTH_NAME(cut_by_karger)(const struct network *network,
                                      const struct cut_options *options, struct cut *cut) {
    const vertex_t count = network->vertex_count;
    struct pool pool = {0};
    struct karger karger = {.graph = multigraph_from_network(&pool, network)};
    karger.scratch = pool_array(&pool, threads_count(), sizeof *karger.scratch);
    for (unsigned worker = 0; !pool.failed && worker < threads_count(); worker++)
        karger.scratch[worker] = contraction_new(&pool, count, network->edge_count);
    const struct trial_method method = {run_trial, &karger, count, survival_chance(count, 2),
                                        .steps = (double)network->edge_count +
                                                 (double)count * bit_length(count)};
    const enum status status = pool.failed ? STATUS_NO_MEMORY : run_trials(&method, options, cut);
    pool_release(&pool);
    return status;
}
