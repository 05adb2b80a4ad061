// The loops over plain rows, and the list of all that a dense kernel has.
#ifndef EDGEKIT_MATRIX_KERNELS_LOOPS_H
#define EDGEKIT_MATRIX_KERNELS_LOOPS_H

#include "matrix/kernels/packing.h"
#include "matrix/kernels/tile_product.h"

KERNEL_INLINE void combine_vector(struct ring ring, scalar *out, const scalar *a, const scalar *b,
                                  size_t count, bool subtract) {
    store(out, ring_combine(ring, load(a, count), load(b, count), subtract), count);
}

KERNEL_TARGET static void combine(struct ring ring, void *result, const void *first,
                                  const void *second, size_t count, bool subtract) {
    scalar *out = result;
    const scalar *a = first, *b = second;
    size_t at = 0;
    for (; at + LANES <= count; at += LANES)
        combine_vector(ring, out + at, a + at, b + at, LANES, subtract);
    for (; at < count; at++)
        combine_vector(ring, out + at, a + at, b + at, 1, subtract);
}

union real_bits {
    scalar real;
    signed_bits bits;
};

// Without their signs, reals are ordered as their bits are, and NaN is above infinity. The loop is
// left to the compiler to vectorise.
KERNEL_TARGET static double survey_reals(const void *row, size_t count, double small,
                                         uint32_t *in_row, uint32_t *restrict in_column) {
    const union real_bits *entries = row, limit = {(scalar)small};
    const signed_bits all_but_sign = (signed_bits)((scalar_bits)-1 >> 1);
    signed_bits most = 0;
    uint32_t small_count = 0;
    for (size_t at = 0; at < count; at++) {
        const signed_bits size = entries[at].bits & all_but_sign;
        most = MAX(most, size);
        small_count += size <= limit.bits;
        in_column[at] += size <= limit.bits;
    }
    *in_row = small_count;
    return (union real_bits){.bits = most}.real;
}

#define DENSE_LOOPS                                                                                \
    .scalar_bytes = SCALAR_BYTES, .tile_rows = TILE_ROWS, .tile_columns = TILE_COLUMNS,            \
    .step_depth = STEP_DEPTH, .cutoff = CUTOFF, .pack = {pack_left, pack_right},                   \
    .multiply_panels = multiply_panels, .combine = combine, .survey_reals = survey_reals

#endif
