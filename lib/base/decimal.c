#include "base/decimal.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {

    DOUBLE_POWERS = 23
};

const uint64_t word_powers[WORD_POWERS] = {
    1U,
    10U,
    100U,
    1000U,
    10000U,
    100000U,
    1000000U,
    10000000U,
    100000000U,
    1000000000U,
    10000000000U,
    100000000000U,
    1000000000000U,
    10000000000000U,
    100000000000000U,
    1000000000000000U,
    10000000000000000U,
    100000000000000000U,
    1000000000000000000U,
    10000000000000000000U,
};

struct decimal decimal_from(int128 digits, int exponent, bool *rounded) {
    if (digits == 0)
        return (struct decimal){0, 0};
    uint128 wide = digits < 0 ? -(uint128)digits : (uint128)digits;
    unsigned last_dropped = 0;
    for (; wide + (last_dropped >= 5) > INT64_MAX; exponent++) {
        last_dropped = (unsigned)(wide % 10);
        wide /= 10;
        *rounded |= last_dropped != 0;
    }
    int64_t size = (int64_t)wide + (last_dropped >= 5);
    for (; exponent != 0 && size % 10 == 0; exponent++)
        size /= 10;
    if (exponent > 0 && exponent < WORD_POWERS && size * power_of_ten(exponent) <= INT64_MAX) {
        size *= (int64_t)power_of_ten(exponent);
        exponent = 0;
    }
    return (struct decimal){digits < 0 ? -size : size, (int16_t)exponent};
}

int decimal_compare(struct decimal a, struct decimal b) {
    int128 left = a.digits, right = b.digits;
    // A gap wider than the digits are long decides the order whatever its size.
    if (a.exponent > b.exponent)
        left *= word_powers[MIN(a.exponent - b.exponent, WORD_POWERS - 1)];
    else
        right *= word_powers[MIN(b.exponent - a.exponent, WORD_POWERS - 1)];
    return (left > right) - (left < right);
}

struct decimal decimal_add(struct decimal a, struct decimal b, bool *rounded) {
    if (a.exponent < b.exponent)
        return decimal_add(b, a, rounded);
    if (a.exponent >= DECIMAL_INFINITE)
        return a.exponent == b.exponent && a.digits != b.digits ? (struct decimal){1, DECIMAL_NAN}
                                                                : a;
    if (a.digits == 0 || b.digits == 0)
        return a.digits == 0 ? b : a;
    // Move a down to b's exponent as far as 128 bits allow; b gives up the digits still below.
    const int gap = a.exponent - b.exponent;
    const int moved = MIN(gap, MAX_POWER_OF_TEN - 1 - (decimal_magnitude(a) - a.exponent));
    const int128 divisor = power_of_ten(MIN(gap - moved, WORD_POWERS - 1));
    *rounded |= b.digits % divisor != 0;
    return decimal_from(a.digits * power_of_ten(moved) + b.digits / divisor, a.exponent - moved,
                        rounded);
}

double decimal_to_double(struct decimal value) {
    static const double powers[DOUBLE_POWERS] = {
        1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    };
    const double digits = (double)value.digits;
    if (value.exponent == 0)
        return digits;
    if (value.exponent >= DECIMAL_INFINITE)
        return value.exponent == DECIMAL_NAN ? (double)NAN : digits * (double)INFINITY;
    // Two exact operands round once, and so rightly.
    if (fabs(digits) < 0x1p53 && abs(value.exponent) < DOUBLE_POWERS)
        return value.exponent < 0 ? digits / powers[-value.exponent]
                                  : digits * powers[value.exponent];
    char text[32];
    snprintf(text, sizeof text, "%llde%d", (long long)value.digits, value.exponent);
    return strtod(text, NULL);
}
