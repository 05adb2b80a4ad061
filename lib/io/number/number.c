#include "io/number/number.h"

#include "io/number/short_number.h"

#include <math.h>
#include <stdio.h>

enum {
    KEPT_DIGITS = 37,       // more than any rounding looks at, and within 128 bits
    LONGEST_PLAIN_PAD = 24, // zeros written out before an exponent takes over
    EXPONENT_ROOM = 8,      // for all of "1.e-308" and its NUL
};

// The digits read so far stand for value x 10^exponent.
struct mantissa {
    uint128 value;
    int64_t exponent;
    int significant;
    bool has_digits, lost_digits, is_integer;
};

static const char *read_digits(const char *at, const char *end, bool is_fraction,
                               struct mantissa *mantissa) {
    for (; at < end && is_digit(*at); at++) {
        mantissa->has_digits = true;
        if (mantissa->significant < KEPT_DIGITS) {
            mantissa->value = mantissa->value * 10 + (unsigned)(*at - '0');
            mantissa->significant += mantissa->value != 0;
            mantissa->exponent -= is_fraction;
        } else {
            mantissa->lost_digits |= *at != '0';
            mantissa->exponent += !is_fraction;
        }
    }
    return at;
}

static bool take_minus(const char **at, const char *end) {
    if (*at == end || (**at != '-' && **at != '+'))
        return false;
    return *(*at)++ == '-';
}

static bool read_exponent(const char *at, const char *end, struct mantissa *mantissa) {
    const bool negative = take_minus(&at, end);
    uint64_t size;
    if (!parse_count(text_between(at, end), &size))
        return false;
    size = MIN(size, (uint64_t)INT32_MAX);
    mantissa->exponent += negative ? -(int64_t)size : (int64_t)size;
    return true;
}

static enum number_reading read_special(struct text word, bool negative, struct decimal *value) {
    if (text_is(word, "nan"))
        *value = (struct decimal){1, DECIMAL_NAN};
    else if (text_is(word, "inf") || text_is(word, "infinity"))
        *value = (struct decimal){negative ? -1 : 1, DECIMAL_INFINITE};
    else
        return NUMBER_INVALID;
    return NUMBER_EXACT;
}

// Reads a number without its sign.
static bool read_mantissa(const char *at, const char *end, char point, struct mantissa *mantissa) {
    at = read_digits(at, end, false, mantissa);
    mantissa->is_integer = at == end;
    if (at < end && *at == point)
        at = read_digits(at + 1, end, true, mantissa);
    return mantissa->has_digits &&
           (at == end || (lower_case(*at) == 'e' && read_exponent(at + 1, end, mantissa)));
}

enum number_reading parse_decimal(const char *text, size_t length, char point,
                                  struct decimal *value) {
    const char *at = text, *end = text + length;
    const bool negative = take_minus(&at, end);
    if (at < end && is_letter(*at))
        return read_special(text_between(at, end), negative, value);
    struct mantissa mantissa = {0};
    if (!read_mantissa(at, end, point, &mantissa))
        return NUMBER_INVALID;
    if (mantissa.value == 0)
        mantissa.exponent = 0;
    const int64_t magnitude = mantissa.exponent + mantissa.significant;
    if (magnitude > DECIMAL_MAX_EXPONENT || magnitude < KEPT_DIGITS - DECIMAL_MAX_EXPONENT)
        return NUMBER_OUT_OF_RANGE;
    const int128 digits = (int128)mantissa.value;
    bool rounded = mantissa.lost_digits;
    *value = decimal_from(negative ? -digits : digits, (int)mantissa.exponent, &rounded);
    if (!rounded)
        return NUMBER_EXACT;
    return mantissa.is_integer ? NUMBER_ROUNDED_INTEGER : NUMBER_ROUNDED_REAL;
}

bool spells_double(const char *text, size_t length, char point, double value) {
    const char *end = text + length;
    struct mantissa given = {0}, spelled = {0};
    take_minus(&text, end);
    read_mantissa(text, end, point, &given);
    char digits[NUMBER_ROOM];
    const int precision = given.lost_digits ? NUMBER_ROOM - EXPONENT_ROOM : given.significant - 1;
    const int count = snprintf(digits, sizeof digits, "%.*e", precision, fabs(value));
    return read_mantissa(digits, digits + count, '.', &spelled) && spelled.value == given.value &&
           spelled.exponent == given.exponent;
}

char *format_unsigned(char *out, uint64_t value) {
    if (value < DIGIT_GROUP)
        return format_short(out, (uint32_t)value);
    return put_digits(format_unsigned(out, value / DIGIT_GROUP),
                      spread_digits((uint32_t)(value % DIGIT_GROUP)), 0);
}

char *format_signed(char *out, int64_t value) {
    *out = '-';
    return format_unsigned(out + (value < 0), value < 0 ? -(uint64_t)value : (uint64_t)value);
}

static char *format_wide(char *out, uint128 value) {
    const uint64_t group = DIGIT_GROUP;
    if (value <= UINT64_MAX)
        return format_unsigned(out, (uint64_t)value);
    const uint128 high = value / (group * group);
    const uint64_t low = (uint64_t)(value - high * (group * group));
    out = put_digits(format_wide(out, high), spread_digits((uint32_t)(low / group)), 0);
    return put_digits(out, spread_digits((uint32_t)(low % group)), 0);
}

// Puts a point and `zeros` zeros into the text at `place`, and returns its new end.
static char *insert_point(char *place, char *end, int zeros) {
    memmove(place + 1 + zeros, place, (size_t)(end - place));
    *place = '.';
    memset(place + 1, '0', (size_t)zeros);
    return end + 1 + zeros;
}

char *format_scaled(char *out, int128 digits, int exponent) {
    if (digits < 0)
        *out++ = '-';
    if (exponent == DECIMAL_INFINITE)
        return (char *)memcpy(out, "inf", sizeof "inf") + strlen("inf");
    char *end = format_wide(out, digits < 0 ? -(uint128)digits : (uint128)digits);
    if (exponent == 0 || digits == 0)
        return end;
    for (; end[-1] == '0'; exponent++)
        end--;
    const int whole_digits = (int)(end - out) + exponent;
    if (exponent >= 0 && exponent <= LONGEST_PLAIN_PAD) {
        memset(end, '0', (size_t)exponent);
        return end + exponent;
    }
    if (exponent < 0 && whole_digits > 0)
        return insert_point(out + whole_digits, end, 0);
    if (exponent < 0 && -whole_digits <= LONGEST_PLAIN_PAD) {
        end = insert_point(out, end, 1 - whole_digits);
        memcpy(out, (const char[]){'0', '.'}, 2);
        return end;
    }
    if (end - out > 1)
        end = insert_point(out + 1, end, 0);
    *end = 'e';
    return format_signed(end + 1, whole_digits - 1);
}
