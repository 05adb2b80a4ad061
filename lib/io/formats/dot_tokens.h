// The tokens of Graphviz's DOT language.
#ifndef EDGEKIT_IO_FORMATS_DOT_TOKENS_H
#define EDGEKIT_IO_FORMATS_DOT_TOKENS_H

#include "io/problem.h"
#include "io/text.h"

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
    // Quoted text is unescaped into this, which must be as long as the input; or it is NULL, and
    // quoted text is passed over.
    char *spelled;

    enum token_kind kind;
    struct text text; // stays valid
    uint64_t token_line;
};

enum status dot_advance(struct dot_scanner *scanner);

static inline bool dot_at_mark(const struct dot_scanner *scanner, char mark) {
    return scanner->kind == TOKEN_MARK && scanner->text.bytes[0] == mark;
}

static inline bool dot_at_keyword(const struct dot_scanner *scanner, const char *keyword) {
    return scanner->kind == TOKEN_WORD && text_is(scanner->text, keyword);
}

static inline bool dot_at_name(const struct dot_scanner *scanner) {
    return scanner->kind == TOKEN_WORD || scanner->kind == TOKEN_QUOTED;
}

#endif
