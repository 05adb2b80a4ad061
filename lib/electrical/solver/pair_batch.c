// Preconditioned conjugate gradients as in laplacian.c, on a batch of systems side by side, so that
// one pass over the circuit and the factor serves them all.
//
// The resistance is the energy of one ampere between the pair. Every step adds a known amount to
// that energy (Hestenes and Stiefel), so the potentials themselves are never formed.
#include "electrical/solver/pair_batch.h"

#include <math.h>
#include <string.h>

enum {
    MAX_BATCH_ITERATIONS = 500
};

// The estimated error at which to stop, over the energy. It leaves a factor of 100 for the
// estimate.
static const double TOLERATED_ERROR = 1e-9;

static size_t panel_count(const struct cholesky *factor) {
    return factor->first_panel[factor->stage_count];
}

// Forward substitution of the residual's copy, which yields the estimated energy of the error.
static void substitute_forward(const struct pair_batch *batch, batch_values *error) {
    batch_values *values = batch->scratch, sum = {0};
    for (size_t index = 0; index < panel_count(batch->factor); index++) {
        const struct panel panel = batch->factor->panels[index];
        const struct share *share = panel.shares;
        for (size_t at = 0; at < panel.column_count; at++) {
            const struct factor_column column = panel.columns[at];
            const batch_values current = values[column.node], passed = current * column.scale;
            sum += current * current * column.resistance;
            for (uint32_t left = column.share_count; left > 0; left--, share++)
                values[share->node] += passed * (double)share->part;
        }
    }
    *error = sum;
}

// Backward substitution. The correction that it finds, plus `kept` times the old direction, is the
// new direction.
static void substitute_backward(const struct pair_batch *batch, const batch_values *kept) {
    batch_values *values = batch->scratch, *direction = batch->direction;
    for (size_t index = panel_count(batch->factor); index-- > 0;) {
        const struct panel panel = batch->factor->panels[index];
        size_t share = panel.share_count;
        for (size_t at = panel.column_count; at-- > 0;) {
            const struct factor_column column = panel.columns[at];
            batch_values mean = {0};
            for (uint32_t left = column.share_count; left > 0; left--) {
                share--;
                mean += values[panel.shares[share].node] * (double)panel.shares[share].part;
            }
            values[column.node] = values[column.node] * column.resistance + mean * column.scale;
        }
    }
    for (vertex_t v = FIRST_INNER_NODE; v < batch->circuit->node_count; v++)
        direction[v] = values[v] + *kept * direction[v];
}

// Applies the Laplacian to the direction, into `scratch`, and finds the direction's energy.
static void apply_to_direction(const struct pair_batch *batch, batch_values *curvature) {
    const struct circuit *circuit = batch->circuit;
    const batch_values *direction = batch->direction;
    batch_values sum = {0};
    for (vertex_t v = FIRST_INNER_NODE; v < circuit->node_count; v++) {
        batch_values outflow = {0};
        for (uint32_t at = circuit->first[v]; at < circuit->first[v + 1]; at++)
            outflow += (direction[v] - direction[circuit->links[at].node]) *
                       (double)circuit->links[at].conductance;
        batch->scratch[v] = outflow;
        sum += outflow * direction[v];
    }
    *curvature = sum;
}

static void inject_currents(struct pair_batch *batch, const struct vertex_pair *pairs,
                            size_t count) {
    const size_t bytes = batch->circuit->node_count * sizeof(batch_values);
    memset(batch->residual, 0, bytes);
    memset(batch->direction, 0, bytes);
    for (size_t i = 0; i < count; i++) {
        batch->residual[pairs[i].from][i] = 1;
        batch->residual[pairs[i].to][i] = -1;
    }
    memcpy(batch->scratch, batch->residual, bytes);
}

void pair_batch_solve(struct pair_batch *batch, const struct vertex_pair *pairs, size_t count,
                      double *resistances) {
    inject_currents(batch, pairs, count);
    batch_values energy = {0}, last_error = {0}, error, curvature;
    for (size_t i = 0; i < count; i++)
        resistances[i] = NAN;
    for (unsigned made = 0; made < MAX_BATCH_ITERATIONS; made++, batch->iterations++) {
        substitute_forward(batch, &error);
        batch_values kept = {0}, step = {0};
        size_t open = 0;
        for (size_t i = 0; i < count; i++) {
            if (isnan(resistances[i]) && error[i] <= TOLERATED_ERROR * energy[i])
                resistances[i] = energy[i];
            open += isnan(resistances[i]) != 0;
            kept[i] = isnan(resistances[i]) && made > 0 ? error[i] / last_error[i] : 0;
        }
        if (open == 0)
            return;
        substitute_backward(batch, &kept);
        apply_to_direction(batch, &curvature);
        for (size_t i = 0; i < count; i++)
            step[i] = isnan(resistances[i]) ? error[i] / curvature[i] : 0;
        for (vertex_t v = FIRST_INNER_NODE; v < batch->circuit->node_count; v++)
            batch->scratch[v] = batch->residual[v] -= step * batch->scratch[v];
        energy += step * error;
        last_error = error;
    }
}
