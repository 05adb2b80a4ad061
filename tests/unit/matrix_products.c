// Products, powers and traces in every ring, layout, method and kernel, against the definition.
#include "support/check.h"

#include "base/cpu.h"
#include "base/memory.h"
#include "base/threads.h"
#include "matrix/convert.h"
#include "matrix/product.h"

#include <stdio.h>
#include <string.h>

static const uint64_t moduli[] = {
    2,
    7,
    65536,
    1000000007,
    2147483647,
    4294967296,
    4294967311,
    1ULL << 53,
    (1ULL << 61) - 1,
    1ULL << 62,
    (1ULL << 62) + 1,
    INT64_MAX - 24,
    INT64_MAX,
};

static struct kernel tested_kernel;

// Half the time its cache is tiny, so that small products need several passes.
static struct kernel random_kernel(struct random *random) {
    struct kernel kernel = tested_kernel;
    kernel.cache_bytes = between(random, 0, 1) ? between(random, 5000, 40000) : 1 << 20;
    return kernel;
}

static struct ring random_ring(struct random *random) {
    struct ring ring = {between(random, RING_INTEGER, RING_BOOLEAN), SUM_PLUS,
                        moduli[random_below(random, COUNT_OF(moduli))]};
    if (between(random, 0, 1))
        ring.modulus = 2 + random_below(random, (uint64_t)INT64_MAX / 2 >> between(random, 0, 61));
    if (ring.kind <= RING_SINGLE && between(random, 0, 2) == 0)
        ring.sum = between(random, SUM_MIN, SUM_MAX);
    return ring;
}

static struct multiplier random_multiplier(struct random *random, const struct kernel *kernel,
                                           struct ring ring, int64_t least_cutoff) {
    const enum product_method method = between(random, PRODUCT_AUTO, PRODUCT_CLASSICAL);
    return (struct multiplier){.ring = ring,
                               .method = between(random, 0, 1) ? method : PRODUCT_AUTO,
                               .cutoff = between(random, least_cutoff, 4 * least_cutoff + 8),
                               .kernel = kernel};
}

struct recipe {
    unsigned bits;  // of an integer
    double density; // of non-zero entries
    bool extreme;   // all entries are near one value, so that sums grow as fast as they can
};

static struct recipe random_recipe(struct random *random, unsigned bits) {
    return (struct recipe){bits, between(random, 0, 2) ? 1 : pow(random_unit(random), 3),
                           between(random, 0, 2) == 0};
}

static struct matrix random_matrix(struct random *random, struct ring ring, size_t rows,
                                   size_t columns, struct recipe recipe) {
    CHECK(ring.kind != RING_MODULAR || ring.modulus > 0);
    struct matrix matrix;
    CHECK_OK(matrix_allocate(&matrix, LAYOUT_DENSE, ring, rows, columns));
    const int64_t top = (int64_t)(((uint64_t)1 << recipe.bits) - 1);
    // Halfway round the modulus, and with a low limb that is as negative as can be.
    const uint64_t far =
        ring.modulus / 2 - (between(random, 0, 1) << bit_length(ring.modulus) / 2) / 2;
    for (size_t row = 0; row < rows; row++) {
        for (size_t column = 0; column < columns; column++) {
            union entry entry = {1};
            if (random_unit(random) >= recipe.density)
                continue;
            const int64_t slack = between(random, 0, 1);
            if (ring.kind == RING_REAL)
                entry.real = 2 * random_unit(random) - 1;
            else if (ring.kind == RING_SINGLE) // short enough for every sum to be exact
                entry.real = (double)between(random, -2, 2) / 2;
            else if (ring.kind == RING_INTEGER)
                entry.integer = recipe.extreme ? top - slack : between(random, -top, top);
            else if (ring.kind == RING_MODULAR)
                entry.word = (recipe.extreme ? far - slack : random_next(random)) % ring.modulus;
            entry_store(ring, matrix_row(&matrix, row), column, entry);
        }
    }
    return matrix;
}

static bool define_best_sum(struct ring ring, const struct matrix *a, const struct matrix *b,
                            size_t row, size_t column, union entry *out) {
    const int sign = ring.sum == SUM_MIN ? 1 : -1;
    const int128 none = (int128)1 << 100;
    int128 whole = none;
    double real = INFINITY;
    for (size_t inner = 0; inner < a->columns; inner++) {
        const union entry x = matrix_at(a, row, inner), y = matrix_at(b, inner, column);
        if (is_real(ring))
            real = fmin(real, sign * (x.real + y.real));
        else if (x.integer != NO_WALK && y.integer != NO_WALK)
            whole = MIN(whole, sign * ((int128)x.integer + y.integer));
    }
    if (is_real(ring))
        out->real = sign * real;
    else
        out->integer = whole == none ? NO_WALK : (int64_t)(sign * whole);
    return whole == none || (whole >= -INT64_MAX && whole <= INT64_MAX);
}

// An integer is kept in two halves, which cannot overflow.
static bool define_entry(struct ring ring, const struct matrix *a, const struct matrix *b,
                         size_t row, size_t column, union entry *out) {
    int128 high = 0, low = 0;
    double real = 0;
    for (size_t inner = 0; inner < a->columns; inner++) {
        const union entry x = matrix_at(a, row, inner);
        const union entry y = matrix_at(b, inner, column);
        if (is_real(ring)) {
            real += x.real * y.real;
        } else {
            high += (int128)x.integer * y.integer >> 64;
            low += x.word * y.word;
        }
    }
    high += low >> 64;
    out->word = (uint64_t)low;
    if (is_real(ring))
        out->real = real;
    else if (ring.kind == RING_MODULAR)
        out->word = (uint64_t)(((high % ring.modulus << 64) + out->word) % ring.modulus);
    else if (ring.kind == RING_BOOLEAN)
        out->word = out->word != 0;
    return ring.kind != RING_INTEGER || high == (out->integer < 0 ? -1 : 0);
}

static enum status define_product(struct ring ring, const struct matrix *a, const struct matrix *b,
                                  struct matrix *c) {
    CHECK_OK(matrix_allocate(c, LAYOUT_DENSE, ring, a->rows, b->columns));
    for (size_t index = 0; index < c->rows * c->columns; index++) {
        const size_t row = index / c->columns, column = index % c->columns;
        union entry entry;
        if (!(is_tropical(ring) ? define_best_sum : define_entry)(ring, a, b, row, column, &entry))
            return STATUS_OVERFLOW;
        entry_store(ring, matrix_row(c, row), column, entry);
    }
    return STATUS_OK;
}

static bool agree(struct ring ring, union entry got, union entry want) {
    if (!is_real(ring) || !isfinite(want.real))
        return got.word == want.word || (is_real(ring) && isnan(got.real) && isnan(want.real));
    return fabs(got.real - want.real) <= 1e-8 * (1 + fabs(want.real));
}

static void check_agreement(const struct matrix *got, const struct matrix *want) {
    CHECK(got->rows == want->rows && got->columns == want->columns);
    CHECK(got->ring.kind == want->ring.kind && got->ring.sum == want->ring.sum);
    for (size_t row = 0; row < want->rows; row++)
        for (size_t column = 0; column < want->columns; column++)
            CHECK(agree(want->ring, matrix_at(got, row, column), matrix_at(want, row, column)));
}

// Frees the factors.
static void check_product(struct random *random, struct multiplier *multiplier, struct matrix a,
                          struct matrix b) {
    struct matrix want, got;
    const enum status status = define_product(multiplier->ring, &a, &b, &want);
    CHECK_OK(matrix_set_layout(&a, between(random, 0, 2) ? LAYOUT_DENSE : LAYOUT_SPARSE));
    CHECK_OK(matrix_set_layout(&b, between(random, 0, 2) ? LAYOUT_DENSE : LAYOUT_SPARSE));
    CHECK(matrix_multiply(multiplier, &a, &b, &got) == status);
    if (status == STATUS_OK)
        check_agreement(&got, &want);
    matrix_free(&a);
    matrix_free(&b);
    matrix_free(&want);
    matrix_free(&got);
}

// Integers are often just about to leave 53 or 64 bits.
static void check_shape(struct random *random, size_t rows, size_t depth, size_t columns,
                        int64_t least_cutoff) {
    const struct kernel kernel = random_kernel(random);
    const struct ring ring = random_ring(random);
    struct multiplier multiplier = random_multiplier(random, &kernel, ring, least_cutoff);
    const int64_t limits[] = {between(random, 20, 64), 53, 63};
    const int64_t bits = limits[between(random, 0, 2)] - bit_length(depth) + between(random, -1, 3);
    const int64_t left_bits = between(random, MAX(1, bits - 63), MIN(bits - 1, 63));
    const struct matrix a =
        random_matrix(random, ring, rows, depth, random_recipe(random, left_bits));
    const struct matrix b =
        random_matrix(random, ring, depth, columns, random_recipe(random, bits - left_bits));
    check_product(random, &multiplier, a, b);
}

static size_t random_side(struct random *random, int64_t most) {
    return between(random, 1, between(random, 0, 4) ? most : 4);
}

static void small_products(struct random *random) {
    const size_t rows = random_side(random, 60), depth = random_side(random, 60);
    check_shape(random, rows, depth, random_side(random, 60), between(random, 2, 10));
}

static void threaded_products(struct random *random) {
    const size_t rows = between(random, 130, 270), depth = between(random, 130, 270);
    check_shape(random, rows, depth, between(random, 130, 270), 30);
}

// One side is past what is packed, cached or summed at once.
static void long_products(struct random *random) {
    size_t sides[3];
    for (size_t side = 0; side < COUNT_OF(sides); side++)
        sides[side] = between(random, 1, 12);
    sides[between(random, 0, 2)] = between(random, 4000, 9000);
    check_shape(random, sides[0], sides[1], sides[2], 4);
}

// Sums are about to leave the singles, the doubles or 64 bits.
static void best_sums_stay_exact(struct random *random) {
    const struct kernel kernel = random_kernel(random);
    const struct ring ring = {RING_INTEGER, between(random, SUM_MIN, SUM_MAX), 0};
    struct multiplier multiplier = random_multiplier(random, &kernel, ring, 4);
    const unsigned limits[] = {24, 53, 63};
    const unsigned bits = limits[between(random, 0, 2)] - between(random, 0, 1);
    const size_t depth = random_side(random, 30);
    const struct matrix a =
        random_matrix(random, ring, random_side(random, 30), depth, random_recipe(random, bits));
    check_product(
        random, &multiplier, a,
        random_matrix(random, ring, depth, random_side(random, 60), random_recipe(random, bits)));
}

// One side is past a pass, a band or a strip of the products on bits.
static void bit_products(struct random *random) {
    const struct kernel kernel = random_kernel(random);
    const struct ring ring = {between(random, 0, 3) ? RING_MODULAR : RING_BOOLEAN, SUM_PLUS, 2};
    struct multiplier multiplier = {.ring = ring, .kernel = &kernel};
    size_t sides[] = {between(random, 1, 40), between(random, 9, 140), between(random, 9, 140)};
    const size_t longest = between(random, 0, 2);
    if (between(random, 0, 3) == 0) {
        sides[0] = sides[1] = sides[2] = between(random, 9, 12);
        sides[longest] = between(random, 8200, 9000);
    }
    const struct recipe recipe = {1, ring.kind == RING_BOOLEAN ? 1 / sqrt((double)sides[1]) : 1,
                                  false};
    const struct matrix a = random_matrix(random, ring, sides[0], sides[1], recipe);
    check_product(random, &multiplier, a, random_matrix(random, ring, sides[1], sides[2], recipe));
    CHECK(multiplier.dense_products == 0);
}

// Every term is as large as the limbs allow, for whole passes.
static void residues_fill_their_sums(struct random *random) {
    const struct kernel kernel = random_kernel(random);
    struct ring ring = {RING_MODULAR, SUM_PLUS,
                        ((uint64_t)1 << between(random, 2, 63)) - between(random, 1, 2)};
    struct multiplier multiplier = {.ring = ring, .method = PRODUCT_CLASSICAL, .kernel = &kernel};
    const size_t depth = between(random, 0, 1) ? 256 : 768;
    const struct recipe recipe = {1, 1, true};
    const struct matrix a = random_matrix(random, ring, 3, depth, recipe);
    check_product(random, &multiplier, a, random_matrix(random, ring, depth, 9, recipe));
}

// (u v) (w; w) = (u + v) w, where u and v are huge and all but cancel; or one entry is off by a
// multiple of 2^64, which the low bits cannot show.
static void huge_terms_cancel(struct random *random) {
    const struct kernel kernel = random_kernel(random);
    const struct ring ring = {.kind = RING_INTEGER};
    struct multiplier multiplier = random_multiplier(random, &kernel, ring, 4);
    const size_t rows = random_side(random, between(random, 0, 9) ? 20 : 300);
    const size_t half = random_side(random, 10), columns = random_side(random, 20);
    const struct matrix a =
        random_matrix(random, ring, rows, 2 * half, (struct recipe){62, 1, false});
    const struct matrix b = random_matrix(random, ring, 2 * half, columns,
                                          (struct recipe){between(random, 1, 59), 1, false});
    for (size_t inner = 0; inner < half; inner++) {
        for (size_t column = 0; column < columns; column++) {
            b.entries[inner * b.stride + column].word &= ~(uint64_t)15;
            b.entries[(half + inner) * b.stride + column] = b.entries[inner * b.stride + column];
        }
        for (size_t row = 0; row < rows; row++)
            a.entries[row * a.stride + half + inner].integer =
                between(random, -1, 1) - a.entries[row * a.stride + inner].integer;
    }
    if (between(random, 0, 1))
        a.entries[(rows - 1) * a.stride].integer += (int64_t)1 << 60;
    check_product(random, &multiplier, a, b);
}

static void infinities_spread_classically(struct random *random) {
    const struct kernel kernel = random_kernel(random);
    const struct ring ring = {between(random, RING_REAL, RING_SINGLE),
                              between(random, SUM_PLUS, SUM_MAX), 0};
    struct multiplier multiplier = random_multiplier(random, &kernel, ring, 2);
    const size_t depth = random_side(random, 30);
    struct matrix factors[] = {
        random_matrix(random, ring, random_side(random, 30), depth, random_recipe(random, 1)),
        random_matrix(random, ring, depth, random_side(random, 30), random_recipe(random, 1))};
    for (int64_t left = between(random, 1, 3); left > 0; left--) {
        const struct matrix *factor = &factors[between(random, 0, 1)];
        const double values[] = {INFINITY, -INFINITY, NAN};
        entry_store(ring, factor->entries, random_below(random, factor->rows * factor->stride),
                    (union entry){.real = values[between(random, 0, is_tropical(ring) ? 1 : 2)]});
    }
    check_product(random, &multiplier, factors[0], factors[1]);
}

// Whatever is scaled down or cleared, each entry keeps its digits; and even factors do recurse.
static void auto_keeps_small_entries(struct random *random) {
    const struct kernel kernel = random_kernel(random);
    struct multiplier multiplier = {.ring = {.kind = RING_REAL}, .cutoff = 16, .kernel = &kernel};
    const size_t size = between(random, 40, 64), line = random_below(random, size);
    struct matrix a =
        random_matrix(random, multiplier.ring, size, size, (struct recipe){1, 1, false});
    struct matrix b =
        random_matrix(random, multiplier.ring, size, size, (struct recipe){1, 1, false});
    const int64_t flaw = between(random, 0, 5);
    for (size_t index = 0; index < size * size; index++) {
        const size_t row = index / size, column = index % size;
        const double left[] = {1,
                               row == line ? 1e-9 : 1,
                               1,
                               column == line ? 1e9 : 1,
                               row <= column,
                               row == column ? 1 : 1e-9};
        const double right[] = {1,
                                1,
                                column == line ? 1e-9 : 1,
                                row == line ? 1e-9 : 1,
                                row <= column,
                                row == column ? 1 : 1e-9};
        a.entries[index].real = fabs(a.entries[index].real) * left[flaw];
        b.entries[index].real = fabs(b.entries[index].real) * right[flaw];
    }
    struct matrix want, got;
    CHECK_OK(define_product(multiplier.ring, &a, &b, &want));
    CHECK_OK(matrix_multiply(&multiplier, &a, &b, &got));
    CHECK(flaw != 0 || multiplier.levels >= 2);
    for (size_t index = 0; index < size * size; index++)
        CHECK(fabs(got.entries[index].real - want.entries[index].real) <=
              1e-12 * want.entries[index].real);
    matrix_free(&a);
    matrix_free(&b);
    matrix_free(&want);
    matrix_free(&got);
}

static void bytes_ignore_threads(struct random *random) {
    const struct kernel kernel = random_kernel(random);
    struct multiplier multiplier =
        random_multiplier(random, &kernel, (struct ring){.kind = RING_REAL}, 40);
    const size_t size = between(random, 200, 255);
    struct matrix a =
        random_matrix(random, multiplier.ring, size, size, (struct recipe){1, 1, false});
    struct matrix alone, shared;
    threads_set_count(1);
    CHECK_OK(matrix_multiply(&multiplier, &a, &a, &alone));
    threads_set_count(between(random, 2, 5));
    CHECK_OK(matrix_multiply(&multiplier, &a, &a, &shared));
    for (size_t index = 0; index < size * size; index++)
        CHECK(alone.entries[index].word == shared.entries[index].word);
    matrix_free(&a);
    matrix_free(&alone);
    matrix_free(&shared);
}

static uint64_t analysed_operations(uint64_t size, uint64_t cutoff, uint64_t sums) {
    if (size < cutoff)
        return 2 * size * size * size - size * size;
    const uint64_t half = size / 2, even = 2 * half;
    const uint64_t peeled = size % 2 * (2 * even * even + (even + size) * (2 * size - 1));
    return 7 * analysed_operations(half, cutoff, sums) + sums * half * half + peeled;
}

static void operations_follow_analysis(struct random *random) {
    const struct kernel kernel = random_kernel(random);
    const bool winograd = between(random, 0, 1);
    struct multiplier multiplier = {.ring = random_ring(random),
                                    .method = winograd ? PRODUCT_WINOGRAD : PRODUCT_STRASSEN,
                                    .cutoff = between(random, 2, 20),
                                    .kernel = &kernel};
    multiplier.ring.sum = SUM_PLUS;
    const size_t size = between(random, 1, 60);
    struct matrix a = random_matrix(random, multiplier.ring, size, size, random_recipe(random, 26)),
                  c;
    CHECK_OK(matrix_multiply(&multiplier, &a, &a, &c));
    CHECK(multiplier.operations ==
          analysed_operations(size, multiplier.cutoff, winograd ? 15 : 18));
    matrix_free(&a);
    matrix_free(&c);
}

static union entry define_trace(struct ring ring, const struct matrix *matrix) {
    CHECK(ring.kind != RING_MODULAR || ring.modulus > 0);
    struct total total = {0};
    union entry trace;
    for (size_t row = 0; row < matrix->rows; row++)
        total_add(ring, &total, matrix_at(matrix, row, row), ring_one(ring));
    CHECK(total_value(ring, &total, &trace));
    return trace;
}

// The first row is often full, as a hub's is.
static void powers_and_traces(struct random *random) {
    const struct kernel kernel = random_kernel(random);
    const struct ring ring = random_ring(random);
    struct multiplier multiplier = random_multiplier(random, &kernel, ring, 8);
    const size_t size = random_side(random, 50),
                 power = between(random, 0, ring.kind == RING_SINGLE && !is_tropical(ring) ? 3 : 7);
    const struct recipe recipe = {2, pow(random_unit(random), 4), false};
    struct matrix a = random_matrix(random, ring, size, size, recipe), want, next;
    for (size_t column = 0; column < size * (power % 2); column++)
        entry_store(ring, a.entries, column, ring_one(ring));
    entry_store(ring, a.entries, size / 2 * a.stride, ring_one(ring));
    CHECK_OK(matrix_allocate(&want, LAYOUT_DENSE, ring, size, size));
    for (size_t row = 0; row < size; row++)
        entry_store(ring, matrix_row(&want, row), row, ring_one(ring));
    for (size_t done = 0; done < power; done++, want = next) {
        CHECK_OK(define_product(ring, &want, &a, &next));
        matrix_free(&want);
    }
    CHECK_OK(matrix_set_layout(&a, between(random, 0, 2) ? LAYOUT_SPARSE : LAYOUT_DENSE));
    union entry trace;
    CHECK_OK(trace_of_power(&multiplier, &a, power, &trace));
    CHECK(agree(ring, trace, define_trace(ring, &want)));
    CHECK_OK(matrix_raise(&multiplier, &a, power));
    check_agreement(&a, &want);
    matrix_free(&a);
    matrix_free(&want);
}

// The properties that depend on the instruction set, each under that set's name.
static void test_kernel(const char *name, const struct kernel *kernel, bool with_gfni) {
    static const struct {
        const char *name;
        void (*check)(struct random *);
        int rounds;
    } properties[] = {
        {"small_products", small_products, 500},
        {"threaded_products", threaded_products, 6},
        {"long_products", long_products, 30},
        {"best_sums_stay_exact", best_sums_stay_exact, 100},
        {"residues_fill_their_sums", residues_fill_their_sums, 130},
        {"infinities_spread_classically", infinities_spread_classically, 120},
        {"auto_keeps_small_entries", auto_keeps_small_entries, 20},
        {"bit_products", bit_products, 40},
    };
    for (size_t index = with_gfni ? COUNT_OF(properties) - 1 : 0; index < COUNT_OF(properties);
         index++) {
        char title[80];
        snprintf(title, sizeof title, "%s_%s", name, properties[index].name);
        if (!kernel) {
            printf("ok %s # skip this processor lacks those instructions\n", title);
            continue;
        }
        tested_kernel = *kernel;
        tested_kernel.has_gfni = with_gfni;
        check_run(title, properties[index].check, properties[index].rounds);
    }
}

int main(void) {
    const struct kernel *avx2 = NULL, *avx512 = NULL;
#ifdef __x86_64__
    avx2 = cpu_level() >= CPU_AVX2 ? &avx2_kernel : NULL;
    avx512 = cpu_level() >= CPU_AVX512 ? &avx512_kernel : NULL;
#endif
    test_kernel("portable", &portable_kernel, false);
    test_kernel("avx2", avx2, false);
    test_kernel("avx512", avx512, false);
    test_kernel("gfni", cpu_has_gfni() ? avx512 : NULL, true);

    tested_kernel = kernel_for_cpu();
    RUN(huge_terms_cancel, 150);
    RUN(bytes_ignore_threads, 6);
    RUN(operations_follow_analysis, 40);
    RUN(powers_and_traces, 400);
    return 0;
}
