// One level of a recursive product, as a list of steps on quadrants and three temporaries.
#ifndef EDGEKIT_MATRIX_DENSE_LEVEL_SCHEDULE_H
#define EDGEKIT_MATRIX_DENSE_LEVEL_SCHEDULE_H

#include "base/basics.h"

// clang-format off
enum slot {
    A11, A12, A21, A22,
    B11, B12, B21, B22,
    C11, C12, C21, C22,
    LEFT,    // shaped as a quadrant of A
    RIGHT,   // of B
    PRODUCT, // of C
    SLOT_COUNT,
};
// clang-format on

enum step_operation {
    PLUS,
    MINUS,
    TIMES,
};

struct schedule_step {
    enum slot result, first;
    enum step_operation operation;
    enum slot second;
};

struct schedule {
    const struct schedule_step *steps;
    size_t count;
    unsigned growth_bits; // the factors of a product are at most 2^growth_bits times an entry
};

extern const struct schedule strassen_schedule, winograd_schedule;

#endif
