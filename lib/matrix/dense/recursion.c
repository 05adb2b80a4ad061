// The recursion. A scheduled level halves the even part of each dimension, and what is left over is
// peeled off and multiplied classically, so nothing is padded. The temporaries of all levels
// together take at most a third of the memory of the factors and the result.
#include "matrix/dense/recursion.h"

#include "base/threads.h"
#include "matrix/dense/level_schedule.h"

enum {
    COMBINING_GRAIN = 1 << 15 // entries
};

static void multiply_level(struct dense_engine *engine, struct matrix_block c,
                           struct matrix_block a, struct matrix_block b, unsigned level,
                           char *spare);

struct combination {
    const struct dense_engine *engine;
    struct matrix_block result, first, second;
    bool subtract;
};

static void combine_rows(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct combination *job = context;
    for (size_t row = begin; row < end; row++)
        job->engine->kernel->combine(job->engine->ring, block_row(job->result, row),
                                     block_row(job->first, row), block_row(job->second, row),
                                     job->result.columns, job->subtract);
}

static void combine(struct dense_engine *engine, struct matrix_block result,
                    struct matrix_block first, struct matrix_block second, bool subtract) {
    struct combination job = {engine, result, first, second, subtract};
    const size_t entries = result.rows * result.columns;
    if (entries <= COMBINING_GRAIN)
        combine_rows(&job, 0, result.rows, 0);
    else
        parallel_ranges(result.rows, divide_up(COMBINING_GRAIN, result.columns), combine_rows,
                        &job);
    engine->operations += entries;
}

// Fills in the four quadrants, and a temporary of their shape taken from `*spare`.
static void quarter(struct matrix_block whole, struct matrix_block quadrants[4],
                    struct matrix_block *temporary, char **spare) {
    const size_t rows = whole.rows / 2, columns = whole.columns / 2;
    for (size_t index = 0; index < 4; index++)
        quadrants[index] = block_part(whole, index / 2 * rows, index % 2 * columns, rows, columns);
    *temporary = (struct matrix_block){
        *spare, rows, columns, padded_stride(columns, whole.entry_bytes), whole.entry_bytes};
    *spare += rows * temporary->stride * whole.entry_bytes;
}

static void follow_schedule(struct dense_engine *engine, struct matrix_block c,
                            struct matrix_block a, struct matrix_block b, unsigned level,
                            char *spare) {
    struct matrix_block slots[SLOT_COUNT];
    quarter(a, slots + A11, slots + LEFT, &spare);
    quarter(b, slots + B11, slots + RIGHT, &spare);
    quarter(c, slots + C11, slots + PRODUCT, &spare);
    for (size_t index = 0; index < engine->schedule->count; index++) {
        const struct schedule_step step = engine->schedule->steps[index];
        if (step.operation == TIMES)
            multiply_level(engine, slots[step.result], slots[step.first], slots[step.second],
                           level + 1, spare);
        else
            combine(engine, slots[step.result], slots[step.first], slots[step.second],
                    step.operation == MINUS);
    }
}

static void multiply_peeled(struct dense_engine *engine, struct matrix_block c,
                            struct matrix_block a, struct matrix_block b, bool fresh) {
    const struct block_sum target = sum_of_block(c, fresh);
    const struct block_sum left = sum_of_block(a, false), right = sum_of_block(b, false);
    classical_multiply(engine, &target, &left, &right);
}

static void multiply_level(struct dense_engine *engine, struct matrix_block c,
                           struct matrix_block a, struct matrix_block b, unsigned level,
                           char *spare) {
    const bool scheduled = level < engine->scheduled_levels;
    const unsigned halvings = scheduled ? 1 : engine->peels_fused ? engine->fused_levels : 0;
    const size_t rows = c.rows >> halvings << halvings;
    const size_t depth = a.columns >> halvings << halvings;
    const size_t columns = c.columns >> halvings << halvings;
    const struct matrix_block even = block_part(c, 0, 0, rows, columns);
    const struct matrix_block left = block_part(a, 0, 0, rows, depth);
    const struct matrix_block right = block_part(b, 0, 0, depth, columns);
    if (scheduled)
        follow_schedule(engine, even, left, right, level, spare);
    else
        fused_multiply(engine, even, left, right);

    if (depth < a.columns)
        multiply_peeled(engine, even, block_part(a, 0, depth, rows, a.columns - depth),
                        block_part(b, depth, 0, b.rows - depth, columns), false);
    if (columns < c.columns)
        multiply_peeled(engine, block_part(c, 0, columns, rows, c.columns - columns),
                        block_part(a, 0, 0, rows, a.columns),
                        block_part(b, 0, columns, b.rows, b.columns - columns), true);
    if (rows < c.rows)
        multiply_peeled(engine, block_part(c, rows, 0, c.rows - rows, c.columns),
                        block_part(a, rows, 0, a.rows - rows, a.columns), b, true);
    pipeline_finish(&engine->pipeline);
}

void engine_allocate(struct dense_engine *engine, struct pool *pool, size_t rows, size_t depth,
                     size_t columns) {
    pipeline_allocate(&engine->pipeline, pool, rows, depth, columns, engine->limbs.depth);
    const size_t bytes = entry_bytes(engine->ring);
    size_t entries = 0;
    for (unsigned level = 1; level <= engine->scheduled_levels; level++)
        entries += (rows >> level) * padded_stride(depth >> level, bytes) +
                   ((depth >> level) + (rows >> level)) * padded_stride(columns >> level, bytes);
    engine->temporaries = pool_array(pool, entries, bytes);
}

void engine_multiply(struct dense_engine *engine, struct matrix_block c, struct matrix_block a,
                     struct matrix_block b) {
    engine->work_done = 0;
    engine->work = (double)c.rows * (double)a.columns * (double)c.columns;
    for (unsigned level = 0; level < engine->scheduled_levels + engine->fused_levels; level++)
        engine->work *= LEVEL_SHARE;
    multiply_level(engine, c, a, b, 0, engine->temporaries);
}
