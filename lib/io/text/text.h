// Pieces of text that lie in someone else's buffer.
#ifndef EDGEKIT_IO_TEXT_TEXT_H
#define EDGEKIT_IO_TEXT_TEXT_H

#include "base/basics.h"

#include <string.h>

struct text {
    const char *bytes;
    size_t length;
};

static inline struct text text_of(const char *string) {
    return (struct text){string, strlen(string)};
}

static inline struct text text_between(const char *begin, const char *end) {
    return (struct text){begin, (size_t)(end - begin)};
}

// A CR counts, so that it drops off the end of a line as padding does.
static inline bool is_blank(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\r';
}

static inline bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static inline bool is_letter(char byte) {
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static inline char lower_case(char byte) {
    return (char)(is_letter(byte) ? byte | 0x20 : byte);
}

// The first byte is the lowest, on any machine.
static inline uint64_t load_word(const char *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

#define EACH_BYTE(byte) (0x0101010101010101U * (uint8_t)(byte))

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

bool text_equals(struct text a, struct text b);
bool text_contains(struct text text, char byte);
bool text_starts_alike(struct text text, struct text start);
bool has_letter(struct text text);
struct text text_trimmed(struct text text);

// These four ignore the case of ASCII letters. `words` ends with NULL, and the last gives the
// index of the match, or -1.
bool text_equals_folded(struct text a, struct text b);
bool text_starts_with(struct text text, const char *start);
bool text_is(struct text text, const char *word);
int text_among(struct text text, const char *const *words);

// Take the next line (without its end) or blank-parted word off the front of `rest`. When no word
// is left the result is empty.
struct text take_line(struct text *rest);
struct text take_word(struct text *rest);

// Plain digits; a number too large for 64 bits gives UINT64_MAX.
bool parse_count(struct text text, uint64_t *count);

size_t count_lines(struct text text);

// Whether it holds an odd number of double quotes, and so opens or closes a quoted field.
bool has_odd_quotes(struct text text);

#endif
