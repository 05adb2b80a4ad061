// Products, powers and traces in every ring, layout, method and kernel, against the definition.
#include "support/check.h"

#include "base/cpu.h"
#include "base/memory.h"
#include "base/threads.h"
#include "matrix/convert.h"
#include "matrix/product.h"

#include <math.h>
#include <string.h>

// The AVX-512 kernel's source and tile, in whatever instructions this compiler's default has.
#pragma GCC diagnostic ignored "-Wpsabi"
#define LANES 8
#define TILE_ROWS 8
#define TILE_VECTORS 3
#define STEP_DEPTH 8
#define RIGHT_LEAD 8
#define KERNEL_TARGET
#define MULTIPLY_ADD(a, b, c) ((a) * (b) + (c))
#include "matrix/kernels/loops.h"

static const struct kernel wide_kernel = {KERNEL_LOOPS, .name = "wide", .max_depth = 768,
                                          .cutoff = 1000};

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

// Half the time its passes are shallow, so that small products need several.
static struct kernel random_kernel(struct random *random) {
    const struct kernel *kernels[4] = {&portable_kernel, &wide_kernel};
    size_t count = 2;
#ifdef __x86_64__
    CHECK(avx512_kernel.step_depth == STEP_DEPTH && avx512_kernel.tile_rows == TILE_ROWS);
    CHECK(avx512_kernel.tile_columns == TILE_COLUMNS);
    CHECK(avx512_kernel.max_depth == wide_kernel.max_depth);
    if (cpu_level() >= CPU_AVX2)
        kernels[count++] = &avx2_kernel;
    if (cpu_level() >= CPU_AVX512)
        kernels[count++] = &avx512_kernel;
#endif
    struct kernel kernel = *kernels[random_below(random, count)];
    if (between(random, 0, 1))
        kernel.max_depth = between(random, 5, 40);
    return kernel;
}

static struct ring random_ring(struct random *random) {
    struct ring ring = {between(random, RING_INTEGER, RING_BOOLEAN),
                        moduli[random_below(random, COUNT_OF(moduli))]};
    if (between(random, 0, 1))
        ring.modulus = 2 + random_below(random, (uint64_t)INT64_MAX / 2 >> between(random, 0, 61));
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
    CHECK_OK(matrix_allocate(&matrix, LAYOUT_DENSE, ring.kind, rows, columns));
    const int64_t top = (int64_t)(((uint64_t)1 << recipe.bits) - 1);
    // Halfway round the modulus, and with a low limb that is as negative as can be.
    const uint64_t far =
        ring.modulus / 2 - (between(random, 0, 1) << bit_length(ring.modulus) / 2) / 2;
    for (size_t row = 0; row < rows; row++) {
        for (size_t column = 0; column < columns; column++) {
            union entry *entry = block_row(matrix_block(&matrix), row) + column;
            if (random_unit(random) >= recipe.density)
                continue;
            const int64_t slack = between(random, 0, 1);
            if (ring.kind == RING_REAL)
                entry->real = 2 * random_unit(random) - 1;
            else if (ring.kind == RING_INTEGER)
                entry->integer = recipe.extreme ? top - slack : between(random, -top, top);
            else if (ring.kind == RING_MODULAR)
                entry->word = (recipe.extreme ? far - slack : random_next(random)) % ring.modulus;
            else
                entry->word = 1;
        }
    }
    return matrix;
}

// An integer is kept in two halves, which cannot overflow.
static bool define_entry(struct ring ring, const struct matrix *a, const struct matrix *b,
                         size_t row, size_t column, union entry *out) {
    int128 high = 0, low = 0;
    double real = 0;
    for (size_t inner = 0; inner < a->columns; inner++) {
        const union entry x = a->entries[row * a->stride + inner];
        const union entry y = b->entries[inner * b->stride + column];
        if (ring.kind == RING_REAL) {
            real += x.real * y.real;
        } else {
            high += (int128)x.integer * y.integer >> 64;
            low += x.word * y.word;
        }
    }
    high += low >> 64;
    out->word = (uint64_t)low;
    if (ring.kind == RING_REAL)
        out->real = real;
    else if (ring.kind == RING_MODULAR)
        out->word = (uint64_t)(((high % ring.modulus << 64) + out->word) % ring.modulus);
    else if (ring.kind == RING_BOOLEAN)
        out->word = out->word != 0;
    return ring.kind != RING_INTEGER || high == (out->integer < 0 ? -1 : 0);
}

static enum status define_product(struct ring ring, const struct matrix *a, const struct matrix *b,
                                  struct matrix *c) {
    CHECK_OK(matrix_allocate(c, LAYOUT_DENSE, ring.kind, a->rows, b->columns));
    for (size_t row = 0; row < c->rows; row++)
        for (size_t column = 0; column < c->columns; column++)
            if (!define_entry(ring, a, b, row, column, &c->entries[row * c->stride + column]))
                return STATUS_OVERFLOW;
    return STATUS_OK;
}

static bool agree(enum ring_kind kind, union entry got, union entry want) {
    if (kind != RING_REAL || !isfinite(want.real))
        return got.word == want.word || (kind == RING_REAL && isnan(got.real) && isnan(want.real));
    return fabs(got.real - want.real) <= 1e-8 * (1 + fabs(want.real));
}

static void check_agreement(const struct matrix *got, const struct matrix *want) {
    CHECK(got->rows == want->rows && got->columns == want->columns && got->kind == want->kind);
    for (size_t row = 0; row < want->rows; row++)
        for (size_t column = 0; column < want->columns; column++)
            CHECK(agree(want->kind, matrix_at(got, row, column), matrix_at(want, row, column)));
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

// Every term is as large as the limbs allow, for whole passes.
static void residues_fill_their_sums(struct random *random) {
    const struct kernel kernel = random_kernel(random);
    struct ring ring = {RING_MODULAR,
                        ((uint64_t)1 << between(random, 2, 63)) - between(random, 1, 2)};
    struct multiplier multiplier = {.ring = ring, .method = PRODUCT_CLASSICAL, .kernel = &kernel};
    const size_t depth = between(random, 0, 1) ? 256 : kernel.max_depth;
    const struct recipe recipe = {1, 1, true};
    const struct matrix a = random_matrix(random, ring, 3, depth, recipe);
    check_product(random, &multiplier, a, random_matrix(random, ring, depth, 9, recipe));
}

// (u v) (w; w) = (u + v) w, where u and v are huge and all but cancel; or one entry is off by a
// multiple of 2^64, which the low bits cannot show.
static void huge_terms_cancel(struct random *random) {
    const struct kernel kernel = random_kernel(random);
    const struct ring ring = {RING_INTEGER, 0};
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
    const struct ring ring = {RING_REAL, 0};
    struct multiplier multiplier = random_multiplier(random, &kernel, ring, 2);
    const size_t depth = random_side(random, 30);
    struct matrix factors[] = {
        random_matrix(random, ring, random_side(random, 30), depth, random_recipe(random, 1)),
        random_matrix(random, ring, depth, random_side(random, 30), random_recipe(random, 1))};
    for (int64_t left = between(random, 1, 3); left > 0; left--) {
        const struct matrix *factor = &factors[between(random, 0, 1)];
        const double values[] = {INFINITY, -INFINITY, NAN};
        factor->entries[random_below(random, factor->rows * factor->stride)].real =
            values[between(random, 0, 2)];
    }
    check_product(random, &multiplier, factors[0], factors[1]);
}

// Whatever is scaled down or cleared, each entry keeps its digits; and even factors do recurse.
static void auto_keeps_small_entries(struct random *random) {
    const struct kernel kernel = random_kernel(random);
    struct multiplier multiplier = {.ring = {RING_REAL, 0}, .cutoff = 16, .kernel = &kernel};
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
        random_multiplier(random, &kernel, (struct ring){RING_REAL, 0}, 40);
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
        total_add(ring, &total, matrix_at(matrix, row, row), ring_one(ring.kind));
    CHECK(total_value(ring, &total, &trace));
    return trace;
}

// The first row is often full, as a hub's is.
static void powers_and_traces(struct random *random) {
    const struct kernel kernel = random_kernel(random);
    const struct ring ring = random_ring(random);
    struct multiplier multiplier = random_multiplier(random, &kernel, ring, 8);
    const size_t size = random_side(random, 50), power = between(random, 0, 7);
    const struct recipe recipe = {2, pow(random_unit(random), 4), false};
    struct matrix a = random_matrix(random, ring, size, size, recipe), want, next;
    for (size_t column = 0; column < size * (power % 2); column++)
        a.entries[column] = ring_one(ring.kind);
    a.entries[size / 2 * a.stride] = ring_one(ring.kind);
    CHECK_OK(matrix_allocate(&want, LAYOUT_DENSE, ring.kind, size, size));
    for (size_t row = 0; row < size; row++)
        want.entries[row * want.stride + row] = ring_one(ring.kind);
    for (size_t done = 0; done < power; done++, want = next) {
        CHECK_OK(define_product(ring, &want, &a, &next));
        matrix_free(&want);
    }
    CHECK_OK(matrix_set_layout(&a, between(random, 0, 2) ? LAYOUT_SPARSE : LAYOUT_DENSE));
    union entry trace;
    CHECK_OK(trace_of_power(&multiplier, &a, power, &trace));
    CHECK(agree(ring.kind, trace, define_trace(ring, &want)));
    CHECK_OK(matrix_raise(&multiplier, &a, power));
    check_agreement(&a, &want);
    matrix_free(&a);
    matrix_free(&want);
}

int main(void) {
    RUN(small_products, 1200);
    RUN(threaded_products, 15);
    RUN(long_products, 90);
    RUN(residues_fill_their_sums, 400);
    RUN(huge_terms_cancel, 150);
    RUN(infinities_spread_classically, 200);
    RUN(auto_keeps_small_entries, 60);
    RUN(bytes_ignore_threads, 6);
    RUN(operations_follow_analysis, 40);
    RUN(powers_and_traces, 300);
    return 0;
}
