// The classical product, blocked after Goto and van de Geijn, "Anatomy of high-performance matrix
// multiplication" (2008): 2mkn operations, for each pair of limbs.
//
// The result is cut into slabs and the depth into passes, whose factors are packed into panels that
// the kernel reads straight through.
#include "matrix/dense/recursion.h"

enum {
    // Counts of multiplications.
    TINY_PRODUCT = 64,          // is not worth packing
    REPORTED_PRODUCT = 1 << 24, // is worth a progress report
};

// The length of the fewest equal parts of at most `most`, in whole units where that is allowed.
static size_t even_part(size_t count, size_t most, size_t unit) {
    return MIN(most, round_up(divide_up(count, divide_up(count, most)), unit));
}

// One pass for each pair of limbs. Afterwards no target is fresh.
static void multiply_limbs(struct dense_engine *engine, struct panel_pass *pass, struct block_sum a,
                           struct block_sum b) {
    const struct limb_plan *plan = &engine->limbs;
    pass->depth = round_up(a.columns, engine->kernel->step_depth);
    for (unsigned i = 0; i < plan->left.count; i++) {
        for (unsigned j = 0; j < plan->right.count; j++) {
            const struct limb left = limb_of(plan->left, i), right = limb_of(plan->right, j);
            if (!weigh_limbs(engine->ring, left.shift + right.shift, &pass->weight))
                break;
            struct panel_packing factors[FACTORS] = {0};
            if (j == 0)
                factors[LEFT_FACTOR] =
                    (struct panel_packing){engine->ring, a, left, pass->depth, NULL};
            if (i == 0 || plan->right.count > 1)
                factors[RIGHT_FACTOR] =
                    (struct panel_packing){engine->ring, b, right, pass->depth, NULL};
            pipeline_submit(&engine->pipeline, pass, factors);
            for (size_t term = 0; term < pass->targets.count; term++)
                pass->targets.terms[term].fresh = false;
        }
    }
}

static void multiply_slab(struct dense_engine *engine, struct block_sum targets, struct block_sum a,
                          struct block_sum b) {
    struct panel_pass pass = {.ring = engine->ring, .targets = targets};
    const size_t part = even_part(a.columns, engine->limbs.depth, engine->kernel->step_depth);
    for (size_t start = 0; start < a.columns; start += part) {
        const size_t depth = MIN(part, a.columns - start);
        multiply_limbs(engine, &pass, sum_part(&a, 0, start, a.rows, depth),
                       sum_part(&b, start, 0, depth, b.columns));
        const size_t work = a.rows * depth * b.columns;
        engine->work_done += (double)work;
        if (work >= REPORTED_PRODUCT)
            monitor_progress(engine->monitor, "multiplying: %.0f%%",
                             100 * MIN(engine->work_done / engine->work, 1));
    }
}

// Plain blocks too small to be worth packing.
static void multiply_tiny(struct ring ring, const struct block_sum *c, const struct block_sum *a,
                          const struct block_sum *b) {
    for (size_t row = 0; row < c->rows; row++) {
        for (size_t column = 0; column < c->columns; column++) {
            const size_t place = row * c->stride + column;
            struct total total = {0};
            if (!c->terms[0].fresh)
                total_add(ring, &total, entry_load(ring, c->terms[0].at, place), ring_one(ring));
            for (size_t inner = 0; inner < a->columns; inner++)
                total_add(ring, &total, entry_load(ring, a->terms[0].at, row * a->stride + inner),
                          entry_load(ring, b->terms[0].at, inner * b->stride + column));
            union entry sum;
            total_value(ring, &total, &sum);
            entry_store(ring, c->terms[0].at, place, sum);
        }
    }
}

static uint64_t count_operations(const struct block_sum *targets, const struct block_sum *a,
                                 const struct block_sum *b) {
    uint64_t each_entry = 2 * a->columns - 1;
    for (size_t term = 0; term < targets->count; term++)
        each_entry += !targets->terms[term].fresh;
    return targets->rows * targets->columns * each_entry + (a->count - 1) * a->rows * a->columns +
           (b->count - 1) * b->rows * b->columns;
}

void classical_multiply(struct dense_engine *engine, const struct block_sum *targets,
                        const struct block_sum *a, const struct block_sum *b) {
    engine->operations += count_operations(targets, a, b);
    const size_t depth = a->columns;
    if (a->rows * depth * b->columns <= TINY_PRODUCT && targets->count * a->count * b->count == 1) {
        pipeline_finish(&engine->pipeline);
        multiply_tiny(engine->ring, targets, a, b);
        return;
    }
    const size_t height = even_part(a->rows, engine->pipeline.max_side, engine->kernel->tile_rows);
    const size_t width =
        even_part(b->columns, engine->pipeline.max_side, engine->kernel->tile_columns);
    for (size_t row = 0; row < a->rows; row += height) {
        for (size_t column = 0; column < b->columns; column += width) {
            const size_t rows = MIN(height, a->rows - row);
            const size_t columns = MIN(width, b->columns - column);
            multiply_slab(engine, sum_part(targets, row, column, rows, columns),
                          sum_part(a, row, 0, rows, depth), sum_part(b, 0, column, depth, columns));
        }
    }
}
