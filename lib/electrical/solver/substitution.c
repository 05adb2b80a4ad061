// Forward and backward substitution with a Cholesky factor, the panels of a stage in parallel.
#include "electrical/solver/cholesky.h"

#include "base/threads.h"

struct stage_job {
    const struct panel *panels;
    double *values;
};

static void pass_currents_on(void *context, size_t index, unsigned worker) {
    (void)worker;
    const struct stage_job *job = context;
    const struct panel panel = job->panels[index];
    double *values = job->values;
    const struct share *share = panel.shares;
    for (size_t at = 0; at < panel.column_count; at++) {
        const struct factor_column *column = &panel.columns[at];
        const double current = values[column->node] * column->scale;
        for (uint32_t left = column->share_count; left > 0; left--, share++)
            values[share->node] += share->part * current;
    }
}

static void gather_potentials(void *context, size_t index, unsigned worker) {
    (void)worker;
    const struct stage_job *job = context;
    const struct panel panel = job->panels[index];
    double *values = job->values;
    size_t share = panel.share_count;
    for (size_t at = panel.column_count; at-- > 0;) {
        const struct factor_column *column = &panel.columns[at];
        double mean = 0;
        for (uint32_t left = column->share_count; left > 0; left--) {
            share--;
            mean += panel.shares[share].part * values[panel.shares[share].node];
        }
        values[column->node] = values[column->node] * column->resistance + mean * column->scale;
    }
}

static void run_stage(const struct cholesky *factor, unsigned stage, parallel_task *task,
                      double *values) {
    struct stage_job job = {factor->panels + factor->first_panel[stage], NULL};
    job.values = values;
    parallel_for(factor->first_panel[stage + 1] - factor->first_panel[stage], task, &job);
}

void cholesky_solve(const struct cholesky *factor, double *values) {
    for (unsigned stage = 0; stage < factor->stage_count; stage++)
        run_stage(factor, stage, pass_currents_on, values);
    for (unsigned stage = factor->stage_count; stage-- > 0;)
        run_stage(factor, stage, gather_potentials, values);
}
