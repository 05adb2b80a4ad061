// Grounds one vertex of each component, which changes no resistance within it, and factors that
// Laplacian once. Each thread then takes batches of pairs. Where the conductances are so far apart
// that one scale cannot serve all pairs, each pair gets a solve of its own from resistance.c.
#include "electrical/pair_resistances.h"

#include "base/threads.h"
#include "electrical/resistance.h"
#include "electrical/short_circuits.h"
#include "electrical/solver/pair_batch.h"

#include <math.h>

// Rounding the potentials changes an energy by up to 1e-32 times the circuit's spread.
static const double WIDEST_SPREAD = 1e23;

enum {
    BATCH_MEMORY_SHARE = 4 // the threads' vectors take at most one part in so many of the memory
};

struct resistance_queries {
    const struct edge_list *pairs;
    double *resistances; // NaN until known
    const struct monitor *monitor;
    struct pool pool;
    struct shorted_network shorted;
    struct circuit circuit;
    struct cholesky factor;
    struct vertex_pair *node_pairs; // those that need a solve, in order
    double *solved;                 // for each of those
    size_t solve_count;
    struct pair_batch *batches; // one for each task
    atomic_size_t next_pair;
};

static struct vertex_pair merged_pair(const struct resistance_queries *queries, size_t index) {
    const vertex_t *merged_into = queries->shorted.merged_into;
    const struct vertex_pair pair = queries->pairs->ends[index];
    return (struct vertex_pair){merged_into[pair.from], merged_into[pair.to]};
}

// Answers the pairs that need no solve, and builds the circuit of the components that others are
// in.
static enum status ground_components(struct resistance_queries *queries) {
    const struct network *network = &queries->shorted.network;
    const vertex_t *component = conducting_components(network, &queries->pool);
    vertex_t *grounds = pool_array(&queries->pool, network->vertex_count, sizeof *grounds);
    bool *is_grounded = pool_zeroed(&queries->pool, network->vertex_count, sizeof *is_grounded);
    if (queries->pool.failed)
        return STATUS_NO_MEMORY;
    struct terminals terminals = {.sources = grounds};
    for (size_t i = 0; i < queries->pairs->count; i++) {
        const struct vertex_pair pair = merged_pair(queries, i);
        const vertex_t root = component[pair.from];
        queries->resistances[i] = pair.from == pair.to         ? 0
                                  : root != component[pair.to] ? INFINITY
                                                               : NAN;
        if (isnan(queries->resistances[i]) && !is_grounded[root]) {
            is_grounded[root] = true;
            grounds[terminals.source_count++] = root;
        }
    }
    return circuit_build(network, &terminals, &queries->pool, &queries->circuit);
}

// The total conductance times a bound on any resistance.
static double spread(const struct circuit *circuit) {
    double total = 0, least = INFINITY;
    for (size_t wire = 0; wire < circuit->wire_count; wire++) {
        total += circuit->capacities[wire];
        least = MIN(least, circuit->capacities[wire]);
    }
    return total * circuit->node_count / least;
}

static void solve_batches(void *context, size_t task, unsigned worker) {
    (void)worker;
    struct resistance_queries *queries = context;
    const size_t count = queries->solve_count;
    for (size_t at; (at = atomic_fetch_add(&queries->next_pair, BATCH_PAIRS)) < count;) {
        if (at % (count / 1000 + 1) < BATCH_PAIRS)
            monitor_progress(queries->monitor, "pair %zu of %zu", at + 1, count);
        pair_batch_solve(&queries->batches[task], queries->node_pairs + at,
                         MIN(count - at, (size_t)BATCH_PAIRS), queries->solved + at);
    }
}

static enum status run_batches(struct resistance_queries *queries) {
    const size_t nodes = queries->circuit.node_count;
    const size_t affordable =
        memory_limit() / BATCH_MEMORY_SHARE / (3 * nodes * sizeof(batch_values));
    const size_t wanted =
        MIN(divide_up(queries->solve_count, BATCH_PAIRS), (size_t)threads_count());
    const size_t tasks = MIN(wanted, MAX(affordable, (size_t)1));
    queries->batches = pool_array(&queries->pool, tasks, sizeof *queries->batches);
    for (size_t task = 0; queries->batches && task < tasks; task++) {
        batch_values *vectors = pool_array(&queries->pool, 3 * nodes, sizeof *vectors);
        if (vectors)
            queries->batches[task] =
                (struct pair_batch){&queries->circuit, &queries->factor,    vectors,
                                    vectors + nodes,   vectors + 2 * nodes, 0};
    }
    if (queries->pool.failed)
        return STATUS_NO_MEMORY;
    parallel_for(tasks, solve_batches, queries);
    uint64_t iterations = 0;
    for (size_t task = 0; task < tasks; task++)
        iterations += queries->batches[task].iterations;
    monitor_count(queries->monitor, "iterations", iterations);
    return STATUS_OK;
}

static enum status solve_together(struct resistance_queries *queries, uint64_t seed) {
    const size_t count = queries->pairs->count;
    const vertex_t *node_of = queries->circuit.node_of;
    queries->node_pairs = pool_array(&queries->pool, count, sizeof *queries->node_pairs);
    queries->solved = pool_array(&queries->pool, count, sizeof *queries->solved);
    if (queries->pool.failed)
        return STATUS_NO_MEMORY;
    for (size_t i = 0; i < count; i++) {
        const struct vertex_pair pair = merged_pair(queries, i);
        if (isnan(queries->resistances[i]))
            queries->node_pairs[queries->solve_count++] =
                (struct vertex_pair){node_of[pair.from], node_of[pair.to]};
    }
    circuit_set_conductances(&queries->circuit, queries->circuit.capacities);
    TRY(cholesky_factor(&queries->circuit, seed, &queries->factor));
    TRY(run_batches(queries));
    for (size_t i = 0, at = 0; i < count; i++)
        if (isnan(queries->resistances[i]))
            queries->resistances[i] = queries->solved[at++];
    return STATUS_OK;
}

static enum status answer_queries(struct resistance_queries *queries, uint64_t seed) {
    TRY(ground_components(queries));
    const bool together =
        queries->circuit.wire_count > 0 && spread(&queries->circuit) <= WIDEST_SPREAD;
    if (together)
        TRY(solve_together(queries, seed));
    uint64_t single_solves = 0;
    for (size_t i = 0; i < queries->pairs->count; i++) {
        if (!isnan(queries->resistances[i]))
            continue;
        const struct vertex_pair pair = merged_pair(queries, i);
        const struct terminals terminals = {&pair.from, &pair.to, 1, 1};
        TRY(effective_resistance(&queries->shorted.network, &terminals, seed, NULL,
                                 &queries->resistances[i]));
        single_solves++;
    }
    monitor_count(queries->monitor, "solves", queries->solve_count + single_solves);
    monitor_count(queries->monitor, "factorisations", together + single_solves);
    return STATUS_OK;
}

enum status pair_resistances(const struct network *network, const struct edge_list *pairs,
                             uint64_t seed, const struct monitor *monitor, double *resistances) {
    struct resistance_queries queries = {.pairs = pairs, .monitor = monitor};
    queries.resistances = resistances;
    enum status status =
        short_out(network, &(struct terminals){0}, &queries.pool, &queries.shorted);
    if (status == STATUS_OK)
        status = answer_queries(&queries, seed);
    cholesky_free(&queries.factor);
    pool_release(&queries.pool);
    return status;
}
