// A number as it was written: digits x 10^exponent.
#ifndef EDGEKIT_BASE_DECIMAL_H
#define EDGEKIT_BASE_DECIMAL_H

#include "base/basics.h"

// Each value has one form: an integer that fits has exponent 0, and any other number has no
// trailing zero in its digits. INT64_MIN is never among the digits.
struct decimal {
    int64_t digits;
    int16_t exponent;
};

enum {
    DECIMAL_MAX_EXPONENT = 400, // of a finite number, either way
    DECIMAL_INFINITE = 30000,   // as an exponent, with digits 1 or -1
    DECIMAL_NAN = 30001,
    MAX_POWER_OF_TEN = 38,
    WORD_POWERS = 20,
};

// The powers of ten that 64 bits hold.
extern const uint64_t word_powers[WORD_POWERS];

// 10^exponent, for an exponent up to MAX_POWER_OF_TEN.
static inline int128 power_of_ten(int exponent) {
    if (exponent < WORD_POWERS)
        return word_powers[exponent];
    return (int128)word_powers[WORD_POWERS - 1] * word_powers[exponent - (WORD_POWERS - 1)];
}

// The form of digits x 10^exponent, rounded to 18 digits if it must be; `*rounded` is then set.
struct decimal decimal_from(int128 digits, int exponent, bool *rounded);

// The least k with |value| < 10^k, for a finite value other than 0.
static inline int decimal_magnitude(struct decimal value) {
    const uint64_t size = (uint64_t)(value.digits < 0 ? -value.digits : value.digits);
    const unsigned nearly = bit_length(size) * 1233 >> 12; // 1233 / 4096 is just under log10(2)
    return (int)nearly + (size >= word_powers[nearly]) + value.exponent;
}

// Negative, zero or positive as a is below, equal to or above b. Exact; not for NaN.
int decimal_compare(struct decimal a, struct decimal b);

// a + b, rounded as by decimal_from.
struct decimal decimal_add(struct decimal a, struct decimal b, bool *rounded);

// The nearest double.
double decimal_to_double(struct decimal value);

#endif
