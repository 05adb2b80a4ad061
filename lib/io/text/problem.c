#include "io/text/problem.h"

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

struct excerpt shown(struct text text) {
    const char *bytes = text.bytes;
    const size_t length = text.length;
    static const char ellipsis[] = "...";
    struct excerpt excerpt = {{0}};
    size_t kept = MIN(length, sizeof excerpt.text - sizeof ellipsis);
    while (kept > 0 && kept < length && (bytes[kept] & 0xc0) == 0x80)
        kept--; // not in the middle of a UTF-8 character
    for (size_t i = 0; i < kept; i++) {
        const unsigned char byte = (unsigned char)bytes[i];
        excerpt.text[i] = (char)(byte == '\t' ? ' ' : byte < ' ' || byte == 0x7f ? '?' : byte);
    }
    if (kept < length)
        memcpy(excerpt.text + kept, ellipsis, sizeof ellipsis);
    return excerpt;
}
