// Takes a source's lines one by one, on one thread, for formats whose lines mean different things
// in different sections.
#ifndef EDGEKIT_IO_LINES_LINE_CURSOR_H
#define EDGEKIT_IO_LINES_LINE_CURSOR_H

#include "io/reading.h"

// Start from {source}, or from {source, true} to leave the source as it is, as a recogniser must.
struct line_cursor {
    struct source *source;
    bool only_peeks;
    bool ended;
    bool starts_with_tab; // before it was trimmed
    struct text line;     // the present one, trimmed; valid until the next is taken
    struct text rest;     // of the present line: what has not been taken as words
    uint64_t number;      // of the present line, or at the end of the last
    size_t offset;        // of the next line in the look-ahead
};

// Moves to the next line, which may be blank, or sets `ended`.
enum status cursor_any_line(struct line_cursor *cursor);

// Moves to the next line that is not blank and starts with none of the bytes in `comment_marks`.
enum status cursor_next_line(struct line_cursor *cursor, const char *comment_marks);

// The next word, however the lines fall. It is empty only at the end.
enum status cursor_next_word(struct line_cursor *cursor, struct text *word);

// For the functions of io/reading.h that blame the present line.
static inline struct line_report cursor_report(const struct line_cursor *cursor,
                                               const struct reading *reading) {
    return (struct line_report){&cursor->source->problem, cursor->number,
                                &reading->facts->has_rounded_weights};
}

// Takes a format and its arguments, and fails with the present line.
#define CURSOR_REFUSE(cursor, ...)                                                                 \
    problem_set(&(cursor)->source->problem, (cursor)->number, __VA_ARGS__)

#endif
