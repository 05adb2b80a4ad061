// Conjugate gradients, preconditioned by an approximate Cholesky factor.
//
// The Laplacian is applied as conductance times difference, never as diagonal minus neighbours, so
// that a heavy wire does not drown its light neighbours in rounding. Sums are taken over fixed
// ranges and in a fixed order, which makes them the same for any thread count and vector width. An
// iteration costs O(m log n), and some tens of them gain eight digits.
#include "electrical/solver/laplacian.h"

#include "base/threads.h"

#include <string.h>

enum {
    NODES_PER_TASK = 1 << 13,
    INTERLEAVED_SUMS = 8,
    MAX_RESTARTS = 40,
    MAX_RUN_ITERATIONS = 500,
    FACTOR_COST = 20, // in iterations
};

// An error of less than this share of the energy is lost in rounding.
static const double NOISE = 1e-20;

// Once the energy has fallen this far, the running figure for it has lost too many digits.
static const double RESTART_DROP = 1e-6;

enum outcome {
    CONVERGED,
    DRIFTED, // the residual must be measured afresh
    STUCK,   // the factor is no good
};

// Runs a task over the nodes, and adds up what its ranges leave in partial_sums.
static double sum_over_nodes(struct laplacian_solver *solver, parallel_range_task *task) {
    const size_t count = solver->circuit->node_count;
    parallel_ranges(count, NODES_PER_TASK, task, solver);
    double sum = 0;
    for (size_t range = 0; range < divide_up(count, NODES_PER_TASK); range++)
        sum += solver->partial_sums[range];
    return sum;
}

static void for_all_nodes(struct laplacian_solver *solver, parallel_range_task *task) {
    parallel_ranges(solver->circuit->node_count, NODES_PER_TASK, task, solver);
}

static double dot_product(const double *a, const double *b, size_t begin, size_t end) {
    double sums[INTERLEAVED_SUMS] = {0}, sum = 0;
    for (; begin + INTERLEAVED_SUMS <= end; begin += INTERLEAVED_SUMS)
        for (size_t i = 0; i < INTERLEAVED_SUMS; i++)
            sums[i] += a[begin + i] * b[begin + i];
    for (; begin < end; begin++)
        sum += a[begin] * b[begin];
    for (size_t i = 0; i < INTERLEAVED_SUMS; i++)
        sum += sums[i];
    return sum;
}

// Finds the current that gathers at each inner node, in `residual` and `scratch`, and the energy.
static void measure_residual(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct laplacian_solver *solver = context;
    const struct circuit *circuit = solver->circuit;
    const double *potentials = solver->potentials;
    double energy = 0;
    for (size_t v = begin; v < end; v++) {
        double inflow = 0;
        for (uint32_t at = circuit->first[v]; at < circuit->first[v + 1]; at++) {
            const double drop = potentials[circuit->links[at].node] - potentials[v];
            const double current = circuit->links[at].conductance * drop;
            inflow += current;
            energy += current * drop;
        }
        solver->residual[v] = solver->scratch[v] = v < FIRST_INNER_NODE ? 0 : inflow;
    }
    solver->partial_sums[begin / NODES_PER_TASK] = energy / 2;
}

// Applies the Laplacian to the direction, into `scratch`, and finds the direction's energy.
static void apply_laplacian(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct laplacian_solver *solver = context;
    const uint32_t *first = solver->circuit->first;
    const struct link *links = solver->circuit->links;
    const double *direction = solver->direction;
    for (size_t v = MAX(begin, FIRST_INNER_NODE); v < end; v++) {
        double outflow = 0;
        for (uint32_t at = first[v]; at < first[v + 1]; at++)
            outflow += links[at].conductance * (direction[v] - direction[links[at].node]);
        solver->scratch[v] = outflow;
    }
    solver->partial_sums[begin / NODES_PER_TASK] =
        dot_product(direction, solver->scratch, begin, end);
}

// Steps along the direction, and leaves a copy of the new residual in `scratch`.
static void take_step(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct laplacian_solver *solver = context;
    double *restrict potentials = solver->potentials, *restrict residual = solver->residual;
    double *restrict scratch = solver->scratch;
    const double *restrict direction = solver->direction;
    const double step = solver->step;
    for (size_t v = begin; v < end; v++) {
        potentials[v] += step * direction[v];
        scratch[v] = residual[v] -= step * scratch[v];
    }
}

static void weigh_correction(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct laplacian_solver *solver = context;
    solver->partial_sums[begin / NODES_PER_TASK] =
        dot_product(solver->residual, solver->scratch, begin, end);
}

static void square_residual(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct laplacian_solver *solver = context;
    solver->partial_sums[begin / NODES_PER_TASK] =
        dot_product(solver->residual, solver->residual, begin, end);
}

static void turn_direction(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct laplacian_solver *solver = context;
    double *restrict direction = solver->direction;
    const double *restrict correction = solver->scratch;
    const double step = solver->step;
    for (size_t v = begin; v < end; v++)
        direction[v] = correction[v] + step * direction[v];
}

// The true potentials lie between those of the terminals, so this can only lower the energy.
static void clamp_potentials(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    double *potentials = ((struct laplacian_solver *)context)->potentials;
    for (size_t v = begin; v < end; v++)
        potentials[v] = potentials[v] > 0 ? MIN(potentials[v], 1) : 0;
}

// Turns the copy of the residual into a correction, and returns the estimated energy of the error.
static double precondition(struct laplacian_solver *solver) {
    cholesky_solve(&solver->factor, solver->scratch);
    return sum_over_nodes(solver, weigh_correction);
}

// The energy alone would overlook a large leak among good conductors. With the terminals a volt
// apart, it is also the current.
static bool is_accurate(struct laplacian_solver *solver, double error, struct accuracy accuracy) {
    const double most_leak = accuracy.leak * solver->energy;
    return error <= NOISE * solver->energy ||
           (error <= accuracy.energy * solver->energy &&
            sum_over_nodes(solver, square_residual) <= most_leak * most_leak);
}

// The first half of an iteration: moves to the least energy along the direction. False if rounding
// has left the direction no energy.
static bool descend(struct laplacian_solver *solver, double error) {
    const double curvature = sum_over_nodes(solver, apply_laplacian);
    if (!(curvature > 0))
        return false;
    solver->iterations++;
    solver->step = error / curvature;
    for_all_nodes(solver, take_step);
    return true;
}

// The second half: finds the next conjugate direction, and returns the new estimate of the error.
static double choose_direction(struct laplacian_solver *solver, double last_error) {
    const double error = precondition(solver);
    solver->step = error / last_error;
    for_all_nodes(solver, turn_direction);
    return error;
}

// One run from the true residual.
static enum outcome iterate(struct laplacian_solver *solver, struct accuracy accuracy,
                            uint64_t most_iterations) {
    const double first_energy = solver->energy = sum_over_nodes(solver, measure_residual);
    double error = precondition(solver);
    memcpy(solver->direction, solver->scratch, solver->circuit->node_count * sizeof(double));
    for (uint64_t made = 0; !is_accurate(solver, error, accuracy); made++) {
        if (made == most_iterations || !descend(solver, error))
            return STUCK;
        solver->energy -= solver->step * error;
        if (solver->energy < RESTART_DROP * first_energy)
            return DRIFTED;
        error = choose_direction(solver, error);
    }
    return CONVERGED;
}

static enum status refactor(struct laplacian_solver *solver) {
    solver->stale_iterations = 0;
    return cholesky_factor(solver->circuit, solver->seed + solver->factorisations++,
                           &solver->factor);
}

// The vectors of a run come and go, so that factoring can use their memory.
static enum status run(struct laplacian_solver *solver, struct accuracy accuracy,
                       uint64_t most_iterations, enum outcome *outcome) {
    const size_t count = solver->circuit->node_count;
    struct pool pool = {0};
    solver->residual = pool_array(&pool, count, sizeof(double));
    solver->direction = pool_array(&pool, count, sizeof(double));
    solver->scratch = pool_array(&pool, count, sizeof(double));
    const bool allocated = !pool.failed;
    if (allocated) {
        *outcome = iterate(solver, accuracy, most_iterations);
        for_all_nodes(solver, clamp_potentials);
    }
    pool_release(&pool);
    return allocated ? STATUS_OK : STATUS_NO_MEMORY;
}

// An old factor serves until it has cost as many iterations as a new one would.
enum status laplacian_solve(struct laplacian_solver *solver, struct accuracy accuracy) {
    bool stale = solver->solves++ > 0;
    enum outcome outcome = stale && solver->stale_iterations < FACTOR_COST ? DRIFTED : STUCK;
    for (unsigned tries = 0; outcome != CONVERGED && tries < MAX_RESTARTS; tries++) {
        if (outcome == STUCK) {
            TRY(refactor(solver));
            stale = false;
        }
        const uint64_t before = solver->iterations;
        TRY(run(solver, accuracy, stale ? 2 * FACTOR_COST : MAX_RUN_ITERATIONS, &outcome));
        solver->stale_iterations += stale ? solver->iterations - before : 0;
    }
    return outcome == CONVERGED ? STATUS_OK : STATUS_OVERFLOW;
}

// The energy of a correction is not known beforehand, so the error is measured against its first
// estimate.
static void iterate_from_zero(struct laplacian_solver *solver, double reduction) {
    const size_t bytes = solver->circuit->node_count * sizeof(double);
    memset(solver->potentials, 0, bytes);
    memcpy(solver->scratch, solver->residual, bytes);
    double error = precondition(solver);
    const double tolerated = reduction * error;
    memcpy(solver->direction, solver->scratch, bytes);
    for (unsigned made = 0; error > tolerated && made < MAX_RUN_ITERATIONS; made++) {
        if (!descend(solver, error))
            return;
        error = choose_direction(solver, error);
    }
}

enum status laplacian_correct(struct laplacian_solver *solver, double *inflows, double reduction) {
    if (solver->solves++ == 0)
        TRY(refactor(solver));
    struct pool pool = {0};
    solver->residual = inflows;
    solver->direction = pool_array(&pool, solver->circuit->node_count, sizeof(double));
    solver->scratch = pool_array(&pool, solver->circuit->node_count, sizeof(double));
    const bool allocated = !pool.failed;
    if (allocated)
        iterate_from_zero(solver, reduction);
    pool_release(&pool);
    return allocated ? STATUS_OK : STATUS_NO_MEMORY;
}

enum status laplacian_begin(const struct circuit *circuit, uint64_t seed, struct pool *pool,
                            struct laplacian_solver *solver) {
    const size_t count = circuit->node_count;
    *solver = (struct laplacian_solver){.circuit = circuit, .seed = seed};
    solver->potentials = pool_zeroed(pool, count, sizeof(double));
    solver->partial_sums = pool_array(pool, divide_up(count, NODES_PER_TASK), sizeof(double));
    if (pool->failed)
        return STATUS_NO_MEMORY;
    solver->potentials[SOURCE_NODE] = 1;
    return STATUS_OK;
}

void laplacian_end(struct laplacian_solver *solver, const struct monitor *monitor) {
    monitor_count(monitor, "solves", solver->solves);
    monitor_count(monitor, "iterations", solver->iterations);
    monitor_count(monitor, "factorisations", solver->factorisations);
    cholesky_free(&solver->factor);
}
