// Repeats a Monte Carlo method on all threads, and keeps the lightest cut.
#ifndef EDGEKIT_CUT_KARGER_TRIALS_H
#define EDGEKIT_CUT_KARGER_TRIALS_H

#include "base/random.h"
#include "cut/min_cut.h"

struct trial_method {
    // Returns a cut and fills in its side. The outcome may depend on `random` alone.
    amount_t (*run)(void *context, unsigned worker, struct random *random, bool *side);
    void *context;
    vertex_t vertex_count;
    double success; // the least chance that a trial finds a minimum cut
    double steps;   // about how many edges and vertices a trial handles
};

enum status run_trials(const struct trial_method *method, const struct cut_options *options,
                       struct cut *cut);

#endif
