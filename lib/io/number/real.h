// Doubles to and from text: read with correct rounding, and printed with the fewest digits that
// read back the same.
#ifndef EDGEKIT_IO_NUMBER_REAL_H
#define EDGEKIT_IO_NUMBER_REAL_H

#include "base/decimal.h"

enum numeral_kind {
    NUMERAL_INTEGER,      // plain digits that 64 bits hold
    NUMERAL_HUGE_INTEGER, // plain digits that they do not
    NUMERAL_REAL,
    NUMERAL_OUT_OF_RANGE, // finite, but beyond every double
};

struct numeral {
    enum numeral_kind kind;
    int64_t integer; // of a NUMERAL_INTEGER
    double real;     // of the other kinds
    char point;      // the decimal mark that it had, or 0
};

// Reads the number that starts the text: 3, -2, +4, 0.25, .5, 6., 1e-3, inf, infinity or nan.
// Returns its end, or NULL if there is none. The decimal mark is '.' or `other_point`. Eight
// readable bytes must follow the number.
const char *parse_numeral(const char *text, char other_point, struct numeral *numeral);

// Whether a double holds the integer exactly.
static inline bool fits_double(int64_t integer) {
    const double real = (double)integer;
    return real < 0x1p63 && (int64_t)real == integer;
}

// As decimal_to_double, but also quick for 17 digits.
double real_of_decimal(struct decimal value);

// The shortest decimal that reads back as `value`, times 10^exponent. Not for NaN.
struct decimal decimal_of_real(double value, int exponent);

// Needs NUMBER_ROOM bytes at `out`, and returns the end of what it wrote.
char *format_real(char *out, double value);

// The same, with the fewest digits that tell the value from other singles.
char *format_single(char *out, float value);

#endif
