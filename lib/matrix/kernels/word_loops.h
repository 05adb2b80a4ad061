// The loops over 64-bit words, which are compiled with the kernel in doubles.
#ifndef EDGEKIT_MATRIX_KERNELS_WORD_LOOPS_H
#define EDGEKIT_MATRIX_KERNELS_WORD_LOOPS_H

#include "matrix/kernels/loops.h"

// Left to the compiler to vectorise.
KERNEL_TARGET static uint64_t largest_integer(const union entry *row, size_t count,
                                              int64_t ignored) {
    int64_t least = 0, most = 0;
    for (size_t at = 0; at < count; at++) {
        const int64_t value = row[at].integer & -(int64_t)(row[at].integer != ignored);
        least = MIN(least, value);
        most = MAX(most, value);
    }
    return MAX(-(uint64_t)least, (uint64_t)most);
}

KERNEL_INLINE void add_chosen_row(const struct sum_tables *tables, uint64_t choice, uint64_t *row,
                                  bool exclusive) {
    UNROLLED
    for (size_t at = 0; at < STRIP_WORDS; at += LANES) {
        words sum = load(row + at, LANES);
        UNROLLED
        for (size_t byte = 0; byte < sizeof choice; byte++) {
            const words next = load(tables->sums[byte][(uint8_t)(choice >> 8 * byte)] + at, LANES);
            sum = exclusive ? sum ^ next : sum | next;
        }
        store(row + at, sum, LANES);
    }
}

KERNEL_TARGET static void add_chosen_rows(const struct sum_tables *tables, const uint64_t *choices,
                                          size_t rows, uint64_t *strip, bool exclusive) {
    for (size_t row = 0; row < rows; row++, strip += STRIP_WORDS) {
        if (choices[row] == 0)
            continue;
        if (exclusive)
            add_chosen_row(tables, choices[row], strip, true);
        else
            add_chosen_row(tables, choices[row], strip, false);
    }
}

#define WORD_LOOPS .largest_integer = largest_integer, .add_chosen_rows = add_chosen_rows

#endif
