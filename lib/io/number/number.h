// Decimal numbers to and from text, whatever the locale.
#ifndef EDGEKIT_IO_NUMBER_NUMBER_H
#define EDGEKIT_IO_NUMBER_NUMBER_H

#include "base/decimal.h"

enum number_reading {
    NUMBER_EXACT,
    NUMBER_ROUNDED_REAL,    // it had a fraction or an exponent, and more digits than 63 bits hold
    NUMBER_ROUNDED_INTEGER, // plain digits, but more than 63 bits hold
    NUMBER_OUT_OF_RANGE,
    NUMBER_INVALID,
};

// Reads all of the text as one number: 3, -2, +4, 0.25, .5, 6., 1e-3, inf or nan. `point` is the
// decimal mark, '.' or ','.
enum number_reading parse_decimal(const char *text, size_t length, char point,
                                  struct decimal *value);

// Whether a finite number's text is what printf makes of `value`, given as many digits. Those
// past the 17th then say nothing more.
bool spells_double(const char *text, size_t length, char point, double value);

// Each of these needs NUMBER_ROOM bytes at `out`, and returns the end of what it wrote.
enum {
    NUMBER_ROOM = 72
};
char *format_unsigned(char *out, uint64_t value);
char *format_signed(char *out, int64_t value);

// digits x 10^exponent, exactly: plain where that is of moderate length, else as 1.5e-30. An
// exponent of DECIMAL_INFINITE gives `inf`.
char *format_scaled(char *out, int128 digits, int exponent);

#endif
