// Reading and printing doubles, against the C library.
#include "support/check.h"

#include "io/number/number.h"
#include "io/number/real.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    TEXT_ROOM = 1000
};

static uint64_t bits_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

// Any finite double; powers of two, subnormal numbers and short decimals come often.
static double random_double(struct random *random) {
    const int64_t kind = between(random, 0, 4);
    if (kind == 0)
        return (double)between(random, -99999, 99999) * pow(10, (double)between(random, -25, 25));
    uint64_t bits = random_below(random, bits_of(DBL_MAX) + 1);
    if (kind == 1)
        bits &= UINT64_MAX << between(random, 40, 52);
    if (kind == 2)
        bits >>= between(random, 10, 63);
    double value;
    memcpy(&value, &bits, sizeof value);
    return between(random, 0, 1) ? value : -value;
}

static void check_reading(const char *text) {
    struct numeral numeral;
    CHECK(parse_numeral(text, '.', &numeral) == text + strlen(text));
    const double want = strtod(text, NULL);
    if (numeral.kind == NUMERAL_INTEGER)
        CHECK(numeral.integer == strtoll(text, NULL, 10) && (double)numeral.integer == want);
    else
        CHECK(bits_of(numeral.real) == bits_of(want));
    CHECK((numeral.kind == NUMERAL_OUT_OF_RANGE) == !isfinite(want));
}

static int significant_digits(const char *text) {
    int count = 0, zeros = 0;
    for (; *text && *text != 'e'; text++) {
        if (*text >= '1' && *text <= '9') {
            count += zeros + 1;
            zeros = 0;
        }
        zeros += *text == '0' && count > 0;
    }
    return MAX(count, 1);
}

static void check_printing(double value) {
    char text[TEXT_ROOM] = {0}, rounded[TEXT_ROOM];
    *format_real(text, value) = 0;
    CHECK(bits_of(strtod(text, NULL)) == bits_of(value));
    check_reading(text);
    const int digits = significant_digits(text);
    snprintf(rounded, sizeof rounded, "%.*e", MAX(digits - 2, 0), value);
    CHECK(digits == 1 || strtod(rounded, NULL) != value);
    // Of the decimals of its length that read back, it is the nearest.
    snprintf(rounded, sizeof rounded, "%.*e", digits - 1, value);
    CHECK(strtod(rounded, NULL) != value || strtold(rounded, NULL) == strtold(text, NULL));
}

static void printing_is_shortest(struct random *random) {
    check_printing(random_double(random));
}

static void every_power_of_two_prints(struct random *random) {
    (void)random;
    for (int exponent = DBL_MIN_EXP - DBL_MANT_DIG; exponent < DBL_MAX_EXP; exponent++) {
        check_printing(ldexp(1, exponent));
        check_printing(nextafter(ldexp(1, exponent), 0));
    }
}

static void any_digits_read_right(struct random *random) {
    char text[TEXT_ROOM] = {0}, *out = text;
    const int64_t count = between(random, 1, between(random, 0, 50) ? 25 : 900);
    const int64_t point = between(random, 0, 2 * count), zeros = between(random, -20, 10);
    if (between(random, 0, 1))
        *out++ = "+-"[between(random, 0, 1)];
    for (int64_t at = 0; at < count; at++) {
        if (at == point)
            *out++ = '.';
        *out++ = (char)('0' + (at < zeros ? 0 : between(random, 0, 9)));
    }
    if (between(random, 0, 1))
        snprintf(out, 16, "%c%" PRId64, "eE"[between(random, 0, 1)], between(random, -350, 320));
    check_reading(text);
}

// Halfway between two doubles, cut off or written in full, and sometimes with a late last digit.
static void ties_read_right(struct random *random) {
    const double value = between(random, 0, 1)
                             ? random_double(random)
                             : ldexp(random_unit(random), (int)between(random, 45, 70));
#ifndef __GLIBC__
    if (fabs(value) < DBL_MIN)
        return; // musl's strtod rounds some subnormal ties wrongly, so it is no judge of them
#endif
    char text[TEXT_ROOM] = {0};
    const int digits = between(random, 0, 3) ? (int)between(random, 15, 24) : 850;
    snprintf(text, sizeof text, "%.*Le", digits, ((long double)value + nextafter(value, 0)) / 2);
    if (between(random, 0, 3) == 0)
        strchr(text, 'e')[-1] = '1';
    check_reading(text);
}

static void decimals_convert(struct random *random) {
    const struct decimal value = {(int64_t)random_next(random) >> between(random, 1, 62),
                                  (int16_t)between(random, -345, 310)};
    char text[TEXT_ROOM];
    snprintf(text, sizeof text, "%" PRId64 "e%d", value.digits, value.exponent);
    CHECK(real_of_decimal(value) == strtod(text, NULL));
}

int main(void) {
    RUN(printing_is_shortest, 30000);
    RUN(every_power_of_two_prints, 1);
    RUN(any_digits_read_right, 50000);
    RUN(ties_read_right, 10000);
    RUN(decimals_convert, 20000);
    return 0;
}
