#include "io/text/text.h"

bool text_equals(struct text a, struct text b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.bytes, b.bytes, a.length) == 0);
}

bool text_contains(struct text text, char byte) {
    return text.length > 0 && memchr(text.bytes, byte, text.length);
}

bool text_starts_alike(struct text text, struct text start) {
    return text_equals((struct text){text.bytes, MIN(text.length, start.length)}, start);
}

bool has_letter(struct text text) {
    for (size_t i = 0; i < text.length; i++)
        if (is_letter(text.bytes[i]))
            return true;
    return false;
}

struct text text_trimmed(struct text text) {
    while (text.length > 0 && is_blank(text.bytes[text.length - 1]))
        text.length--;
    while (text.length > 0 && is_blank(text.bytes[0]))
        text = (struct text){text.bytes + 1, text.length - 1};
    return text;
}

bool text_equals_folded(struct text a, struct text b) {
    for (size_t i = 0; a.length == b.length && i < a.length; i++)
        if (lower_case(a.bytes[i]) != lower_case(b.bytes[i]))
            return false;
    return a.length == b.length;
}

bool text_starts_with(struct text text, const char *start) {
    for (size_t i = 0; start[i] != '\0'; i++)
        if (i == text.length || lower_case(text.bytes[i]) != lower_case(start[i]))
            return false;
    return true;
}

bool text_is(struct text text, const char *word) {
    return text_equals_folded(text, text_of(word));
}

int text_among(struct text text, const char *const *words) {
    for (int i = 0; words[i]; i++)
        if (text_is(text, words[i]))
            return i;
    return -1;
}

struct text take_line(struct text *rest) {
    const char *begin = rest->bytes, *end = begin + rest->length;
    const char *newline = memchr(begin, '\n', rest->length);
    *rest = text_between(newline ? newline + 1 : end, end);
    return text_between(begin, newline ? newline : end);
}

struct text take_word(struct text *rest) {
    const char *at = rest->bytes, *end = at + rest->length;
    while (at < end && is_blank(*at))
        at++;
    const char *begin = at;
    while (at < end && !is_blank(*at))
        at++;
    *rest = text_between(at, end);
    return text_between(begin, at);
}

bool parse_count(struct text text, uint64_t *count) {
    uint64_t value = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (!is_digit(text.bytes[i]))
            return false;
        if (__builtin_mul_overflow(value, 10U, &value) ||
            __builtin_add_overflow(value, (uint64_t)(text.bytes[i] - '0'), &value))
            value = UINT64_MAX;
    }
    *count = value;
    return text.length > 0;
}

size_t count_lines(struct text text) {
    size_t lines = 0;
    for (size_t i = 0; i < text.length; i++)
        lines += text.bytes[i] == '\n';
    return lines;
}

bool has_odd_quotes(struct text text) {
    bool is_odd = false;
    for (size_t i = 0; i < text.length; i++)
        is_odd ^= text.bytes[i] == '"';
    return is_odd;
}
