// Runs passes on all threads, each while the factors of the next are packed.
#ifndef EDGEKIT_MATRIX_DENSE_PIPELINE_H
#define EDGEKIT_MATRIX_DENSE_PIPELINE_H

#include "base/memory.h"
#include "matrix/kernel.h"

struct pipeline {
    const struct dense_kernel *kernel;
    size_t max_side;     // rows or columns of a pass
    size_t cached_bytes; // of right panels, that a thread keeps in its cache
    // For each factor, the panels packed last and the ones that are free.
    void *packed[FACTORS], *free[FACTORS];
    struct panel_pass waiting;
    bool has_waiting;
};

// For passes of up to `pass_depth` within a product of this shape. The caller has set `kernel` and
// `cached_bytes`, and zeroed the rest.
void pipeline_allocate(struct pipeline *pipeline, struct pool *pool, size_t rows, size_t depth,
                       size_t columns, size_t pass_depth);

// Packs the factors, and runs the pass that was waiting; this one waits in its place. A factor
// without terms stays as it was packed last. The panels are filled in here.
void pipeline_submit(struct pipeline *pipeline, const struct panel_pass *pass,
                     const struct panel_packing factors[FACTORS]);

// Until this is called, the last pass has not reached its targets.
void pipeline_finish(struct pipeline *pipeline);

#endif
