#include "io/formats/dot_tokens.h"

static bool is_word_byte(char byte) {
    return is_letter(byte) || is_digit(byte) || byte == '_' || byte == '.' || (byte & 0x80);
}

static enum status skip_block_comment(struct dot_scanner *scanner) {
    const uint64_t first_line = scanner->line;
    for (scanner->at += 2; scanner->at < scanner->end; scanner->at++) {
        if (scanner->at[0] == '*' && scanner->at[1] == '/') {
            scanner->at += 2;
            return STATUS_OK;
        }
        scanner->line += *scanner->at == '\n';
    }
    return problem_set(scanner->problem, first_line, "a comment is never closed");
}

static enum status skip_space(struct dot_scanner *scanner) {
    while (scanner->at < scanner->end) {
        const char *at = scanner->at;
        if (*at == '#' || (at[0] == '/' && at[1] == '/')) {
            const char *newline = memchr(at, '\n', (size_t)(scanner->end - at));
            scanner->at = newline ? newline : scanner->end;
        } else if (at[0] == '/' && at[1] == '*') {
            TRY(skip_block_comment(scanner));
        } else if (is_blank(*at) || *at == '\n' || *at == '\f') {
            scanner->line += *scanner->at++ == '\n';
        } else {
            break;
        }
    }
    return STATUS_OK;
}

static void spell(struct dot_scanner *scanner, char byte) {
    if (!scanner->spelled || byte == '\r')
        return;
    *scanner->spelled++ = byte;
    scanner->text.length++;
}

static enum status scan_string(struct dot_scanner *scanner) {
    const char *at = scanner->at + 1;
    for (; at < scanner->end && *at != '"' && *at != '\0'; at++) {
        const bool joins_lines = *at == '\\' && (at[1] == '\n' || at[1] == '\r');
        if (joins_lines)
            at += 1 + (at[1] == '\r' && at[2] == '\n');
        else if (*at == '\\' && (at[1] == '"' || at[1] == '\\'))
            at++;
        scanner->line += *at == '\n';
        if (!joins_lines)
            spell(scanner, *at);
    }
    if (*at != '"')
        return problem_set(scanner->problem, scanner->token_line, "a quote is never closed");
    scanner->at = at + 1;
    return STATUS_OK;
}

// "one" + "two" is one name.
static enum status scan_strings(struct dot_scanner *scanner) {
    for (;;) {
        TRY(scan_string(scanner));
        TRY(skip_space(scanner));
        if (*scanner->at != '+')
            return STATUS_OK;
        scanner->at++;
        TRY(skip_space(scanner));
        if (*scanner->at != '"')
            return problem_set(scanner->problem, scanner->line, "a quoted string must follow +");
    }
}

static enum status scan_html(struct dot_scanner *scanner) {
    const char *at = scanner->at + 1;
    for (size_t depth = 1; at < scanner->end && *at != '\0'; at++) {
        scanner->line += *at == '\n';
        depth += (size_t)((*at == '<') - (*at == '>'));
        if (depth == 0) {
            scanner->at = at + 1;
            return STATUS_OK;
        }
        spell(scanner, *at);
    }
    return problem_set(scanner->problem, scanner->token_line, "a < is never closed");
}

// A word that starts as a number may go on with the sign of an exponent: 1e-3.
static const char *end_of_word(const char *begin) {
    const bool is_numeral = !is_letter(*begin) && *begin != '_' && !(*begin & 0x80);
    const char *at = begin + 1;
    while (is_word_byte(*at) || (is_numeral && lower_case(at[-1]) == 'e' &&
                                 (*at == '-' || *at == '+') && is_digit(at[1])))
        at++;
    return at;
}

enum status dot_advance(struct dot_scanner *scanner) {
    TRY(skip_space(scanner));
    const char *at = scanner->at, *end = at + 1;
    scanner->token_line = scanner->line;
    if (at == scanner->end) {
        scanner->kind = TOKEN_END;
        end = at;
    } else if (*at == '"' || *at == '<') {
        scanner->kind = TOKEN_QUOTED;
        scanner->text = (struct text){scanner->spelled ? scanner->spelled : "", 0};
        return *at == '"' ? scan_strings(scanner) : scan_html(scanner);
    } else if (at[0] == '-' && (at[1] == '>' || at[1] == '-')) {
        scanner->kind = at[1] == '>' ? TOKEN_ARC : TOKEN_EDGE;
        end = at + 2;
    } else if (is_word_byte(*at) || (*at == '-' && (is_digit(at[1]) || at[1] == '.'))) {
        scanner->kind = TOKEN_WORD;
        end = end_of_word(at);
    } else {
        scanner->kind = TOKEN_MARK;
    }
    scanner->text = text_between(at, end);
    scanner->at = end;
    return STATUS_OK;
}
