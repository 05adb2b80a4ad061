// Digits are found and converted eight at a time within a 64-bit word, so a field costs no branch
// that depends on its length.
#include "io/quick_rows.h"

enum {
    WORD_DIGITS = 8,
    MOST_EXPONENT = 300
};

static const uint64_t powers[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};

// A value below room_for[n] can take n more digits and stay below 10^18.
static const uint64_t room_for[] = {1000000000000000000, 100000000000000000, 10000000000000000,
                                    1000000000000000,    100000000000000,    10000000000000,
                                    1000000000000,       100000000000,       10000000000};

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

// Appends the digits at `at` to the value. NULL if it would reach 10^18.
static ALWAYS_INLINE const char *scan_more_digits(const char *at, uint64_t *value) {
    for (;; at += WORD_DIGITS) {
        const struct digit_run run = scan_word(at);
        if (UNLIKELY(*value >= room_for[run.length]))
            return NULL;
        *value = *value * powers[run.length] + run.value;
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

// What follows a weight's whole digits: a fraction, an exponent or both.
static ALWAYS_INLINE const char *scan_real_part(const char *at, uint64_t *value, int16_t *scale) {
    ptrdiff_t exponent = 0;
    if (*at == '.') {
        const char *fraction = at + 1;
        at = scan_more_digits(fraction, value);
        if (!at)
            return NULL;
        exponent = fraction - at;
    }
    if (lower_case(*at) == 'e') {
        const bool negative = at[1] == '-';
        at += 1 + (negative || at[1] == '+');
        const struct digit_run run = scan_word(at);
        if (run.length == 0 || run.length == WORD_DIGITS)
            return NULL;
        exponent += negative ? -(ptrdiff_t)run.value : (ptrdiff_t)run.value;
        at += run.length;
    }
    if (exponent < -MOST_EXPONENT || exponent > WORD_DIGITS)
        return NULL;
    if (exponent > 0 && *value >= room_for[exponent])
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
    weight->digits = negative ? -(int64_t)value : (int64_t)value;
    return at;
}

const char *scan_quick_weight(const char *at, bool allows_negative, struct decimal *weight) {
    return scan_weight(at, allows_negative, weight);
}

// Returns the start of the next line, or NULL.
static ALWAYS_INLINE const char *scan_row(const char *at, struct quick_shape shape,
                                          struct vertex_pair *ends, struct decimal *weight) {
    if (shape.letter) {
        if (at[0] != shape.letter || at[1] != shape.separator)
            return NULL;
        at += 2;
    }
    at = scan_vertex(at, &ends->from);
    if (UNLIKELY(!at || *at != shape.separator))
        return NULL;
    at = scan_vertex(at + 1, &ends->to);
    if (UNLIKELY(!at))
        return NULL;
    ends->from -= shape.lowest;
    ends->to -= shape.lowest;
    if (UNLIKELY(ends->from >= shape.from_span || ends->to >= shape.to_span))
        return NULL;
    if (shape.has_weight) {
        if (UNLIKELY(*at != shape.separator))
            return NULL;
        at = scan_weight(at + 1, shape.allows_negative, weight);
        if (UNLIKELY(!at))
            return NULL;
    }
    if (LIKELY(*at == '\n'))
        return at + 1;
    while (is_blank(*at))
        at++;
    return *at == '\n' ? at + 1 : NULL;
}

static ALWAYS_INLINE const char *scan_rows(const char *at, struct quick_shape shape,
                                           struct block *block) {
    const struct edge_list edges = block->edges;
    const char *const end = block->end;
    size_t count = edges.count;
    int exponents = 0;
    for (; at < end; count++) {
        struct vertex_pair ends;
        struct decimal weight = {1, 0};
        const char *next = scan_row(at, shape, &ends, &weight);
        if (UNLIKELY(!next))
            break;
        edges.ends[count] = ends;
        edges.digits[count] = weight.digits;
        edges.exponents[count] = weight.exponent;
        exponents |= weight.exponent;
        at = next;
    }
    block->line += count - edges.count;
    block->edges.count = count;
    block->has_exponents |= exponents != 0;
    return at;
}

// Edge lists get loops of their own, in which the compiler knows most of the shape.
const char *parse_quick_rows(const char *at, struct quick_shape shape, struct block *block) {
    if (shape.letter || shape.lowest != 0)
        return scan_rows(at, shape, block);
    struct quick_shape list = {.separator = shape.separator,
                               .allows_negative = shape.allows_negative,
                               .from_span = UINT32_MAX,
                               .to_span = UINT32_MAX};
    if (!shape.has_weight)
        return scan_rows(at, list, block);
    list.has_weight = true;
    return scan_rows(at, list, block);
}
