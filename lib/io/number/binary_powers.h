// Powers of ten in binary, for converting doubles to and from decimal.
#ifndef EDGEKIT_IO_NUMBER_BINARY_POWERS_H
#define EDGEKIT_IO_NUMBER_BINARY_POWERS_H

#include "base/basics.h"

enum {
    LEAST_BINARY_POWER = -327,
    MOST_BINARY_POWER = 324,
    MOST_EXACT_POWER = 55, // from 0 to this, 128 bits lose nothing

    // The fields of a double.
    FRACTION_BITS = 52,
    EXPONENT_BIAS = 1023,
    EXPONENT_OF_INFINITY = 2047,
};

// The first 128 bits of 10^exponent, rounded down.
uint128 leading_bits_of_power(int exponent);

// floor(log2(10^exponent)), by a fixed-point log2(10).
static inline int binary_exponent_of_power(int exponent) {
    return (exponent * 1741647) >> 19;
}

#endif
