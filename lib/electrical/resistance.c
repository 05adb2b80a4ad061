// One solve: with the terminals a volt apart, the energy is the effective conductance, and its
// error is only the square of the potentials' error.
#include "electrical/resistance.h"

#include "electrical/cuts.h"
#include "electrical/laplacian.h"
#include "graph/infinite.h"

#include <math.h>

// The change in the answer that each end of the clamping may make.
static const double CLAMP_ERROR = 1e-8;
static const struct accuracy ACCURACY = {.energy = 1e-12, .leak = INFINITY};

// Sets conductances in units of the bottleneck, within the range that matters. The answer is
// between 1 / nodes and the cut; a wire adds at most its conductance to it, and the wires above a
// conductance c add at most nodes / c to the resistance.
static enum status set_conductances(struct circuit *circuit, const struct best_cut *cut) {
    float *conductances = memory_array(circuit->wire_count, sizeof *conductances);
    if (!conductances)
        return STATUS_NO_MEMORY;
    const double nodes = circuit->node_count;
    const double least = CLAMP_ERROR / nodes / (double)circuit->wire_count;
    const double most = nodes * (double)cut->capacity / cut->bottleneck / CLAMP_ERROR;
    for (size_t wire = 0; wire < circuit->wire_count; wire++) {
        const double conductance = circuit->capacities[wire] / cut->bottleneck;
        conductances[wire] = (float)MIN(MAX(conductance, least), most);
    }
    circuit_set_conductances(circuit, conductances);
    memory_free(conductances);
    return STATUS_OK;
}

static enum status measure(struct circuit *circuit, uint64_t seed, struct pool *pool,
                           struct laplacian_solver *solver, double *resistance) {
    *resistance = INFINITY;
    if (!circuit_is_closed(circuit))
        return STATUS_OK;
    struct best_cut cut;
    TRY(best_cut_begin(circuit, pool, &cut));
    TRY(set_conductances(circuit, &cut));
    TRY(laplacian_begin(circuit, seed, pool, solver));
    TRY(laplacian_solve(solver, ACCURACY));
    *resistance = 1 / (solver->energy * cut.bottleneck);
    return STATUS_OK;
}

static enum status finite_resistance(const struct network *network,
                                     const struct terminals *terminals, uint64_t seed,
                                     const struct monitor *monitor, double *resistance) {
    struct pool pool = {0};
    struct circuit circuit;
    struct laplacian_solver solver = {0};
    enum status status = circuit_build(network, terminals, &pool, &circuit);
    if (status == STATUS_OK)
        status = measure(&circuit, seed, &pool, &solver, resistance);
    laplacian_end(&solver, monitor);
    pool_release(&pool);
    return status;
}

// Lists the vertices that the terminals were merged into, once each, and marks them.
static size_t merge_terminals(const vertex_t *terminals, size_t count, const vertex_t *merged_into,
                              bool *is_listed, vertex_t *list) {
    size_t listed = 0;
    for (size_t i = 0; i < count; i++) {
        const vertex_t vertex = merged_into[terminals[i]];
        if (!is_listed[vertex])
            list[listed++] = vertex;
        is_listed[vertex] = true;
    }
    return listed;
}

// Contracts the infinite conductances. False if they join a source to a sink, or the pool failed.
static bool short_out(struct network *network, struct terminals *terminals, struct pool *pool) {
    vertex_t *merged_into = pool_array(pool, network->vertex_count, sizeof *merged_into);
    bool *is_listed = pool_zeroed(pool, network->vertex_count, sizeof *is_listed);
    vertex_t *sources = pool_array(pool, terminals->source_count, sizeof *sources);
    vertex_t *sinks = pool_array(pool, terminals->sink_count, sizeof *sinks);
    if (pool->failed)
        return false;
    contract_infinite_edges(network, merged_into);
    const size_t source_count = merge_terminals(terminals->sources, terminals->source_count,
                                                merged_into, is_listed, sources);
    for (size_t i = 0; i < terminals->sink_count; i++)
        if (is_listed[merged_into[terminals->sinks[i]]])
            return false;
    const size_t sink_count =
        merge_terminals(terminals->sinks, terminals->sink_count, merged_into, is_listed, sinks);
    *terminals = (struct terminals){sources, sinks, source_count, sink_count};
    return true;
}

enum status effective_resistance(struct network *network, const struct terminals *terminals,
                                 uint64_t seed, const struct monitor *monitor, double *resistance) {
    struct pool pool = {0};
    struct terminals merged = *terminals;
    enum status status = STATUS_OK;
    *resistance = 0;
    if (network->infinite == 0 || short_out(network, &merged, &pool))
        status = finite_resistance(network, &merged, seed, monitor, resistance);
    else if (pool.failed)
        status = STATUS_NO_MEMORY;
    pool_release(&pool);
    return status;
}
