#include "matrix/dense/planning.h"

#include "matrix/dense/level_schedule.h"
#include "matrix/dense/survey.h"

enum {
    // Of the second-level cache, for right panels. Left panels and targets stream through the rest.
    CACHED_PERCENT = 60,
    // Deep passes visit the targets seldom, but leave room for few right panels, so that the left
    // ones are fetched often. The best depths were 512 on Zen 3 and 768 on Zen 5, or 1024 singles.
    CACHE_BYTES_PER_DEPTH = 1024,
    MOST_DEPTH_BYTES = 768 * sizeof(double),
    LEAST_NAMED_SIDE = 32,   // from which a named method always recurses
    LEAST_FUSED_CUTOFF = 10, // under it, blocks are too small to be worth packing
};

static size_t pass_depth(const struct multiplier *multiplier) {
    const size_t depth = divide_up(multiplier->kernel->cache_bytes, CACHE_BYTES_PER_DEPTH);
    return MIN(depth, MOST_DEPTH_BYTES / entry_bytes(multiplier->ring));
}

static unsigned levels_down_to(size_t cutoff, size_t side) {
    unsigned levels = 0;
    for (; side >= MAX(cutoff, 2); side /= 2)
        levels++;
    return levels;
}

// `side` is the least dimension. A named method has temporaries at nearly every level, which pass
// over memory more often than fused sums, and pay only for twice the side.
static unsigned wanted_levels(const struct multiplier *multiplier,
                              const struct dense_kernel *kernel, size_t side) {
    const enum product_method method = multiplier->method;
    if (method == PRODUCT_CLASSICAL || is_tropical(multiplier->ring))
        return 0;
    if (multiplier->cutoff)
        return levels_down_to(multiplier->cutoff, side);
    if (method == PRODUCT_AUTO)
        return levels_down_to(kernel->cutoff, side);
    const unsigned levels = levels_down_to(2 * kernel->cutoff, side);
    return levels == 0 && side >= LEAST_NAMED_SIDE ? 1 : levels;
}

// Sums of residues are reduced, but sums of integers grow, up to all 64 bits.
static uint64_t largest_factor(struct ring ring, uint64_t largest, unsigned growth_bits) {
    const uint64_t most = ring.kind == RING_MODULAR ? ring.modulus / 2 : (uint64_t)1 << 63;
    return growth_bits >= WORD_BITS || largest > most >> growth_bits ? most
                                                                     : largest << growth_bits;
}

static struct limb_plan limbs_at(const struct dense_engine *engine, const uint64_t largest[2],
                                 unsigned levels) {
    const unsigned growth_bits = levels * engine->schedule->growth_bits;
    return plan_limbs(engine->ring, largest_factor(engine->ring, largest[0], growth_bits),
                      largest_factor(engine->ring, largest[1], growth_bits), engine->max_depth);
}

// A level is a loss if its sums need more limbs.
static unsigned cheapest_levels(const struct dense_engine *engine, const uint64_t largest[2],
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

static enum status keep_reals_safe(struct multiplier *multiplier, const struct matrix *a,
                                   const struct matrix *b, unsigned growth_bits, unsigned *levels) {
    struct real_survey survey;
    TRY(survey_real_factors(multiplier->kernel, a, b, growth_bits, &survey));
    const bool named = multiplier->method != PRODUCT_AUTO;
    if (!survey.stays_finite || (!named && !survey.evenly_scaled)) {
        *levels = 0;
        multiplier->declined_recursion |= named;
    }
    return STATUS_OK;
}

enum status plan_engine(struct multiplier *multiplier, const struct matrix *a,
                        const struct matrix *b, const uint64_t largest[2],
                        struct dense_engine *engine) {
    const enum product_method method = multiplier->method;
    const struct dense_kernel *kernel = dense_kernel_for(multiplier->kernel, multiplier->ring);
    *engine = (struct dense_engine){
        .kernel = kernel,
        .monitor = multiplier->monitor,
        .ring = multiplier->ring,
        .schedule = method == PRODUCT_WINOGRAD ? &winograd_schedule : &strassen_schedule,
        .max_depth = pass_depth(multiplier),
        .peels_fused = method != PRODUCT_AUTO,
        .pipeline = {.kernel = kernel,
                     .cached_bytes = multiplier->kernel->cache_bytes * CACHED_PERCENT / 100},
    };
    if (engine->ring.kind == RING_BOOLEAN)
        engine->ring.kind = RING_INTEGER;
    unsigned levels = wanted_levels(multiplier, kernel, MIN(MIN(a->rows, a->columns), b->columns));
    if (is_real(engine->ring) && levels > 0)
        TRY(keep_reals_safe(multiplier, a, b, levels * engine->schedule->growth_bits, &levels));
    const bool may_fuse = multiplier->cutoff == 0 || multiplier->cutoff >= LEAST_FUSED_CUTOFF;
    if (method == PRODUCT_AUTO) {
        levels = cheapest_levels(engine, largest, levels);
        engine->fused_levels = MIN(levels, (unsigned)MAX_FUSED_LEVELS);
    } else if (method == PRODUCT_STRASSEN && may_fuse) {
        engine->fused_levels = MIN(levels, 1); // one fused level has the same 18 sums
    }
    engine->scheduled_levels = levels - engine->fused_levels;
    engine->limbs = limbs_at(engine, largest, levels);
    multiplier->levels = MAX(multiplier->levels, levels);
    return STATUS_OK;
}
