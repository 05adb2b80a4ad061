// One solve: with the terminals a volt apart, the energy is the effective conductance, and its
// error is only the square of the potentials' error.
#include "electrical/resistance.h"

#include "electrical/short_circuits.h"
#include "electrical/solver/laplacian.h"
#include "electrical/threshold_cuts.h"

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

enum status effective_resistance(const struct network *network, const struct terminals *terminals,
                                 uint64_t seed, const struct monitor *monitor, double *resistance) {
    struct pool pool = {0};
    struct shorted_network shorted;
    enum status status = short_out(network, terminals, &pool, &shorted);
    *resistance = 0;
    if (status == STATUS_OK && !shorted.joins_terminals)
        status = finite_resistance(&shorted.network, &shorted.terminals, seed, monitor, resistance);
    pool_release(&pool);
    return status;
}
