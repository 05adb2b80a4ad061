// Prints numbers of up to eight digits without a branch. Each call may write eight bytes.
#ifndef EDGEKIT_IO_NUMBER_SHORT_NUMBER_H
#define EDGEKIT_IO_NUMBER_SHORT_NUMBER_H

#include "io/text/text.h"

enum {
    DIGIT_GROUP = 100000000
};

// The eight digits of a number below 10^8, as bytes from 0 to 9 with the first lowest. The halves,
// then quarters, then eighths are split all at once, dividing by multiplication.
static inline uint64_t spread_digits(uint32_t value) {
    const uint64_t fours = value / 10000 | (uint64_t)(value % 10000) << 32;
    const uint64_t hundreds = fours * 10486 >> 20 & 0x0000007f0000007fU;
    const uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    const uint64_t tens = twos * 103 >> 10 & 0x000f000f000f000fU;
    return tens | (twos - 10 * tens) << 8;
}

static inline char *put_digits(char *out, uint64_t digits, unsigned skipped) {
    const uint64_t ascii = (digits + EACH_BYTE('0')) >> 8 * skipped;
    const uint64_t in_memory_order = load_word((const char *)&ascii);
    memcpy(out, &in_memory_order, sizeof in_memory_order);
    return out + 8 - skipped;
}

// For a value below DIGIT_GROUP.
static inline char *format_short(char *out, uint32_t value) {
    const uint64_t digits = spread_digits(value);
    return put_digits(out, digits, (unsigned)__builtin_ctzll(digits | (uint64_t)1 << 56) / 8);
}

#endif
