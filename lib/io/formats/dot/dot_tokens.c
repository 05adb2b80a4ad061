#include "io/formats/dot/dot_tokens.h"

#include "base/memory.h"

enum {
    WINDOW_BYTES = 1 << 18, // stays in the cache between the read and the scan
    TOKEN_LOOK_AHEAD = 3,   // bytes past a token that may decide where it ends
};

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
    if (scanner->source && byte != '\r')
        scanner->spelled[scanner->text.length++] = byte;
}

// Only \" and a backslash at a line's end are escapes. Both backslashes of \\ stay.
static enum status scan_string(struct dot_scanner *scanner) {
    const char *at = scanner->at + 1;
    for (; *at != '"' && *at != '\0'; at++) {
        const bool joins_lines = *at == '\\' && (at[1] == '\n' || at[1] == '\r');
        if (joins_lines) {
            at += 1 + (at[1] == '\r' && at[2] == '\n');
        } else if (*at == '\\' && (at[1] == '"' || at[1] == '\\')) {
            if (*++at == '\\' && !scanner->halves_backslashes)
                spell(scanner, '\\');
        }
        scanner->line += *at == '\n';
        if (!joins_lines)
            spell(scanner, *at);
    }
    scanner->at = at + (*at == '"');
    return *at == '"'
               ? STATUS_OK
               : problem_set(scanner->problem, scanner->token_line, "a quote is never closed");
}

static enum status scan_html(struct dot_scanner *scanner) {
    size_t depth = 1;
    for (scanner->at++; *scanner->at != '\0';) {
        const char byte = *scanner->at++;
        scanner->line += byte == '\n';
        depth += (size_t)((byte == '<') - (byte == '>'));
        if (depth == 0)
            return STATUS_OK;
        spell(scanner, byte);
    }
    return problem_set(scanner->problem, scanner->token_line, "a < is never closed");
}

// "one" + "two" is one name, and so is "one" + <two>.
static enum status scan_strings(struct dot_scanner *scanner) {
    for (;;) {
        TRY(*scanner->at == '"' ? scan_string(scanner) : scan_html(scanner));
        scanner->token_end = scanner->at;
        TRY(skip_space(scanner));
        if (*scanner->at != '+')
            return STATUS_OK;
        scanner->at++;
        TRY(skip_space(scanner));
        if (*scanner->at != '"' && *scanner->at != '<')
            return problem_set(scanner->problem, scanner->line, "a quoted string must follow +");
    }
}

// A word that starts as a number may go on with the sign of an exponent: 1e-3.
static const char *end_of_word(const char *begin) {
    const bool is_numeral = !is_dot_letter(*begin);
    const char *at = begin + 1;
    while (is_dot_word_byte(*at) || (is_numeral && lower_case(at[-1]) == 'e' &&
                                     (*at == '-' || *at == '+') && is_digit(at[1])))
        at++;
    return at;
}

static enum status scan_token(struct dot_scanner *scanner) {
    TRY(skip_space(scanner));
    const char *at = scanner->token_begin = scanner->at, *end = at + 1;
    scanner->token_line = scanner->line;
    if (at == scanner->end) {
        scanner->kind = TOKEN_END;
        end = at;
    } else if (*at == '"' || *at == '<') {
        scanner->kind = TOKEN_QUOTED;
        scanner->text = (struct text){scanner->source ? scanner->spelled : "", 0};
        return scan_strings(scanner);
    } else if (at[0] == '-' && (at[1] == '>' || at[1] == '-')) {
        scanner->kind = at[1] == '>' ? TOKEN_ARC : TOKEN_EDGE;
        end = at + 2;
    } else if (is_dot_word_byte(*at) || (*at == '-' && (is_digit(at[1]) || at[1] == '.'))) {
        scanner->kind = TOKEN_WORD;
        end = end_of_word(at);
    } else {
        scanner->kind = TOKEN_MARK;
    }
    scanner->text = text_between(at, end);
    scanner->at = scanner->token_end = end;
    return STATUS_OK;
}

// Drops the text before `from`, and at least doubles the rest.
static enum status refill(struct dot_scanner *scanner, const char *from) {
    struct source *source = scanner->source;
    source_skip(source, (size_t)(from - source->bytes));
    TRY(source_peek(source, 2 * source->length + WINDOW_BYTES));
    scanner->at = source->bytes;
    scanner->end = source->bytes + source->length;
    if (scanner->spelled_room > source->length)
        return STATUS_OK;
    memory_free(scanner->spelled);
    scanner->spelled_room = source->length + 1;
    scanner->spelled = memory_array(scanner->spelled_room, 1);
    return scanner->spelled ? STATUS_OK : STATUS_NO_MEMORY;
}

enum status dot_advance(struct dot_scanner *scanner) {
    scanner->previous_end = scanner->token_end;
    for (;;) {
        const char *from = scanner->at;
        const uint64_t line = scanner->line;
        const enum status status = scan_token(scanner);
        if (scanner->end - scanner->at > TOKEN_LOOK_AHEAD || !scanner->source ||
            scanner->source->ended)
            return status;
        scanner->line = line;
        TRY(refill(scanner, from));
    }
}

struct dot_scanner dot_scanner_over(const struct source *source, struct problem *problem) {
    return (struct dot_scanner){.at = source->bytes,
                                .end = source->bytes + source->length,
                                .line = source->line,
                                .problem = problem};
}

static bool take_exactly(const char **at, const char *expected) {
    const bool is_there = strncmp(*at, expected, strlen(expected)) == 0;
    *at += is_there ? strlen(expected) : 0;
    return is_there;
}

// A string whose backslashes all escape a quote or each other.
static bool take_escaped_string(const char **at) {
    if (!take_exactly(at, "\""))
        return false;
    do
        *at += strcspn(*at, "\"\\");
    while (take_exactly(at, "\\\\") || take_exactly(at, "\\\""));
    return take_exactly(at, "\"");
}

static bool take_own_line(const char **at) {
    if (!take_exactly(at, "  ") || !take_escaped_string(at) ||
        !(take_exactly(at, " -- ") || take_exactly(at, " -> ")) || !take_escaped_string(at))
        return false;
    if (take_exactly(at, " [weight=") &&
        !(take_escaped_string(at) && take_exactly(at, ", label=") && take_escaped_string(at) &&
          take_exactly(at, "]")))
        return false;
    return take_exactly(at, ";\n") || take_exactly(at, ";\r\n");
}

// The first release doubled each backslash of a name, which Graphviz does not undo. Its output is
// known by its rigid layout. Today's has that too, but never two backslashes within quotes.
static bool has_own_layout(const struct source *source) {
    enum {
        LONGEST_MARK = 16 // of those that take_own_line expects, which the window may cut
    };
    const char *at = source->bytes, *end = at + source->length;
    take_exactly(&at, "di");
    if (!take_exactly(&at, "graph {\n") && !take_exactly(&at, "graph {\r\n"))
        return false;
    while (*at != '}' && at - source->bytes < WINDOW_BYTES)
        if (!take_own_line(&at))
            return !source->ended && end - at < LONGEST_MARK;
    return true;
}

enum status dot_scanner_open(struct dot_scanner *scanner, struct source *source) {
    *scanner = dot_scanner_over(source, &source->problem);
    scanner->source = source;
    TRY(refill(scanner, source->bytes));
    scanner->halves_backslashes = has_own_layout(source);
    return STATUS_OK;
}

enum status dot_refuse_token(const struct dot_scanner *scanner, const char *expected) {
    if (scanner->kind == TOKEN_END)
        return problem_set(scanner->problem, scanner->token_line,
                           "expected %s, but the DOT input ends: is it cut off?", expected);
    return problem_set(scanner->problem, scanner->token_line, "expected %s in DOT, not '%s'",
                       expected, shown(scanner->text).text);
}

bool dot_at_split_word(const struct dot_scanner *scanner) {
    if (scanner->kind != TOKEN_WORD || is_dot_letter(scanner->text.bytes[0]))
        return false;
    size_t points = scanner->text.bytes[0] == '.';
    for (size_t i = 1; i < scanner->text.length; i++)
        if (!is_digit(scanner->text.bytes[i]) && (scanner->text.bytes[i] != '.' || ++points > 1))
            return true;
    return false;
}
