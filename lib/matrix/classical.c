// The classical product, blocked after Goto and van de Geijn, "Anatomy of high-performance matrix
// multiplication" (2008): 2mkn operations, for each pair of limbs.
//
// The depth is cut into passes. For each, all threads pack both factors into shared panels, and
// then take tiles of the result; a group of right panels stays in the second-level cache while
// the left panels go by. An entry is summed in the same order whoever takes its tile.
#include "base/threads.h"
#include "matrix/engine.h"

#include <unistd.h>

enum {
    MAX_PACKED_SIDE = 4200, // rows or columns packed at once: a multiple of every tile's sides
    PACKING_GRAIN = 24,     // rows
    LEAST_CLAIM = 2,        // left panels that a thread takes at a time
    USUAL_CACHE_BYTES = 1 << 19,
    // Counts of multiplications, or of entries packed.
    TINY_PRODUCT = 64,
    THREADED_PRODUCT = 1 << 18,
    THREADED_PACKING = 1 << 14,
    REPORTED_PRODUCT = 1 << 24,
};

static size_t round_up(size_t count, size_t unit) {
    return divide_up(count, unit) * unit;
}

// The length of the fewest equal parts of at most `most`, in whole units where that is allowed.
static size_t even_part(size_t count, size_t most, size_t unit) {
    return MIN(most, round_up(divide_up(count, divide_up(count, most)), unit));
}

static size_t second_level_cache_bytes(void) {
#ifdef _SC_LEVEL2_CACHE_SIZE
    const long bytes = sysconf(_SC_LEVEL2_CACHE_SIZE);
    if (bytes > 0)
        return (size_t)bytes;
#endif
    return USUAL_CACHE_BYTES;
}

void classical_allocate(struct engine *engine, struct pool *pool, size_t rows, size_t depth,
                        size_t columns) {
    const struct kernel *kernel = engine->kernel;
    rows = round_up(MIN(rows, (size_t)MAX_PACKED_SIDE), kernel->tile_rows);
    columns = round_up(MIN(columns, (size_t)MAX_PACKED_SIDE), kernel->tile_columns);
    depth = round_up(MIN(depth, engine->limbs.depth), kernel->lanes);
    engine->left_panels = pool_array(pool, rows * depth + PANEL_SLACK, sizeof(double));
    engine->right_panels = pool_array(pool, columns * depth + PANEL_SLACK, sizeof(double));
    engine->cache_bytes = second_level_cache_bytes();
}

struct packing_job {
    struct packing packing;
    void (*pack)(const struct packing *packing, size_t begin, size_t end);
};

static void pack_range(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct packing_job *job = context;
    job->pack(&job->packing, begin, end);
}

static void pack(struct packing_job *job, size_t rows) {
    const bool threaded = rows * job->packing.source.columns >= THREADED_PACKING;
    parallel_ranges(rows, threaded ? PACKING_GRAIN : rows, pack_range, job);
}

// A unit of work is one left panel times one group of right panels.
struct pass_job {
    const struct kernel *kernel;
    const struct pass *pass;
    size_t left_panels, right_panels, groups, workers;
    atomic_size_t next_unit;
};

static void multiply_unit(const struct pass_job *job, size_t unit) {
    const size_t group = unit / job->left_panels, width = job->kernel->tile_columns;
    const size_t begin = group * job->right_panels / job->groups * width;
    const size_t end = (group + 1) * job->right_panels / job->groups * width;
    job->kernel->multiply_panels(job->pass, unit % job->left_panels * job->kernel->tile_rows, begin,
                                 MIN(end, job->pass->targets.columns));
}

// Claims shrink as the work runs out: long ones keep the cache warm, and short ones end together.
static void take_units(void *context, size_t index, unsigned worker) {
    (void)index, (void)worker;
    struct pass_job *job = context;
    const size_t units = job->groups * job->left_panels;
    for (size_t seen; (seen = atomic_load(&job->next_unit)) < units;) {
        const size_t share = (units - seen) / (2 * job->workers);
        const size_t claim = MIN(job->left_panels, MAX(share, (size_t)LEAST_CLAIM));
        const size_t first = atomic_fetch_add(&job->next_unit, claim);
        for (size_t unit = first; unit < MIN(first + claim, units); unit++)
            multiply_unit(job, unit);
    }
}

static void run_pass(const struct engine *engine, const struct pass *pass) {
    const struct kernel *kernel = engine->kernel;
    const size_t rows = pass->targets.rows, columns = pass->targets.columns;
    const size_t panel_bytes = pass->depth * kernel->tile_columns * sizeof(double);
    const size_t cached_panels = MAX(engine->cache_bytes / 2 / panel_bytes, 1);
    struct pass_job job = {
        .kernel = kernel,
        .pass = pass,
        .left_panels = divide_up(rows, kernel->tile_rows),
        .right_panels = divide_up(columns, kernel->tile_columns),
        .workers = rows * columns * pass->depth >= THREADED_PRODUCT ? threads_count() : 1,
    };
    job.groups = divide_up(job.right_panels, cached_panels);
    parallel_for(job.workers, take_units, &job);
}

// One pass for each pair of limbs. Afterwards no target is fresh.
static void multiply_limbs(const struct engine *engine, struct pass *pass, struct block_sum a,
                           struct block_sum b) {
    const struct kernel *kernel = engine->kernel;
    const struct limb_plan *plan = &engine->limbs;
    pass->depth = round_up(a.columns, kernel->lanes);
    struct packing_job left = {{engine->ring, a, {0}, pass->depth, engine->left_panels},
                               kernel->pack_left};
    struct packing_job right = {{engine->ring, b, {0}, pass->depth, engine->right_panels},
                                kernel->pack_right};
    for (unsigned i = 0; i < plan->left.count; i++) {
        left.packing.limb = limb_of(plan->left, i);
        pack(&left, round_up(a.rows, kernel->tile_rows));
        for (unsigned j = 0; j < plan->right.count; j++) {
            right.packing.limb = limb_of(plan->right, j);
            const unsigned shift = left.packing.limb.shift + right.packing.limb.shift;
            if (!weigh_limbs(engine->ring, shift, &pass->weight))
                break;
            if (i == 0 || plan->right.count > 1)
                pack(&right, pass->depth);
            run_pass(engine, pass);
            for (size_t term = 0; term < pass->targets.count; term++)
                pass->targets.terms[term].fresh = false;
        }
    }
}

static void multiply_slab(struct engine *engine, struct block_sum targets, struct block_sum a,
                          struct block_sum b) {
    struct pass pass = {.ring = engine->ring,
                        .targets = targets,
                        .left = engine->left_panels,
                        .right = engine->right_panels};
    const size_t part = even_part(a.columns, engine->limbs.depth, engine->kernel->lanes);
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
            union entry *out = c->terms[0].at + row * c->stride + column;
            struct total total = {0};
            if (!c->terms[0].fresh)
                total_add(ring, &total, *out, ring_one(ring.kind));
            for (size_t inner = 0; inner < a->columns; inner++)
                total_add(ring, &total, a->terms[0].at[row * a->stride + inner],
                          b->terms[0].at[inner * b->stride + column]);
            total_value(ring, &total, out);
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

void classical_multiply(struct engine *engine, const struct block_sum *targets,
                        const struct block_sum *a, const struct block_sum *b) {
    engine->operations += count_operations(targets, a, b);
    const size_t depth = a->columns;
    if (a->rows * depth * b->columns <= TINY_PRODUCT && targets->count * a->count * b->count == 1) {
        multiply_tiny(engine->ring, targets, a, b);
        return;
    }
    const size_t height = even_part(a->rows, MAX_PACKED_SIDE, engine->kernel->tile_rows);
    const size_t width = even_part(b->columns, MAX_PACKED_SIDE, engine->kernel->tile_columns);
    for (size_t row = 0; row < a->rows; row += height) {
        for (size_t column = 0; column < b->columns; column += width) {
            const size_t rows = MIN(height, a->rows - row);
            const size_t columns = MIN(width, b->columns - column);
            multiply_slab(engine, sum_part(targets, row, column, rows, columns),
                          sum_part(a, row, 0, rows, depth), sum_part(b, 0, column, depth, columns));
        }
    }
}
