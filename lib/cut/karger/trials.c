// Each trial has a random stream of its own, and the earliest of equal cuts wins, so the answer
// does not depend on the threads.
#include "cut/karger/trials.h"

#include "base/memory.h"
#include "base/threads.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#define MOST_TRIALS 0x1p62
#define LEAST_FAILURE 1e-300 // a smaller bound could underflow to 0, here or for its reader
#define STEPS_PER_TASK 1e6
#define STEPS_PER_HOUR 5e11 // on one thread, roughly

struct best_trial {
    _Alignas(64) amount_t value;
    uint64_t trial; // UINT64_MAX before the first
    bool *side, *spare_side;
};

struct trial_job {
    const struct trial_method *method;
    const struct cut_options *options;
    uint64_t count;
    struct best_trial *best; // by worker
};

static uint64_t trials_needed(double success, double failure) {
    if (success >= 1)
        return 1;
    return (uint64_t)fmin(floor(log(failure) / log1p(-success)) + 1, MOST_TRIALS);
}

// It is 0 only where a trial cannot fail.
static double failure_bound(double success, uint64_t trials) {
    return success >= 1 ? 0 : fmax(exp((double)trials * log1p(-success)), LEAST_FAILURE);
}

static bool beats(amount_t value, uint64_t trial, const struct best_trial *best) {
    return best->trial == UINT64_MAX || value < best->value ||
           (value == best->value && trial < best->trial);
}

static void run_range(void *context, size_t begin, size_t end, unsigned worker) {
    const struct trial_job *job = context;
    struct best_trial *best = &job->best[worker];
    monitor_progress(job->options->monitor, "trial %zu of %" PRIu64, begin + 1, job->count);
    for (size_t trial = begin; trial < end; trial++) {
        struct random random = random_stream(job->options->seed, trial);
        const amount_t value =
            job->method->run(job->method->context, worker, &random, best->spare_side);
        if (beats(value, trial, best))
            *best = (struct best_trial){value, trial, best->spare_side, best->side};
    }
}

static void warn_if_long(const struct trial_job *job) {
    const double hours = (double)job->count * job->method->steps / STEPS_PER_HOUR / threads_count();
    if (hours >= 1)
        monitor_warn(job->options->monitor,
                     "%" PRIu64 " trials will take hours (roughly %.3g); %s-a auto is exact and "
                     "quickest, and --trials sets a limit",
                     job->count, ceil(hours),
                     job->options->method == CUT_KARGER ? "-a karger-stein is quicker, " : "");
}

static void report(const struct trial_job *job, struct cut *cut) {
    const struct best_trial *winner = job->best;
    for (unsigned worker = 1; worker < threads_count(); worker++) {
        const struct best_trial *best = &job->best[worker];
        if (best->trial != UINT64_MAX && beats(best->value, best->trial, winner))
            winner = best;
    }
    cut->value = winner->value;
    memcpy(cut->side, winner->side, job->method->vertex_count * sizeof *cut->side);
    monitor_count(job->options->monitor, "trials", job->count);
    monitor_record(job->options->monitor, "failure", "%.6g",
                   failure_bound(job->method->success, job->count));
}

enum status run_trials(const struct trial_method *method, const struct cut_options *options,
                       struct cut *cut) {
    struct pool pool = {0};
    struct trial_job job = {method, options, options->trials, NULL};
    if (job.count == 0)
        job.count = trials_needed(method->success, options->failure);
    job.best = pool_array(&pool, threads_count(), sizeof *job.best);
    for (unsigned worker = 0; !pool.failed && worker < threads_count(); worker++) {
        job.best[worker] = (struct best_trial){.trial = UINT64_MAX};
        job.best[worker].side = pool_array(&pool, method->vertex_count, sizeof(bool));
        job.best[worker].spare_side = pool_array(&pool, method->vertex_count, sizeof(bool));
    }
    const enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    if (status == STATUS_OK) {
        warn_if_long(&job);
        parallel_ranges(job.count, (size_t)(STEPS_PER_TASK / method->steps) + 1, run_range, &job);
        report(&job, cut);
    }
    pool_release(&pool);
    return status;
}
