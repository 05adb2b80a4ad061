// The min-plus and max-plus products of dense integers. No sum has more than two terms, so they
// are made in the narrowest reals that hold such a sum exactly. Longer integers go to the sparse
// product, which sums in 128 bits.
#include "matrix/convert.h"
#include "matrix/dense/survey.h"
#include "matrix/multiplier.h"
#include "matrix/recast.h"

#include <float.h>

// `copies` gets the factors, and is the caller's to free.
static enum status multiply_as_reals(struct multiplier *multiplier, enum ring_kind kind,
                                     const struct matrix *a, const struct matrix *b,
                                     struct matrix copies[2], struct matrix *c) {
    const struct ring reals = {kind, multiplier->ring.sum, 0}, integers = multiplier->ring;
    TRY(matrix_recast(a, reals, &copies[0]));
    if (b != a)
        TRY(matrix_recast(b, reals, &copies[1]));
    multiplier->ring = reals;
    const enum status status = dense_multiply(multiplier, &copies[0], &copies[b != a], c);
    multiplier->ring = integers;
    return status;
}

static enum status multiply_as_sparse(struct multiplier *multiplier, const struct matrix *a,
                                      const struct matrix *b, struct matrix copies[2],
                                      struct matrix *c) {
    TRY(matrix_copy(a, LAYOUT_SPARSE, &copies[0]));
    if (b != a)
        TRY(matrix_copy(b, LAYOUT_SPARSE, &copies[1]));
    return sparse_multiply(multiplier, &copies[0], &copies[b != a], c);
}

enum status tropical_integers_multiply(struct multiplier *multiplier, const struct matrix *a,
                                       const struct matrix *b, struct matrix *c) {
    const uint64_t left = survey_integers(multiplier->kernel, a);
    const uint64_t largest_sum = left + (b == a ? left : survey_integers(multiplier->kernel, b));
    const enum ring_kind kind = largest_sum >> FLT_MANT_DIG ? RING_REAL : RING_SINGLE;
    struct matrix copies[2] = {{0}};
    const enum status status = largest_sum >> DBL_MANT_DIG
                                   ? multiply_as_sparse(multiplier, a, b, copies, c)
                                   : multiply_as_reals(multiplier, kind, a, b, copies, c);
    matrix_free(&copies[0]);
    matrix_free(&copies[1]);
    TRY(status);
    enum entry_fault none;
    return c->ring.kind == RING_INTEGER ? STATUS_OK : matrix_enter_ring(c, multiplier->ring, &none);
}
