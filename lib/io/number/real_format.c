// After Giulietti, "The Schubfach way to render doubles" (2020). Scaled by the right power of ten,
// the numbers that round to a double span at least one integer and at most one multiple of ten.
// That multiple is the shortest decimal if there is one, and otherwise the nearest integer is.
#include "io/number/binary_powers.h"
#include "io/number/number.h"
#include "io/number/real.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    // Of the first digit. From 10^16 on, plain digits would read back as another integer.
    LEAST_PLAIN_EXPONENT = -4,
    MOST_PLAIN_EXPONENT = 15,
    MOVED_BYTES = 24, // more than the digits of a double: one length makes a move cheap
};

struct shortest {
    uint64_t digits;
    int exponent;
};

// power x value / 2^128, with the lowest bit set if that is not an integer.
static uint64_t scale_to_odd(uint128 power, uint64_t value) {
    const uint128 product =
        (uint128)value * (uint64_t)(power >> 64) + ((uint128)value * (uint64_t)power >> 64);
    return (uint64_t)(product >> 64) | ((uint64_t)product > 1);
}

struct binary_format {
    int fraction_bits, exponent_bias;
};

static const struct binary_format doubles = {FRACTION_BITS, EXPONENT_BIAS};
static const struct binary_format singles = {FLT_MANT_DIG - 1, FLT_MAX_EXP - 1};

// For a positive finite number. The bounds and the value are held in quarters.
static ALWAYS_INLINE struct shortest shortest_decimal(uint64_t bits, struct binary_format format) {
    const uint64_t hidden = (uint64_t)1 << format.fraction_bits, fraction = bits & (hidden - 1);
    const int biased = (int)(bits >> format.fraction_bits);
    const uint64_t significand = biased ? fraction | hidden : fraction;
    const int binary = MAX(biased, 1) - format.exponent_bias - format.fraction_bits;
    const bool closer_below = fraction == 0 && biased > 1;
    // floor(log10) of the interval's width, 2^binary or three quarters of it, in fixed point.
    const int exponent = (binary * 1262611 - (closer_below ? 524031 : 0)) >> 22;
    const int shift = binary + binary_exponent_of_power(-exponent) + 1;
    const uint128 power =
        leading_bits_of_power(-exponent) + (exponent > 0 || -exponent > MOST_EXACT_POWER);

    const uint64_t open = significand & 1; // a tie reads as the even neighbour
    const uint64_t lower =
        scale_to_odd(power, (4 * significand - 2 + closer_below) << shift) + open;
    const uint64_t value = scale_to_odd(power, 4 * significand << shift);
    const uint64_t upper = scale_to_odd(power, (4 * significand + 2) << shift) - open;

    const uint64_t units = value / 4, tens = units / 10;
    const bool ten_below = lower <= 40 * tens, ten_above = 40 * (tens + 1) <= upper;
    if (tens > 0 && ten_below != ten_above)
        return (struct shortest){tens + ten_above, exponent + 1};
    const bool below = lower <= 4 * units, above = 4 * (units + 1) <= upper;
    const bool nearer_above = value % 4 + units % 2 > 2;
    return (struct shortest){units + (below != above ? above : nearer_above), exponent};
}

struct decimal decimal_of_real(double value, int exponent) {
    if (value == 0 || isinf(value))
        return (struct decimal){(value > 0) - (value < 0), value == 0 ? 0 : DECIMAL_INFINITE};
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const struct shortest size = shortest_decimal(bits & INT64_MAX, doubles);
    const int64_t digits = value < 0 ? -(int64_t)size.digits : (int64_t)size.digits;
    return decimal_from(digits, size.exponent + exponent, &(bool){false});
}

static char *put_scientific(char *out, const char *digits, int count, int exponent) {
    out[0] = digits[0];
    out[1] = '.';
    memcpy(out + 2, digits + 1, MOVED_BYTES);
    out = stpcpy(out + count + (count > 1), exponent < 0 ? "e-" : "e+");
    if (abs(exponent) < 10)
        *out++ = '0';
    return format_unsigned(out, (uint64_t)abs(exponent));
}

// `whole` digits stand before the point; if that is negative, so many zeros follow it.
static char *put_plain(char *out, const char *digits, int count, int whole) {
    if (whole <= 0) {
        stpcpy(out, "0.000");
        memcpy(out + 2 - whole, digits, MOVED_BYTES);
        return out + 2 - whole + count;
    }
    memcpy(out, digits, MOVED_BYTES);
    if (count <= whole) {
        memset(out + count, '0', MOVED_BYTES);
        return out + whole;
    }
    out[whole] = '.';
    memcpy(out + whole + 1, digits + whole, MOVED_BYTES);
    return out + count + 1;
}

// `bits` are those of the value in its format, without the sign.
static ALWAYS_INLINE char *put_real(char *out, double value, uint64_t bits,
                                    struct binary_format format) {
    if (isnan(value))
        return stpcpy(out, "nan");
    if (value == 0)
        return stpcpy(out, signbit(value) ? "-0.0" : "0");
    *out = '-';
    out += value < 0;
    if (isinf(value))
        return stpcpy(out, "inf");
    struct shortest decimal = shortest_decimal(bits, format);
    for (; decimal.digits % 10 == 0; decimal.digits /= 10)
        decimal.exponent++;

    char digits[NUMBER_ROOM];
    const int count = (int)(format_unsigned(digits, decimal.digits) - digits);
    const int leading = decimal.exponent + count - 1;
    if (leading < LEAST_PLAIN_EXPONENT || leading > MOST_PLAIN_EXPONENT)
        return put_scientific(out, digits, count, leading);
    return put_plain(out, digits, count, leading + 1);
}

char *format_real(char *out, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return put_real(out, value, bits & INT64_MAX, doubles);
}

char *format_single(char *out, float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return put_real(out, value, bits & INT32_MAX, singles);
}
