// Text is read as a decimal, like every number, and that is rounded to a double after Lemire,
// "Number parsing at a gigabyte per second" (2021): the digits times 128 bits of a power of ten pin
// the value between two bounds, which nearly always round alike. The rest go to strtod: ties,
// subnormal numbers, and those with more digits than a decimal holds.
#include "io/number/binary_powers.h"
#include "io/number/digits.h"
#include "io/number/number.h"
#include "io/number/real.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    DECISIVE_DIGITS = 770, // further ones matter only for not being zero
    LARGEST_EXPONENT = 1 << 29,
};

// False where the bounds round apart, or the result is not a normal double.
static bool round_quickly(uint64_t digits, int64_t exponent, double *value) {
    *value = 0;
    if (digits == 0 || exponent < LEAST_BINARY_POWER || exponent > MOST_BINARY_POWER)
        return digits == 0;
    const int zeros = __builtin_clzll(digits);
    const uint128 power = leading_bits_of_power((int)exponent), scaled = digits << zeros;
    // The true product is from `low` to just under low + 2.
    const uint128 low = scaled * (uint64_t)(power >> 64) + (scaled * (uint64_t)power >> 64);
    const int dropped = 126 - FRACTION_BITS + (int)(low >> 127);
    const uint128 half = (uint128)1 << (dropped - 1);
    if (half - (low & (2 * half - 1)) < 2)
        return false;
    const uint64_t significand = ((uint64_t)(low >> (dropped - 1)) + 1) / 2;
    const int biased =
        binary_exponent_of_power((int)exponent) + 63 - zeros + (int)(low >> 127) + EXPONENT_BIAS;
    // The significand's leading one, and any carry from rounding, add to the exponent.
    const uint64_t bits = ((uint64_t)(biased - 1) << FRACTION_BITS) + significand;
    memcpy(value, &bits, sizeof bits);
    return biased > 0 && biased < EXPONENT_OF_INFINITY;
}

double real_of_decimal(struct decimal value) {
    double size;
    if (value.exponent == 0 || !round_quickly((uint64_t)llabs(value.digits), value.exponent, &size))
        return decimal_to_double(value);
    return copysign(size, (double)value.digits);
}

// For an unsigned number whose digits end at `digits_end`. strtod gets them without their mark.
static double round_slowly(struct text number, const char *digits_end) {
    char text[DECISIVE_DIGITS + 32];
    size_t count = 0;
    long long exponent = 0;
    bool is_inexact = false, is_fraction = false;
    for (const char *at = number.bytes; at < digits_end; at++) {
        is_fraction |= !is_digit(*at);
        if (!is_digit(*at))
            continue;
        exponent -= is_fraction;
        if (count == DECISIVE_DIGITS) {
            exponent++;
            is_inexact |= *at != '0';
        } else if (count > 0 || *at != '0') {
            text[count++] = *at;
        }
    }
    if (digits_end < number.bytes + number.length) {
        const long long written = strtoll(digits_end + 1, NULL, 10);
        exponent += MAX(MIN(written, LARGEST_EXPONENT), -LARGEST_EXPONENT);
    }
    snprintf(text + count, sizeof text - count, "%de%lld", is_inexact, exponent - 1);
    return strtod(text, NULL);
}

static const char *after_digits(const char *at) {
    while (is_digit(*at))
        at++;
    return at;
}

static const char *after_exponent(const char *at) {
    const char *digits = at + 1 + (at[1] == '-' || at[1] == '+');
    return lower_case(*at) == 'e' && is_digit(*digits) ? after_digits(digits) : at;
}

// Whatever the quick scan leaves: long numbers, .5, words such as inf. `text` has no sign.
static const char *parse_unusual(const char *text, char other_point, bool negative,
                                 struct numeral *numeral) {
    const char *const whole_end = after_digits(text);
    const bool has_point = *whole_end == '.' || *whole_end == other_point;
    const char *const digits_end = has_point ? after_digits(whole_end + 1) : whole_end;
    const char *end = after_exponent(digits_end);
    while (digits_end == text && is_letter(*end))
        end++;
    numeral->point = (char)(has_point ? *whole_end : 0);
    struct decimal value = {0};
    const enum number_reading reading =
        parse_decimal(text, (size_t)(end - text), (char)(has_point ? *whole_end : '.'), &value);
    if (reading == NUMBER_INVALID)
        return NULL;
    uint64_t size;
    if (parse_count(text_between(text, end), &size) && size <= (uint64_t)INT64_MAX + negative) {
        numeral->kind = NUMERAL_INTEGER;
        numeral->integer = (int64_t)(negative ? -size : size);
        return end;
    }
    const double real = reading == NUMBER_EXACT ? real_of_decimal(value)
                                                : round_slowly(text_between(text, end), digits_end);
    numeral->real = negative && !isnan(real) ? -real : real;
    if (isinf(real) && value.exponent != DECIMAL_INFINITE)
        numeral->kind = NUMERAL_OUT_OF_RANGE;
    else if (end == whole_end)
        numeral->kind = NUMERAL_HUGE_INTEGER;
    return end;
}

const char *parse_numeral(const char *text, char other_point, struct numeral *numeral) {
    const bool negative = *text == '-';
    text += negative | (*text == '+');
    *numeral = (struct numeral){.kind = NUMERAL_REAL};
    uint64_t digits = 0;
    const char *const whole_end = scan_more_digits(text, &digits);
    if (!whole_end || whole_end == text)
        return parse_unusual(text, other_point, negative, numeral);
    const bool has_point = *whole_end == '.' || *whole_end == other_point;
    ptrdiff_t exponent;
    const char *const end = scan_scale(whole_end, has_point, &digits, &exponent);
    if (end == whole_end && digits <= INT64_MAX) {
        numeral->kind = NUMERAL_INTEGER;
        numeral->integer = (int64_t)(negative ? -digits : digits);
        return end;
    }
    if (!end || end == whole_end || !round_quickly(digits, exponent, &numeral->real))
        return parse_unusual(text, other_point, negative, numeral);
    numeral->point = (char)(has_point ? *whole_end : 0);
    numeral->real = copysign(numeral->real, -(int)negative);
    return end;
}
