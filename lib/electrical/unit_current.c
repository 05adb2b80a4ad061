// Iterative refinement. Each pass measures, with the exact conductances, the current that gathers
// at each node, and solves for the potentials that would drain it.
//
// The current on a heavy wire is a large conductance times a drop that a double would round away.
// So potentials are summed in fixed point, to 37 digits, with the terminals a volt apart.
#include "electrical/unit_current.h"

#include "electrical/short_circuits.h"
#include "electrical/solver/laplacian.h"

#include <math.h>

enum {
    MAX_PASSES = 30 // three or four are usual
};

static const double VOLT = 0x1p124;
static const double TOLERANCE = 1e-10;
static const double PASS_REDUCTION = 1e-12; // of the error's energy; a float factor allows no more
static const double ROUNDING = 1e-15;       // of a sum of currents, relative to its terms

struct potential_refinement {
    struct pool pool;
    struct shorted_network shorted;
    struct circuit circuit;
    struct laplacian_solver solver;
    int128 *potentials; // for each node
    double *inflows;    // for each node
    double conductance; // between the terminals: the energy, and the current
};

static double volts_between(const struct potential_refinement *refinement, vertex_t from,
                            vertex_t to) {
    return (double)(refinement->potentials[from] - refinement->potentials[to]) / VOLT;
}

// Sets the inflows and the conductance. Returns whether so little current leaks that every wire's
// is right.
static bool measure_inflows(struct potential_refinement *refinement) {
    const struct circuit *circuit = &refinement->circuit;
    double *inflows = refinement->inflows, energy = 0, moved = 0, leaked = 0;
    for (vertex_t v = 0; v < circuit->node_count; v++)
        inflows[v] = 0;
    for (size_t wire = 0; wire < circuit->wire_count; wire++) {
        const struct vertex_pair ends = circuit->wires[wire];
        const double drop = volts_between(refinement, ends.from, ends.to);
        const double current =
            (double)network_capacity(circuit->network, circuit->edge_of[wire]) * drop;
        inflows[ends.from] -= current;
        inflows[ends.to] += current;
        energy += current * drop;
        moved += fabs(current);
    }
    inflows[SOURCE_NODE] = inflows[SINK_NODE] = 0;
    for (vertex_t v = 0; v < circuit->node_count; v++)
        leaked += fabs(inflows[v]);
    refinement->conductance = energy;
    return leaked <= TOLERANCE * energy + ROUNDING * moved;
}

// Returns the greatest change. The true potentials lie between those of the terminals.
static double add_corrections(struct potential_refinement *refinement) {
    double greatest = 0;
    for (vertex_t v = FIRST_INNER_NODE; v < refinement->circuit.node_count; v++) {
        const double change = fmin(fmax(refinement->solver.potentials[v], -1), 1);
        const int128 sum = refinement->potentials[v] + (int128)(change * VOLT);
        refinement->potentials[v] = MIN(MAX(sum, 0), (int128)VOLT);
        greatest = fmax(greatest, fabs(change));
    }
    return greatest;
}

static enum status refine(struct potential_refinement *refinement, uint64_t seed,
                          bool needs_currents) {
    struct circuit *circuit = &refinement->circuit;
    refinement->potentials = pool_zeroed(&refinement->pool, circuit->node_count, sizeof(int128));
    refinement->inflows = pool_array(&refinement->pool, circuit->node_count, sizeof(double));
    TRY(laplacian_begin(circuit, seed, &refinement->pool, &refinement->solver));
    circuit_set_conductances(circuit, circuit->capacities);
    refinement->potentials[SOURCE_NODE] = (int128)VOLT;
    double change = 1, last_conductance = INFINITY;
    for (unsigned pass = 0; pass < MAX_PASSES; pass++) {
        const bool is_tight = measure_inflows(refinement);
        if (change <= TOLERANCE && (is_tight || !needs_currents) &&
            fabs(last_conductance - refinement->conductance) <= TOLERANCE * refinement->conductance)
            return STATUS_OK;
        last_conductance = refinement->conductance;
        TRY(laplacian_correct(&refinement->solver, refinement->inflows, PASS_REDUCTION));
        change = add_corrections(refinement);
    }
    return STATUS_OVERFLOW;
}

// Vertices outside the circuit are reached only through sinks, or not at all.
static vertex_t node_at(const struct potential_refinement *refinement, vertex_t vertex) {
    const vertex_t node = refinement->circuit.node_of[refinement->shorted.merged_into[vertex]];
    return node == NO_VERTEX ? SINK_NODE : node;
}

static enum status read_voltages(struct potential_refinement *refinement,
                                 const struct network *network, const struct terminals *terminals,
                                 struct unit_current *found) {
    const vertex_t *component = conducting_components(network, &refinement->pool);
    bool *is_wired = pool_zeroed(&refinement->pool, network->vertex_count, sizeof *is_wired);
    if (refinement->pool.failed)
        return STATUS_NO_MEMORY;
    for (size_t i = 0; i < terminals->source_count; i++)
        is_wired[component[terminals->sources[i]]] = true;
    for (size_t i = 0; i < terminals->sink_count; i++)
        is_wired[component[terminals->sinks[i]]] = true;
    for (vertex_t v = 0; v < network->vertex_count; v++) {
        found->voltages[v] = is_wired[component[v]] ? 0 : NAN;
        if (found->resistance > 0)
            found->voltages[v] +=
                found->resistance * volts_between(refinement, node_at(refinement, v), SINK_NODE);
    }
    return STATUS_OK;
}

static enum status read_currents(const struct potential_refinement *refinement,
                                 const struct network *network, const struct terminals *terminals,
                                 struct unit_current *found) {
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const struct vertex_pair ends = network->ends[edge];
        found->currents[edge] = 0;
        if (found->resistance > 0)
            found->currents[edge] = (double)network_capacity(network, edge) * found->resistance *
                                    volts_between(refinement, node_at(refinement, ends.from),
                                                  node_at(refinement, ends.to));
    }
    return network->infinite != 0 ? route_through_shorts(network, terminals, found->currents)
                                  : STATUS_OK;
}

static enum status pass_current(struct potential_refinement *refinement,
                                const struct network *network, const struct terminals *terminals,
                                uint64_t seed, struct unit_current *found) {
    struct shorted_network *shorted = &refinement->shorted;
    TRY(short_out(network, terminals, &refinement->pool, shorted));
    found->resistance = 0;
    if (!shorted->joins_terminals) {
        TRY(circuit_build(&shorted->network, &shorted->terminals, &refinement->pool,
                          &refinement->circuit));
        found->resistance = INFINITY;
        if (!circuit_is_closed(&refinement->circuit))
            return STATUS_OK;
        TRY(refine(refinement, seed, found->currents != NULL));
        found->resistance = 1 / refinement->conductance;
    }
    if (found->voltages)
        TRY(read_voltages(refinement, network, terminals, found));
    return found->currents ? read_currents(refinement, network, terminals, found) : STATUS_OK;
}

enum status find_unit_current(const struct network *network, const struct terminals *terminals,
                              uint64_t seed, const struct monitor *monitor,
                              struct unit_current *found) {
    struct potential_refinement refinement = {0};
    const enum status status = pass_current(&refinement, network, terminals, seed, found);
    laplacian_end(&refinement.solver, monitor);
    pool_release(&refinement.pool);
    return status;
}
