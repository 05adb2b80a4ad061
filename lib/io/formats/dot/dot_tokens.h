// The tokens of Graphviz's DOT language.
#ifndef EDGEKIT_IO_FORMATS_DOT_DOT_TOKENS_H
#define EDGEKIT_IO_FORMATS_DOT_DOT_TOKENS_H

#include "io/text/source.h"

enum token_kind {
    TOKEN_END,
    TOKEN_WORD,   // a keyword, or an unquoted name or number
    TOKEN_QUOTED, // "text" or <html>, never a keyword
    TOKEN_ARC,    // ->
    TOKEN_EDGE,   // --
    TOKEN_MARK,   // one byte of punctuation
};

struct dot_scanner {
    const char *at, *end; // a zero byte follows the text
    uint64_t line;
    struct problem *problem;
    // Gives more text as it is needed, and then skips what was scanned. If it is NULL, the text is
    // only looked over, and quoted tokens come out empty.
    struct source *source;
    char *spelled; // holds a quoted token without its escapes; the owner frees it
    size_t spelled_room;
    bool halves_backslashes;

    // All of these hold until the next advance.
    enum token_kind kind;
    struct text text;
    uint64_t token_line;
    const char *token_begin, *token_end;
    const char *previous_end; // of the token before; only where the source had ended from the start
};

// A scanner that only looks over the source's look-ahead.
struct dot_scanner dot_scanner_over(const struct source *source, struct problem *problem);

// A scanner that reads the source to its end.
enum status dot_scanner_open(struct dot_scanner *scanner, struct source *source);

enum status dot_advance(struct dot_scanner *scanner);

// Fails, saying that something else was expected in place of the token.
enum status dot_refuse_token(const struct dot_scanner *scanner, const char *expected);

// Whether Graphviz would take the token for a number and something more, as in 2b or 1.2.3.
bool dot_at_split_word(const struct dot_scanner *scanner);

static inline bool is_dot_letter(char byte) {
    return is_letter(byte) || byte == '_' || (byte & 0x80);
}

static inline bool is_dot_word_byte(char byte) {
    return is_dot_letter(byte) || is_digit(byte) || byte == '.';
}

static inline bool dot_at_mark(const struct dot_scanner *scanner, char mark) {
    return scanner->kind == TOKEN_MARK && scanner->text.bytes[0] == mark;
}

static inline bool dot_at_keyword(const struct dot_scanner *scanner, const char *keyword) {
    return scanner->kind == TOKEN_WORD && scanner->text.length == strlen(keyword) &&
           text_is(scanner->text, keyword);
}

static inline bool dot_at_name(const struct dot_scanner *scanner) {
    return scanner->kind == TOKEN_WORD || scanner->kind == TOKEN_QUOTED;
}

#endif
