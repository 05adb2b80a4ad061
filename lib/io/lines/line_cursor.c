#include "io/lines/line_cursor.h"

// Few enough bytes to stay in the second-level cache, and enough to make the reads cheap.
enum {
    READ_BYTES = 1 << 17
};

enum status cursor_any_line(struct line_cursor *cursor) {
    struct source *source = cursor->source;
    if (!cursor->only_peeks && cursor->offset >= READ_BYTES / 2) {
        source_skip(source, cursor->offset);
        source->line = cursor->number + 1;
        cursor->offset = 0;
        TRY(source_peek(source, READ_BYTES));
    }
    struct text line;
    TRY(source_peek_line(source, &cursor->offset, &line));
    cursor->ended = !line.bytes;
    cursor->starts_with_tab = !cursor->ended && line.length > 0 && line.bytes[0] == '\t';
    cursor->number += !cursor->ended;
    cursor->line = cursor->rest = cursor->ended ? text_of("") : text_trimmed(line);
    if (!cursor->only_peeks && text_contains(line, '\0'))
        return CURSOR_REFUSE(cursor, "a NUL byte, which no text holds");
    return STATUS_OK;
}

enum status cursor_next_line(struct line_cursor *cursor, const char *comment_marks) {
    do
        TRY(cursor_any_line(cursor));
    while (!cursor->ended && (cursor->line.length == 0 ||
                              text_contains(text_of(comment_marks), cursor->line.bytes[0])));
    return STATUS_OK;
}

enum status cursor_next_word(struct line_cursor *cursor, struct text *word) {
    if (cursor->rest.length == 0)
        TRY(cursor_next_line(cursor, ""));
    *word = take_word(&cursor->rest);
    return STATUS_OK;
}
