// The loops over plain rows, and the list of all that a kernel has.
#ifndef EDGEKIT_MATRIX_KERNELS_LOOPS_H
#define EDGEKIT_MATRIX_KERNELS_LOOPS_H

#include "matrix/kernels/packing.h"
#include "matrix/kernels/tiles.h"

KERNEL_TARGET static void combine(struct ring ring, union entry *out, const union entry *a,
                                  const union entry *b, size_t count, bool subtract) {
    size_t at = 0;
    for (; at + LANES <= count; at += LANES)
        store(out + at, ring_combine(ring, load(a + at, LANES), load(b + at, LANES), subtract),
              LANES);
    for (; at < count; at++)
        store(out + at, ring_combine(ring, load(a + at, 1), load(b + at, 1), subtract), 1);
}

// This loop and the next are left to the compiler to vectorise.
KERNEL_TARGET static uint64_t largest_integer(const union entry *row, size_t count) {
    int64_t least = 0, most = 0;
    for (size_t at = 0; at < count; at++) {
        const int64_t value = row[at].integer;
        least = MIN(least, value);
        most = MAX(most, value);
    }
    return MAX(-(uint64_t)least, (uint64_t)most);
}

// Without their signs, doubles are ordered as their bits are, and NaN is above infinity.
KERNEL_TARGET static union entry survey_reals(const union entry *row, size_t count, double small,
                                              uint64_t *in_row, uint64_t *in_column) {
    const int64_t small_bits = (union entry){.real = small}.integer;
    int64_t most = 0;
    uint64_t small_count = 0;
    for (size_t at = 0; at < count; at++) {
        const int64_t size = row[at].integer & INT64_MAX;
        most = MAX(most, size);
        small_count += size <= small_bits;
        in_column[at] += size <= small_bits;
    }
    *in_row = small_count;
    return (union entry){.integer = most};
}

KERNEL_TARGET static void unite_rows(const struct union_tables *tables, const uint64_t *choices,
                                     size_t rows, uint64_t *strip) {
    for (size_t row = 0; row < rows; row++, strip += STRIP_WORDS) {
        const uint64_t choice = choices[row];
        if (choice == 0)
            continue;
        UNROLLED
        for (size_t at = 0; at < STRIP_WORDS; at += LANES) {
            words united = load(strip + at, LANES);
            UNROLLED
            for (size_t byte = 0; byte < sizeof choice; byte++)
                united |= load(tables->unions[byte][(uint8_t)(choice >> 8 * byte)] + at, LANES);
            store(strip + at, united, LANES);
        }
    }
}

#define KERNEL_LOOPS                                                                               \
    .step_depth = STEP_DEPTH, .tile_rows = TILE_ROWS, .tile_columns = TILE_COLUMNS,                \
    .pack = {pack_left, pack_right}, .multiply_panels = multiply_panels, .combine = combine,       \
    .largest_integer = largest_integer, .survey_reals = survey_reals, .unite_rows = unite_rows

#endif
