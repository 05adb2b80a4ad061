// Effective resistances between several pairs of nodes at once, from a shared factor.
#ifndef EDGEKIT_ELECTRICAL_SOLVER_PAIR_BATCH_H
#define EDGEKIT_ELECTRICAL_SOLVER_PAIR_BATCH_H

#include "electrical/solver/cholesky.h"

enum {
    BATCH_PAIRS = 8 // a node's values then fill one cache line
};

// One value for each pair of a batch.
typedef double batch_values __attribute__((vector_size(BATCH_PAIRS * sizeof(double))));

// Each array has an entry for each node. A thread needs its own.
struct pair_batch {
    const struct circuit *circuit; // with no sinks, and a source in each component
    const struct cholesky *factor;
    batch_values *residual, *direction, *scratch;
    uint64_t iterations;
};

// Solves for up to BATCH_PAIRS pairs of different nodes. A resistance is right to about 1e-7, or
// NaN if it did not converge, and does not depend on the other pairs.
void pair_batch_solve(struct pair_batch *batch, const struct vertex_pair *pairs, size_t count,
                      double *resistances);

#endif
