// The dense product: chooses the depth of the recursion and the limbs, and proves an integer
// product exact.
#include "base/threads.h"
#include "matrix/convert.h"
#include "matrix/dense/recursion.h"
#include "matrix/dense/schedule.h"
#include "matrix/dense/survey.h"
#include "matrix/multiplier.h"

#include <math.h>

enum {
    PAGE_ENTRIES = 512,
    HUGE_PAGE_ENTRIES = 1 << 18,
    LEAST_FUSED_CUTOFF = 10,
    CHECK_PRIME_BITS = 21,
    CHECKED_PARTS = 4, // an integer product is checked in this many bands of rows and of columns
    LEAST_CHECKED_SIDE = 256,
};

// Over 2^CHECK_PRIME_BITS, and small enough for one limb. Five cover any product of two matrices.
static const uint64_t check_primes[] = {4194301, 4194287, 4194277, 4194271, 4194247};

static unsigned levels_down_to(size_t cutoff, struct block a, struct block b) {
    unsigned levels = 0;
    for (size_t side = MIN(MIN(a.rows, a.columns), b.columns); side >= MAX(cutoff, 2); side /= 2)
        levels++;
    return levels;
}

// A level with temporaries passes over memory more often than a fused one, and pays later.
static unsigned wanted_levels(const struct multiplier *multiplier, struct block a, struct block b) {
    if (multiplier->method == PRODUCT_CLASSICAL)
        return 0;
    if (multiplier->cutoff)
        return levels_down_to(multiplier->cutoff, a, b);
    const size_t cutoff = multiplier->kernel->cutoff;
    const unsigned fused = multiplier->method == PRODUCT_AUTO ? MAX_FUSED_LEVELS : 1;
    const unsigned if_fused = levels_down_to(cutoff, a, b);
    return if_fused <= fused ? if_fused : MAX(fused, levels_down_to(2 * cutoff, a, b));
}

// Sums of residues are reduced, but sums of integers grow, up to all 64 bits.
static uint64_t largest_factor(struct ring ring, uint64_t largest, unsigned growth_bits) {
    const uint64_t most = ring.kind == RING_MODULAR ? ring.modulus / 2 : (uint64_t)1 << 63;
    return growth_bits >= WORD_BITS || largest > most >> growth_bits ? most
                                                                     : largest << growth_bits;
}

static struct limb_plan limbs_at(const struct engine *engine, const uint64_t largest[2],
                                 unsigned levels) {
    const unsigned growth_bits = levels * engine->schedule->growth_bits;
    return plan_limbs(engine->ring, largest_factor(engine->ring, largest[0], growth_bits),
                      largest_factor(engine->ring, largest[1], growth_bits),
                      engine->kernel->max_depth);
}

// A level is a loss if its sums need more limbs.
static unsigned cheapest_levels(const struct engine *engine, const uint64_t largest[2],
                                unsigned most) {
    unsigned best = 0;
    double best_cost = INFINITY, share = 1;
    for (unsigned levels = 0; levels <= most; levels++) {
        const double cost = share * limbs_at(engine, largest, levels).cost;
        if (cost < best_cost) {
            best = levels;
            best_cost = cost;
        }
        share *= LEVEL_SHARE;
    }
    return best;
}

static enum status keep_reals_safe(struct multiplier *multiplier, const struct engine *engine,
                                   struct block a, struct block b, unsigned *levels) {
    struct real_survey survey;
    TRY(survey_real_factors(engine->kernel, a, b, *levels * engine->schedule->growth_bits,
                            &survey));
    const bool named = multiplier->method != PRODUCT_AUTO;
    if (!survey.stays_finite || (!named && !survey.evenly_scaled)) {
        *levels = 0;
        multiplier->declined_recursion |= named;
    }
    return STATUS_OK;
}

static enum status plan_engine(struct multiplier *multiplier, struct engine *engine, struct block a,
                               struct block b, const uint64_t largest[2]) {
    const enum product_method method = multiplier->method;
    const size_t cutoff = multiplier->cutoff ? multiplier->cutoff : engine->kernel->cutoff;
    engine->schedule = method == PRODUCT_WINOGRAD ? &winograd_schedule : &strassen_schedule;
    unsigned levels = wanted_levels(multiplier, a, b);
    if (engine->ring.kind == RING_REAL && levels > 0)
        TRY(keep_reals_safe(multiplier, engine, a, b, &levels));
    if (method == PRODUCT_AUTO) {
        levels = cheapest_levels(engine, largest, levels);
        engine->fused_levels = MIN(levels, (unsigned)MAX_FUSED_LEVELS);
    } else if (method == PRODUCT_STRASSEN && cutoff >= LEAST_FUSED_CUTOFF) {
        engine->fused_levels = MIN(levels, 1); // one fused level has the same 18 sums
    }
    engine->scheduled_levels = levels - engine->fused_levels;
    engine->limbs = limbs_at(engine, largest, levels);
    multiplier->levels = MAX(multiplier->levels, levels);
    return STATUS_OK;
}

static void touch_pages(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    union entry *entries = context;
    for (size_t index = begin; index < end; index += PAGE_ENTRIES)
        entries[index].word = 0;
}

// c = a b, modulo 2^64 for integers. `largest` bounds the entries of a and of b.
static enum status multiply_wrapping(struct multiplier *multiplier, const struct matrix *a,
                                     const struct matrix *b, const uint64_t largest[2],
                                     struct matrix *c) {
    TRY(matrix_allocate(c, LAYOUT_DENSE, multiplier->ring.kind, a->rows, b->columns));
    struct engine engine = {
        .kernel = multiplier->kernel, .monitor = multiplier->monitor, .ring = multiplier->ring};
    if (engine.ring.kind == RING_BOOLEAN)
        engine.ring.kind = c->kind = RING_INTEGER;
    TRY(plan_engine(multiplier, &engine, matrix_block(a), matrix_block(b), largest));
    struct pool pool = {0};
    engine_allocate(&engine, &pool, a->rows, a->columns, b->columns);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    if (status == STATUS_OK) {
        // Threads that met on a new huge page would each clear one.
        parallel_ranges(c->rows * c->stride, HUGE_PAGE_ENTRIES, touch_pages, c->entries);
        engine_multiply(&engine, matrix_block(c), matrix_block(a), matrix_block(b));
        multiplier->operations += engine.operations;
        matrix_enter_ring(c, multiplier->ring);
    }
    pool_release(&pool);
    return status;
}

static enum status copy_residues(struct block block, struct ring ring, struct matrix *residues) {
    const struct matrix view = {.kind = RING_INTEGER,
                                .rows = block.rows,
                                .columns = block.columns,
                                .stride = block.stride,
                                .entries = block.at};
    TRY(matrix_copy(&view, LAYOUT_DENSE, residues));
    matrix_enter_ring(residues, ring);
    return STATUS_OK;
}

static enum status check_modulo(const struct kernel *kernel, uint64_t prime, struct block c,
                                struct block a, struct block b) {
    struct multiplier checker = {.ring = {RING_MODULAR, prime}, .kernel = kernel};
    struct matrix left = {0}, right = {0}, product = {0};
    enum status status = copy_residues(a, checker.ring, &left);
    if (status == STATUS_OK)
        status = copy_residues(b, checker.ring, &right);
    if (status == STATUS_OK)
        status = dense_multiply(&checker, &left, &right, &product);
    for (size_t row = 0; status == STATUS_OK && row < c.rows; row++)
        for (size_t column = 0; column < c.columns; column++)
            if (residue_of(block_row(c, row)[column].integer, prime) !=
                block_row(matrix_block(&product), row)[column].word)
                status = STATUS_OVERFLOW;
    matrix_free(&left);
    matrix_free(&right);
    matrix_free(&product);
    return status;
}

// c is right modulo 2^64, and no true entry exceeds `bound`. If c is also right modulo primes whose
// product times 2^64 exceeds bound + 2^63, it is the true product.
static enum status prove_exact(const struct kernel *kernel, struct block c, struct block a,
                               struct block b, double bound) {
    const size_t height = MAX(divide_up(c.rows, CHECKED_PARTS), (size_t)LEAST_CHECKED_SIDE);
    const size_t width = MAX(divide_up(c.columns, CHECKED_PARTS), (size_t)LEAST_CHECKED_SIDE);
    const double rounded_up = bound * (1 + 0x1p-40);
    for (int used = 0; rounded_up >= ldexp(0x1p63, used * CHECK_PRIME_BITS); used++) {
        for (size_t row = 0; row < c.rows; row += height) {
            for (size_t column = 0; column < c.columns; column += width) {
                const size_t rows = MIN(height, c.rows - row);
                const size_t columns = MIN(width, c.columns - column);
                TRY(check_modulo(kernel, check_primes[used],
                                 block_part(c, row, column, rows, columns),
                                 block_part(a, row, 0, rows, a.columns),
                                 block_part(b, 0, column, b.rows, columns)));
            }
        }
    }
    return STATUS_OK;
}

enum status dense_multiply(struct multiplier *multiplier, const struct matrix *a,
                           const struct matrix *b, struct matrix *c) {
    const struct kernel *kernel = multiplier->kernel;
    const enum ring_kind kind = multiplier->ring.kind;
    uint64_t largest[2] = {1, 1};
    if (kind == RING_MODULAR)
        largest[0] = largest[1] = multiplier->ring.modulus;
    if (kind == RING_INTEGER) {
        largest[0] = survey_integers(kernel, matrix_block(a));
        largest[1] = a == b ? largest[0] : survey_integers(kernel, matrix_block(b));
    }
    multiplier->dense_products++;
    TRY(multiply_wrapping(multiplier, a, b, largest, c));
    if (kind != RING_INTEGER)
        return STATUS_OK;
    return prove_exact(kernel, matrix_block(c), matrix_block(a), matrix_block(b),
                       (double)largest[0] * (double)largest[1] * (double)a->columns);
}
