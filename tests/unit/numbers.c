// Decimal numbers against the C library, and the quick scanner against the full parser.
#include "io/number/digits.h"
#include "io/number/number.h"
#include "support/check.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static char *put_random_digits(struct random *random, char *out, int most) {
    const int zeros = (int)between(random, 0, 3);
    for (int64_t count = between(random, 1, most); count > 0; count--)
        *out++ = (char)(between(random, 1, 4) <= zeros ? '0' : '0' + between(random, 0, 9));
    return out;
}

// Of up to 18 digits, which are all kept.
static size_t random_spelling(struct random *random, char *text) {
    char *out = text;
    if (between(random, 0, 2) == 0)
        *out++ = '-';
    const int whole = (int)between(random, 1, 17);
    out = put_random_digits(random, out, whole);
    if (between(random, 0, 1)) {
        *out++ = '.';
        out = put_random_digits(random, out, 18 - whole);
    }
    if (between(random, 0, 2) == 0)
        out += sprintf(out, between(random, 0, 1) ? "e%d" : "E%+03d",
                       (int)between(random, -280, 280) / (int)between(random, 1, 40));
    *out = '\0';
    return (size_t)(out - text);
}

static struct decimal random_decimal(struct random *random, double *nearest) {
    char text[64];
    struct decimal value;
    const size_t length = random_spelling(random, text);
    CHECK(parse_decimal(text, length, '.', &value) == NUMBER_EXACT);
    *nearest = strtod(text, NULL);
    return value;
}

static bool same(struct decimal a, struct decimal b) {
    return a.digits == b.digits && a.exponent == b.exponent;
}

static void parses_and_prints_back(struct random *random) {
    double nearest;
    const struct decimal value = random_decimal(random, &nearest);
    CHECK(decimal_to_double(value) == nearest);
    char text[NUMBER_ROOM + 1];
    *format_scaled(text, value.digits, value.exponent) = '\0';
    struct decimal again;
    CHECK(parse_decimal(text, strlen(text), '.', &again) == NUMBER_EXACT && same(again, value));
    CHECK(strtod(text, NULL) == nearest);
}

static void quick_scan_agrees_or_declines(struct random *random) {
    char text[128] = {0};
    const size_t length = random_spelling(random, text);
    struct decimal quick, full;
    CHECK(parse_decimal(text, length, '.', &full) == NUMBER_EXACT);
    const char *end = scan_weight(text, true, &quick);
    CHECK(end || strpbrk(text, "eE"));
    CHECK(!end || (end == text + length && same(quick, full)));
}

static void orders_and_adds(struct random *random) {
    double x, y;
    const struct decimal a = random_decimal(random, &x), b = random_decimal(random, &y);
    if (x != y)
        CHECK((decimal_compare(a, b) < 0) == (x < y));
    CHECK(decimal_compare(a, a) == 0);
    bool rounded = false;
    const double sum = decimal_to_double(decimal_add(a, b, &rounded));
    CHECK(fabs(sum - (x + y)) <= 1e-15 * (fabs(x) + fabs(y)));
}

static void integers_print_as_printf_does(struct random *random) {
    const int64_t value = (int64_t)random_next(random) >> between(random, 0, 63);
    char ours[NUMBER_ROOM + 1], theirs[32];
    *format_signed(ours, value) = '\0';
    sprintf(theirs, "%lld", (long long)value);
    CHECK(strcmp(ours, theirs) == 0);
}

static enum number_reading reading_of(const char *text) {
    struct decimal value;
    return parse_decimal(text, strlen(text), '.', &value);
}

static void knows_its_limits(struct random *random) {
    (void)random;
    static const char *const invalid[] = {"", "-", ".", "e5", "1e", "1e+", "1.2.3", "4x", "0x10"};
    for (size_t i = 0; i < COUNT_OF(invalid); i++)
        CHECK(reading_of(invalid[i]) == NUMBER_INVALID);
    CHECK(reading_of("9223372036854775807") == NUMBER_EXACT);
    CHECK(reading_of("27000000000000000000") == NUMBER_EXACT);
    CHECK(reading_of("9223372036854775808") == NUMBER_ROUNDED_INTEGER);
    CHECK(reading_of("0.12345678901234567890123") == NUMBER_ROUNDED_REAL);
    CHECK(reading_of("1e99999999999999999999") == NUMBER_OUT_OF_RANGE);
    CHECK(reading_of("0e99999999999999999999") == NUMBER_EXACT);
    char text[NUMBER_ROOM + 1];
    *format_scaled(text, -(power_of_ten(37) + 1), -3) = '\0';
    CHECK(strcmp(text, "-10000000000000000000000000000000000.001") == 0);
}

int main(void) {
    RUN(parses_and_prints_back, 50000);
    RUN(quick_scan_agrees_or_declines, 50000);
    RUN(orders_and_adds, 50000);
    RUN(integers_print_as_printf_does, 50000);
    RUN(knows_its_limits, 1);
    return 0;
}
