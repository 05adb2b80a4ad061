// Reads plain numbers from padded text. Digits are found and converted eight at a time within a
// 64-bit word, so a number costs no branch that depends on its length. Each scan returns the end
// of what it read, or NULL for anything that needs parse_decimal. That is the one full parser; this
// shortcut is kept for being two to three times as fast, on integers and on 17-digit reals.
#ifndef EDGEKIT_IO_NUMBER_DIGITS_H
#define EDGEKIT_IO_NUMBER_DIGITS_H

#include "base/decimal.h"
#include "io/text/text.h"

enum {
    WORD_DIGITS = 8,
    SAFE_DIGITS = 19,
    MOST_EXPONENT = 300
};

// Whether the value can take `more` digits and stay below 10^19, which 64 bits hold.
static ALWAYS_INLINE bool has_room(uint64_t value, size_t more) {
    return value < word_powers[SAFE_DIGITS - more];
}

struct digit_run {
    uint64_t value;
    unsigned length;
};

// The digits at `at`, eight at most.
static ALWAYS_INLINE struct digit_run scan_word(const char *at) {
    const uint64_t word = load_word(at) ^ EACH_BYTE('0');
    const uint64_t others = ((word + EACH_BYTE(0x76)) | word) & EACH_BYTE(0x80);
    const unsigned length = others ? (unsigned)__builtin_ctzll(others) / 8 : WORD_DIGITS;
    // Leading zeros fill the word, and then neighbours are joined: pairs, fours, all eight.
    uint64_t value = length ? word << (64 - 8 * length) : 0;
    value = (value * (10 * 0x100 + 1) >> 8) & 0x00ff00ff00ff00ffU;
    value = (value * (100 * 0x10000 + 1) >> 16) & 0x0000ffff0000ffffU;
    return (struct digit_run){value * (10000 * 0x100000000U + 1) >> 32, length};
}

// Appends the digits at `at` to the value. NULL if there is no room for them.
static ALWAYS_INLINE const char *scan_more_digits(const char *at, uint64_t *value) {
    for (;; at += WORD_DIGITS) {
        const struct digit_run run = scan_word(at);
        if (UNLIKELY(!has_room(*value, run.length)))
            return NULL;
        *value = *value * word_powers[run.length] + run.value;
        if (run.length < WORD_DIGITS)
            return at + run.length;
    }
}

// A number of up to nine digits with no leading zero. A tenth digit is left standing.
static ALWAYS_INLINE const char *scan_vertex(const char *at, uint32_t *number) {
    const struct digit_run run = scan_word(at);
    if (UNLIKELY(run.length == 0 || (*at == '0' && run.length > 1)))
        return NULL;
    *number = (uint32_t)run.value;
    at += run.length;
    if (UNLIKELY(run.length == WORD_DIGITS) && is_digit(*at))
        *number = *number * 10 + (uint32_t)(*at++ - '0');
    return at;
}

// What follows a number's whole digits: a fraction if `has_point`, and perhaps an exponent. The
// number is then value x 10^exponent.
static ALWAYS_INLINE const char *scan_scale(const char *at, bool has_point, uint64_t *value,
                                            ptrdiff_t *exponent) {
    *exponent = 0;
    if (has_point) {
        const char *fraction = at + 1;
        at = scan_more_digits(fraction, value);
        if (!at)
            return NULL;
        *exponent = fraction - at;
    }
    if (lower_case(*at) != 'e')
        return at;
    const bool negative = at[1] == '-';
    at += 1 + (negative || at[1] == '+');
    const struct digit_run run = scan_word(at);
    *exponent += negative ? -(ptrdiff_t)run.value : (ptrdiff_t)run.value;
    return run.length == 0 || run.length == WORD_DIGITS ? NULL : at + run.length;
}

// The same, in the one form that a decimal has.
static ALWAYS_INLINE const char *scan_real_part(const char *at, uint64_t *value, int16_t *scale) {
    ptrdiff_t exponent;
    at = scan_scale(at, *at == '.', value, &exponent);
    if (!at || exponent < -MOST_EXPONENT || exponent > WORD_DIGITS)
        return NULL;
    if (exponent > 0 && !has_room(*value, (size_t)exponent))
        return NULL;
    for (; exponent > 0; exponent--)
        *value *= 10;
    for (; exponent < 0 && *value % 10 == 0; exponent++)
        *value /= 10;
    *scale = (int16_t)exponent;
    return at;
}

static ALWAYS_INLINE const char *scan_weight(const char *at, bool allows_negative,
                                             struct decimal *weight) {
    const bool negative = allows_negative && *at == '-';
    at += negative;
    const struct digit_run run = scan_word(at);
    uint64_t value = run.value;
    if (UNLIKELY(run.length == 0))
        return NULL;
    at = run.length == WORD_DIGITS ? scan_more_digits(at + WORD_DIGITS, &value) : at + run.length;
    weight->exponent = 0;
    if (at && *at > ' ')
        at = scan_real_part(at, &value, &weight->exponent);
    weight->digits = (int64_t)(negative ? -value : value);
    return value <= INT64_MAX ? at : NULL;
}

#endif
