// The part of a source that a tokenizer sees. It slides along, so that memory follows the longest
// token and not the longest line: a whole JSON or XML file is often one line.
#ifndef EDGEKIT_IO_FORMATS_SYNTAX_WINDOW_H
#define EDGEKIT_IO_FORMATS_SYNTAX_WINDOW_H

#include "io/text/source.h"

enum {
    MAX_TOKEN_BYTES = 1 << 24,
    MAX_NESTING = 200,
};

// A NUL stands at `end`, so a scan need not count. A token that reaches `end` is scanned again
// after window_slide.
struct window {
    struct source *source;
    struct problem *problem;
    const char *at, *end;
    uint64_t line;    // on which `at` lies
    uint64_t changes; // how often it slid or was written to
    bool is_last;     // nothing follows `end`
    bool is_sample;   // a recogniser's, which must leave the source and its bytes as they are
};

static inline struct window window_onto(struct source *source) {
    return (struct window){source,        &source->problem,
                           source->bytes, source->bytes + source->length,
                           source->line,  .is_last = source->ended};
}

// Takes the look-ahead for the whole input.
static inline struct window window_sample(struct source *source, struct problem *problem) {
    struct window window = window_onto(source);
    window.problem = problem;
    window.is_last = window.is_sample = true;
    return window;
}

// Drops what lies before `at`, and reads more. Fails at the end of the input, saying that it ends
// `inside` something, and if the token at `at` is too long.
enum status window_slide(struct window *window, const char *inside);

// Makes `count` bytes visible, if the input has so many.
static inline enum status window_show(struct window *window, size_t count) {
    while (UNLIKELY((size_t)(window->end - window->at) < count) && !window->is_last)
        TRY(window_slide(window, ""));
    return STATUS_OK;
}

static inline bool is_space(char byte) {
    return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r';
}

static ALWAYS_INLINE const char *after_spaces(const char *at, uint64_t *line) {
    for (; (unsigned char)*at <= ' ' && is_space(*at); at++)
        *line += *at == '\n';
    return at;
}

// Afterwards `at` equals `end` only at the end of the input.
static ALWAYS_INLINE enum status window_skip_spaces(struct window *window) {
    for (;;) {
        window->at = after_spaces(window->at, &window->line);
        if (LIKELY(window->at < window->end) || window->is_last)
            return STATUS_OK;
        TRY(window_slide(window, ""));
    }
}

// Skips any amount of text, up to and with the mark.
enum status window_skip_past(struct window *window, const char *mark, const char *inside);

// Bytes of the window, for undoing a token's escapes in place.
static inline char *window_writable(struct window *window, const char *bytes) {
    window->changes++;
    return window->source->buffer + (bytes - window->source->buffer);
}

// Copies text of the window, and may write 16 bytes for a shorter one, which is quicker.
static ALWAYS_INLINE void copy_token(char *target, struct text token) {
    if (LIKELY(token.length <= 16))
        memcpy(target, token.bytes, 16);
    else
        memcpy(target, token.bytes, token.length);
}

// Takes a format and its arguments, and fails with the present line.
#define WINDOW_REFUSE(window, ...) problem_set((window)->problem, (window)->line, __VA_ARGS__)

// Fails, showing what stands at `at` in place of what was expected.
enum status window_expected(const struct window *window, const char *expected);
enum status window_refuse_depth(const struct window *window);

// Unlike text_is, this minds case, and is quick where `word` is a literal.
static ALWAYS_INLINE bool spells(struct text text, const char *word) {
    return text.length == strlen(word) && memcmp(text.bytes, word, strlen(word)) == 0;
}

#endif
