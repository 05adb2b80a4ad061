// Multiplying leaves the memory idle, and packing Strassen's sums does little but wait for it. So
// while a pass is multiplied, its threads take turns at packing the factors of the next one.
//
// A unit of work is one left panel times a group of right panels, and the group stays in the
// second-level cache while the left panels go by. An entry is summed in the same order whichever
// thread takes its unit.
#include "matrix/dense/pipeline.h"

#include "base/threads.h"

enum {
    // The sides of a pass. Longer ones pack each entry fewer times, and take more memory.
    SIDE_UNIT = 48, // a multiple of every tile's sides
    LEAST_SIDE = 6 * SIDE_UNIT,
    MOST_SIDE = 22 * SIDE_UNIT,
    PANELS_PERCENT = 30, // of the memory of the factors and the result

    LEAST_CLAIM = 2, // units that a thread takes at a time
    // Rows packed in one go. Fewer never get the memory up to speed: a row at a time cost 10% more
    // for two levels at 2048.
    PACKING_GRAIN = 48,
    MOST_ROWS_PER_UNIT = 16, // with more to pack, a pass has too few units to share it out
    // Less work than this is not worth waking the other threads.
    THREADED_PASS = 1 << 18,    // multiplications
    THREADED_PACKING = 1 << 14, // entries
};

void pipeline_allocate(struct pipeline *pipeline, struct pool *pool, size_t rows, size_t depth,
                       size_t columns, size_t pass_depth) {
    const struct dense_kernel *kernel = pipeline->kernel;
    const size_t allowed = (rows * depth + depth * columns + rows * columns) / 100 * PANELS_PERCENT;
    pass_depth = round_up(MIN(depth, pass_depth), kernel->step_depth);
    const size_t side = round_up(allowed / (2 * FACTORS * pass_depth), SIDE_UNIT);
    pipeline->max_side = MIN(MAX(side, (size_t)LEAST_SIDE), (size_t)MOST_SIDE);
    for (size_t factor = 0; factor < FACTORS; factor++) {
        const size_t length = MIN(factor == LEFT_FACTOR ? rows : columns, pipeline->max_side);
        const size_t count = round_up(length, SIDE_UNIT) * pass_depth + PANEL_SLACK;
        pipeline->packed[factor] = pool_array(pool, count, kernel->scalar_bytes);
        pipeline->free[factor] = pool_array(pool, count, kernel->scalar_bytes);
    }
}

// One pass, and the packing for the next.
struct pipeline_stage {
    const struct dense_kernel *kernel;
    const struct panel_pass *pass;
    size_t left_panels, right_panels, groups, units, workers;
    atomic_size_t next_unit;
    struct panel_packing packings[FACTORS];
    size_t packed_rows[FACTORS]; // with the padding
};

// The first row that a unit packs.
static size_t first_packed_row(const struct pipeline_stage *stage, size_t factor, size_t unit) {
    const size_t rows = stage->packed_rows[factor];
    return MIN(rows, round_up(unit * rows / stage->units, PACKING_GRAIN));
}

static void run_unit(const struct pipeline_stage *stage, size_t unit) {
    const struct dense_kernel *kernel = stage->kernel;
    const size_t group = unit / stage->left_panels, width = kernel->tile_columns;
    const size_t first_column = group * stage->right_panels / stage->groups * width;
    const size_t end_column = (group + 1) * stage->right_panels / stage->groups * width;
    kernel->multiply_panels(stage->pass, unit % stage->left_panels * kernel->tile_rows,
                            first_column, MIN(end_column, stage->pass->targets.columns));
    for (size_t factor = 0; factor < FACTORS; factor++) {
        const size_t begin = first_packed_row(stage, factor, unit);
        const size_t end = first_packed_row(stage, factor, unit + 1);
        if (begin < end)
            kernel->pack[factor](&stage->packings[factor], begin, end);
    }
}

// Claims shrink as the work runs out: long ones keep the cache warm, and short ones end together.
static void take_units(void *context, size_t index, unsigned worker) {
    (void)index, (void)worker;
    struct pipeline_stage *stage = context;
    for (size_t seen; (seen = atomic_load(&stage->next_unit)) < stage->units;) {
        const size_t share = (stage->units - seen) / (2 * stage->workers);
        const size_t claim = MIN(stage->left_panels, MAX(share, (size_t)LEAST_CLAIM));
        const size_t first = atomic_fetch_add(&stage->next_unit, claim);
        for (size_t unit = first; unit < MIN(first + claim, stage->units); unit++)
            run_unit(stage, unit);
    }
}

// It has no units if no pass is waiting.
static void plan_stage(const struct pipeline *pipeline, struct pipeline_stage *stage) {
    const struct dense_kernel *kernel = pipeline->kernel;
    const struct panel_pass *pass = &pipeline->waiting;
    *stage = (struct pipeline_stage){.kernel = kernel, .pass = pass};
    if (!pipeline->has_waiting)
        return;
    const size_t rows = pass->targets.rows, columns = pass->targets.columns;
    const size_t panel_bytes = pass->depth * kernel->tile_columns * kernel->scalar_bytes;
    stage->left_panels = divide_up(rows, kernel->tile_rows);
    stage->right_panels = divide_up(columns, kernel->tile_columns);
    stage->groups = divide_up(stage->right_panels, MAX(pipeline->cached_bytes / panel_bytes, 1));
    stage->units = stage->groups * stage->left_panels;
    stage->workers = rows * columns * pass->depth >= THREADED_PASS ? threads_count() : 1;
}

struct lone_packing {
    pack_function *pack;
    const struct panel_packing *packing;
};

static void pack_range(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct lone_packing *job = context;
    job->pack(job->packing, begin, end);
}

// Into the free panels: with the stage's units if they are enough to share it, or else right now.
static void arrange_packing(struct pipeline *pipeline, struct pipeline_stage *stage, size_t factor,
                            const struct panel_packing *wanted) {
    struct panel_packing *packing = &stage->packings[factor];
    *packing = *wanted;
    packing->panels = pipeline->free[factor];
    pipeline->free[factor] = pipeline->packed[factor];
    pipeline->packed[factor] = packing->panels;
    const size_t rows = factor == LEFT_FACTOR
                            ? round_up(packing->source.rows, stage->kernel->tile_rows)
                            : packing->depth;
    if (rows <= stage->units * MOST_ROWS_PER_UNIT) {
        stage->packed_rows[factor] = rows;
        return;
    }
    struct lone_packing job = {stage->kernel->pack[factor], packing};
    const bool threaded = rows * packing->source.columns >= THREADED_PACKING;
    parallel_ranges(rows, threaded ? PACKING_GRAIN : rows, pack_range, &job);
}

void pipeline_submit(struct pipeline *pipeline, const struct panel_pass *pass,
                     const struct panel_packing factors[FACTORS]) {
    struct pipeline_stage stage;
    plan_stage(pipeline, &stage);
    for (size_t factor = 0; factor < FACTORS; factor++)
        if (factors[factor].source.count > 0)
            arrange_packing(pipeline, &stage, factor, &factors[factor]);
    parallel_for(stage.workers, take_units, &stage);
    pipeline->waiting = *pass;
    pipeline->waiting.left = pipeline->packed[LEFT_FACTOR];
    pipeline->waiting.right = pipeline->packed[RIGHT_FACTOR];
    pipeline->has_waiting = true;
}

void pipeline_finish(struct pipeline *pipeline) {
    if (!pipeline->has_waiting)
        return;
    struct pipeline_stage stage;
    plan_stage(pipeline, &stage);
    parallel_for(stage.workers, take_units, &stage);
    pipeline->has_waiting = false;
}
