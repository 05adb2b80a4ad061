// The dense product. Integers are multiplied modulo 2^64, and the result is then proved exact.
#include "matrix/dense/planning.h"
#include "matrix/dense/survey.h"
#include "matrix/recast.h"

enum {
    CHECK_PRIME_BITS = 21,
    CHECKED_PARTS = 4, // an integer product is checked in this many bands of rows and of columns
    LEAST_CHECKED_SIDE = 256,
};

// Over 2^CHECK_PRIME_BITS, and small enough for one limb. Five cover any product of two matrices.
static const uint64_t check_primes[] = {4194301, 4194287, 4194277, 4194271, 4194247};

// c = a b, modulo 2^64 for integers. `largest` bounds the entries of a and of b.
static enum status multiply_wrapping(struct multiplier *multiplier, const struct matrix *a,
                                     const struct matrix *b, const uint64_t largest[2],
                                     struct matrix *c) {
    struct dense_engine engine;
    TRY(plan_engine(multiplier, a, b, largest, &engine));
    TRY(matrix_allocate_unset(c, engine.ring, a->rows, b->columns));
    struct pool pool = {0};
    engine_allocate(&engine, &pool, a->rows, a->columns, b->columns);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    if (status == STATUS_OK)
        engine_multiply(&engine, matrix_block(c), matrix_block(a), matrix_block(b));
    multiplier->operations += engine.operations;
    pool_release(&pool);
    return status;
}

static enum status copy_residues(struct matrix_block block, struct ring ring,
                                 struct matrix *residues) {
    const struct matrix view = {.ring.kind = RING_INTEGER,
                                .rows = block.rows,
                                .columns = block.columns,
                                .stride = block.stride,
                                .entries = block_row(block, 0)};
    return matrix_recast(&view, ring, residues);
}

static enum status check_modulo(const struct kernel *kernel, uint64_t prime, struct matrix_block c,
                                struct matrix_block a, struct matrix_block b) {
    struct multiplier checker = {.ring = {RING_MODULAR, SUM_PLUS, prime}, .kernel = kernel};
    struct matrix left = {0}, right = {0}, product = {0};
    enum status status = copy_residues(a, checker.ring, &left);
    if (status == STATUS_OK)
        status = copy_residues(b, checker.ring, &right);
    if (status == STATUS_OK)
        status = dense_multiply(&checker, &left, &right, &product);
    for (size_t row = 0; status == STATUS_OK && row < c.rows; row++)
        for (size_t column = 0; column < c.columns; column++)
            if (residue_of(((union entry *)block_row(c, row))[column].integer, prime) !=
                matrix_at(&product, row, column).word)
                status = STATUS_OVERFLOW;
    matrix_free(&left);
    matrix_free(&right);
    matrix_free(&product);
    return status;
}

// c is right modulo 2^64, and no true entry exceeds `bound`. If c is also right modulo primes whose
// product times 2^64 exceeds bound + 2^63, it is the true product.
static enum status prove_exact(const struct kernel *kernel, struct matrix_block c,
                               struct matrix_block a, struct matrix_block b, double bound) {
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
        largest[0] = survey_integers(kernel, a);
        largest[1] = a == b ? largest[0] : survey_integers(kernel, b);
    }
    multiplier->dense_products++;
    TRY(multiply_wrapping(multiplier, a, b, largest, c));
    if (kind == RING_BOOLEAN) // its terms were counted
        return matrix_enter_ring(c, multiplier->ring, &(enum entry_fault){0});
    if (kind != RING_INTEGER)
        return STATUS_OK;
    return prove_exact(kernel, matrix_block(c), matrix_block(a), matrix_block(b),
                       (double)largest[0] * (double)largest[1] * (double)a->columns);
}
