// Solves for a circuit's potentials, again and again as its conductances change.
#ifndef EDGEKIT_ELECTRICAL_SOLVER_LAPLACIAN_H
#define EDGEKIT_ELECTRICAL_SOLVER_LAPLACIAN_H

#include "base/monitor.h"
#include "electrical/solver/cholesky.h"

// Where a solve may stop. Both limits must be met.
struct accuracy {
    double energy; // of the error, as estimated through the factor, over that of the potentials
    double leak;   // the Euclidean norm of the residual, over the whole current
};

struct laplacian_solver {
    const struct circuit *circuit;
    double *potentials; // from 0 to 1; each solve starts from the last
    double energy;      // of the potentials: the effective conductance, or a little more
    uint64_t solves, iterations, factorisations;

    uint64_t seed;
    struct cholesky factor;
    uint64_t stale_iterations; // made with this factor after the conductances had changed
    double *residual, *direction, *scratch, *partial_sums;
    double step; // of the vector operation under way
};

// The potentials come from `pool`. Finish with laplacian_end even if this fails.
enum status laplacian_begin(const struct circuit *circuit, uint64_t seed, struct pool *pool,
                            struct laplacian_solver *solver);

// STATUS_OVERFLOW if rounding keeps it from reaching the accuracy.
enum status laplacian_solve(struct laplacian_solver *solver, struct accuracy accuracy);

// Sets the potentials to those that `inflows`, the currents into the inner nodes, raise while both
// terminals are grounded. It stops when the error's energy has fallen by the factor `reduction`, or
// falls no more. `inflows` is used up, and must be 0 at the terminals. For fixed conductances only.
enum status laplacian_correct(struct laplacian_solver *solver, double *inflows, double reduction);

// Records the solver's statistics, and frees its factor.
void laplacian_end(struct laplacian_solver *solver, const struct monitor *monitor);

#endif
