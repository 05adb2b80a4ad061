#include "electrical/threshold_cuts.h"

#include "base/union_find.h"

#include <math.h>
#include <string.h>

enum {
    MAX_THRESHOLDS = 1 << 14,
};

// The exact capacity of the wires from the nodes above `level` to the others.
static amount_t capacity_above(const struct circuit *circuit, const uint32_t *levels,
                               uint32_t level) {
    amount_t total = 0;
    for (size_t wire = 0; wire < circuit->wire_count; wire++)
        if ((levels[circuit->wires[wire].from] > level) !=
            (levels[circuit->wires[wire].to] > level))
            total += network_capacity(circuit->network, circuit->edge_of[wire]);
    return total;
}

static void try_level(const struct circuit *circuit, uint32_t level, struct best_cut *cut) {
    const amount_t capacity = capacity_above(circuit, cut->levels, level);
    if (cut->capacity >= 0 && capacity >= cut->capacity)
        return;
    cut->capacity = capacity;
    for (vertex_t v = 0; v < circuit->node_count; v++)
        cut->side[v] = cut->levels[v] > level;
}

// Joins the ends of the wires of at least 2^magnitude, and tells if the terminals came together.
static bool connects(const struct circuit *circuit, int magnitude, uint32_t *sets) {
    const double least = ldexp(1, magnitude);
    sets_reset(sets, circuit->node_count);
    for (size_t wire = 0; wire < circuit->wire_count; wire++)
        if (circuit->capacities[wire] >= least)
            sets_join(sets, circuit->wires[wire].from, circuit->wires[wire].to);
    return sets_find(sets, SINK_NODE) == SOURCE_NODE;
}

// The least magnitude at which the terminals fall apart, by bisection.
static int breaking_magnitude(const struct circuit *circuit, uint32_t *sets) {
    float largest = 1;
    for (size_t wire = 0; wire < circuit->wire_count; wire++)
        largest = MAX(largest, circuit->capacities[wire]);
    int joined = 0, apart = ilogbf(largest) + 1;
    while (apart - joined > 1) {
        const int middle = (joined + apart) / 2;
        if (connects(circuit, middle, sets))
            joined = middle;
        else
            apart = middle;
    }
    return apart;
}

static uint32_t threshold_count(const struct circuit *circuit) {
    return 4 * MIN(circuit->node_count, MAX_THRESHOLDS / 4);
}

enum status best_cut_begin(const struct circuit *circuit, struct pool *pool, struct best_cut *cut) {
    *cut = (struct best_cut){.capacity = -1};
    cut->side = pool_array(pool, circuit->node_count, sizeof *cut->side);
    cut->levels = pool_array(pool, circuit->node_count, sizeof *cut->levels);
    cut->changes = pool_array(pool, threshold_count(circuit) + 1, sizeof *cut->changes);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    const int magnitude = circuit_is_closed(circuit) ? breaking_magnitude(circuit, cut->levels) : 0;
    cut->bottleneck = magnitude > 0 ? ldexp(1, magnitude - 1) : 0;
    connects(circuit, magnitude, cut->levels);
    sets_number(cut->levels, circuit->node_count);
    for (vertex_t v = 0; v < circuit->node_count; v++)
        cut->levels[v] = cut->levels[v] == SOURCE_NODE;
    try_level(circuit, 0, cut);
    return STATUS_OK;
}

// The mean over all thresholds is the sum of capacity times drop, which the weights drive down to
// the minimum cut. So evenly spaced thresholds do, and nothing needs sorting.
void best_cut_sweep(const struct circuit *circuit, const double *potentials, double shift,
                    struct best_cut *cut) {
    const uint32_t thresholds = threshold_count(circuit);
    for (vertex_t v = 0; v < circuit->node_count; v++)
        cut->levels[v] = (uint32_t)(potentials[v] * thresholds + shift);
    cut->levels[SOURCE_NODE] = thresholds;
    memset(cut->changes, 0, (thresholds + 1) * sizeof *cut->changes);
    const double to_beat = (double)cut->capacity;
    for (size_t wire = 0; wire < circuit->wire_count; wire++) {
        const uint32_t from = cut->levels[circuit->wires[wire].from];
        const uint32_t to = cut->levels[circuit->wires[wire].to];
        const double capacity = MIN(circuit->capacities[wire], 2 * to_beat);
        cut->changes[MIN(from, to)] += capacity;
        cut->changes[MAX(from, to)] -= capacity;
    }
    double capacity = 0, least = to_beat;
    uint32_t best = thresholds;
    for (uint32_t level = 0; level < thresholds; level++) {
        capacity += cut->changes[level];
        if (capacity < least) {
            least = capacity;
            best = level;
        }
    }
    if (best < thresholds)
        try_level(circuit, best, cut);
}
