// After Lemire, "Number parsing at a gigabyte per second" (2021): the first 19 digits times 128
// bits of a power of ten pin the value between two bounds, which nearly always round alike. The
// rest, ties and subnormal numbers among them, go to strtod.
#include "io/number/binary_powers.h"
#include "io/number/real.h"
#include "io/text/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    WORD_DIGITS = 19,
    DECISIVE_DIGITS = 770, // further ones matter only for not being zero
    MOST_EXPONENT = 1 << 29,
};

// The digits of a number, which may have a decimal mark among them, times 10^exponent.
struct spelling {
    const char *begin, *end;
    int64_t exponent;
};

// Appends the digits at `text` to `*value`, modulo 2^64, and returns their end.
static ALWAYS_INLINE const char *take_digits(const char *text, uint64_t *value) {
    for (;; text += sizeof(uint64_t)) {
        uint64_t word = load_word(text) ^ EACH_BYTE('0');
        if ((word | (word + EACH_BYTE(6))) & EACH_BYTE(0xf0))
            break;
        word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ffU;
        word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffffU;
        *value = *value * 100000000 + (uint32_t)(word * 10000 + (word >> 32));
    }
    for (; is_digit(*text); text++)
        *value = *value * 10 + (uint64_t)(*text - '0');
    return text;
}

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

// Copies up to `most` significant digits, adds those left out to the exponent, and returns whether
// any of those was not zero.
static bool copy_digits(struct spelling *spelling, char *out, size_t most, size_t *count) {
    bool inexact = false;
    *count = 0;
    for (const char *at = spelling->begin; at < spelling->end; at++) {
        if (!is_digit(*at) || (*count == 0 && *at == '0'))
            continue;
        if (*count < most) {
            out[(*count)++] = *at;
        } else {
            spelling->exponent++;
            inexact |= *at != '0';
        }
    }
    return inexact;
}

static double round_slowly(struct spelling spelling) {
    char text[DECISIVE_DIGITS + 32];
    size_t count;
    const bool inexact = copy_digits(&spelling, text, DECISIVE_DIGITS, &count);
    snprintf(text + count, sizeof text - count, "%de%lld", inexact,
             (long long)spelling.exponent - 1);
    return strtod(text, NULL);
}

// For more digits than a word is sure to hold. True if `*digits` has them all even so.
static bool round_long(struct spelling spelling, uint64_t *digits, double *value) {
    char text[WORD_DIGITS + sizeof(uint64_t)] = {0};
    struct spelling cut = spelling;
    size_t count;
    const bool inexact = copy_digits(&cut, text, WORD_DIGITS, &count);
    *digits = 0;
    take_digits(text, digits);
    double above;
    if (!round_quickly(*digits, cut.exponent, value) ||
        !round_quickly(*digits + inexact, cut.exponent, &above) || above != *value)
        *value = round_slowly(spelling);
    return cut.exponent == spelling.exponent;
}

static const char *take_exponent(const char *text, int64_t *exponent) {
    if (*text != 'e' && *text != 'E')
        return text;
    const char *at = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!is_digit(*at))
        return text;
    int64_t written = 0;
    for (; is_digit(*at); at++)
        written = MIN(written * 10 + (*at - '0'), MOST_EXPONENT);
    *exponent += text[1] == '-' ? -written : written;
    return at;
}

static const char *parse_word(const char *text, bool negative, struct numeral *numeral) {
    static const char *const words[] = {"infinity", "inf", "nan"};
    for (size_t index = 0; index < COUNT_OF(words); index++) {
        if (strncasecmp(text, words[index], strlen(words[index])) == 0) {
            numeral->real = words[index][0] == 'n' ? NAN : negative ? -INFINITY : INFINITY;
            return text + strlen(words[index]);
        }
    }
    return NULL;
}

const char *parse_numeral(const char *text, char other_point, struct numeral *numeral) {
    const bool negative = *text == '-';
    text += negative | (*text == '+');
    *numeral = (struct numeral){.kind = NUMERAL_REAL};
    uint64_t digits = 0;
    struct spelling spelling = {text, take_digits(text, &digits), 0};
    const char *const whole_end = spelling.end;
    if (*whole_end == '.' || *whole_end == other_point) {
        numeral->point = *whole_end;
        spelling.end = take_digits(whole_end + 1, &digits);
        spelling.exponent = whole_end + 1 - spelling.end;
    }
    const int64_t count = whole_end - text - spelling.exponent;
    if (count == 0)
        return parse_word(text, negative, numeral);
    const char *const end = take_exponent(spelling.end, &spelling.exponent);

    const bool is_long = count > WORD_DIGITS;
    const bool fits = !is_long || round_long(spelling, &digits, &numeral->real);
    if (end == whole_end && fits && digits <= (uint64_t)INT64_MAX + negative) {
        numeral->kind = NUMERAL_INTEGER;
        numeral->integer = (int64_t)(negative ? -digits : digits);
        return end;
    }
    if (!is_long && !round_quickly(digits, spelling.exponent, &numeral->real))
        numeral->real = round_slowly(spelling);
    if (isinf(numeral->real))
        numeral->kind = NUMERAL_OUT_OF_RANGE;
    else if (end == whole_end)
        numeral->kind = NUMERAL_HUGE_INTEGER;
    numeral->real = copysign(numeral->real, -(int)negative);
    return end;
}
