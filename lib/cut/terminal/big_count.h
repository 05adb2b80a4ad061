// Counts of any size, with just the arithmetic that counting needs.
#ifndef EDGEKIT_CUT_TERMINAL_BIG_COUNT_H
#define EDGEKIT_CUT_TERMINAL_BIG_COUNT_H

#include "base/basics.h"
#include "base/status.h"

#define LIMB_BASE 1000000000U

// Digits in base LIMB_BASE, the lowest first and the highest not 0. So {0} is zero.
struct big_count {
    uint32_t *limbs;
    size_t length, capacity;
};

enum status big_count_set(struct big_count *count, uint32_t limb);
enum status big_count_add(struct big_count *sum, const struct big_count *term);

// Long multiplication, in time proportional to the product of the lengths. Neither may be zero.
enum status big_count_multiply(struct big_count *product, const struct big_count *factor);

// In decimal, as a string that the caller frees; NULL if memory runs out.
char *big_count_text(const struct big_count *count);

void big_count_free(struct big_count *count);

#endif
