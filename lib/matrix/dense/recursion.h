// The products of dense blocks. Integers are multiplied modulo 2^64 here;
// matrix/dense/dense_product.c knows whether that is the true product.
#ifndef EDGEKIT_MATRIX_DENSE_RECURSION_H
#define EDGEKIT_MATRIX_DENSE_RECURSION_H

#include "base/monitor.h"
#include "matrix/dense/limbs.h"
#include "matrix/dense/pipeline.h"

enum {
    MAX_FUSED_LEVELS = 2 // a sum then has MAX_TERMS terms
};

// Of the multiplications, what a level leaves.
#define LEVEL_SHARE (7.0 / 8)

struct dense_engine {
    const struct dense_kernel *kernel;
    const struct monitor *monitor;
    struct ring ring; // not RING_BOOLEAN
    size_t max_depth; // of a pass
    struct limb_plan limbs;
    const struct schedule *schedule;
    unsigned scheduled_levels, fused_levels; // the first lie above the second
    bool peels_fused; // the fused levels peel odd dimensions too, and so count as the scheduled do

    uint64_t operations;
    double work, work_done; // multiplications, for the progress line

    struct pipeline pipeline;
    char *temporaries;
};

// c = a b, by the scheduled levels, then the fused ones, then classically. The caller has set the
// fields down to `peels_fused` and begun the pipeline, and taken the engine's memory with
// engine_allocate.
void engine_multiply(struct dense_engine *engine, struct matrix_block c, struct matrix_block a,
                     struct matrix_block b);
void engine_allocate(struct dense_engine *engine, struct pool *pool, size_t rows, size_t depth,
                     size_t columns);

// The two below leave their last pass waiting in the pipeline.

// c = a b by `fused_levels` of Strassen's formulas.
void fused_multiply(struct dense_engine *engine, struct matrix_block c, struct matrix_block a,
                    struct matrix_block b);

// Brings the product of two sums to the targets.
void classical_multiply(struct dense_engine *engine, const struct block_sum *targets,
                        const struct block_sum *a, const struct block_sum *b);

#endif
