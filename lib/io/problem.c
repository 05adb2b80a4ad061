#include "io/problem.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum status problem_set(struct problem *problem, uint64_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem->text, sizeof problem->text, format, arguments);
    va_end(arguments);
    problem->line = line;
    return STATUS_FAILED;
}

struct excerpt excerpt_of(const char *bytes, size_t length) {
    static const char ellipsis[] = "...";
    struct excerpt excerpt = {{0}};
    size_t shown = MIN(length, sizeof excerpt.text - sizeof ellipsis);
    while (shown > 0 && shown < length && (bytes[shown] & 0xc0) == 0x80)
        shown--; // not in the middle of a UTF-8 character
    for (size_t i = 0; i < shown; i++) {
        const unsigned char byte = (unsigned char)bytes[i];
        excerpt.text[i] = (char)(byte == '\t' ? ' ' : byte < ' ' || byte == 0x7f ? '?' : byte);
    }
    if (shown < length)
        memcpy(excerpt.text + shown, ellipsis, sizeof ellipsis);
    return excerpt;
}
