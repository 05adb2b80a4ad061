#include "io/formats/syntax/window.h"

// Few enough bytes to stay in the second-level cache, and enough to make the reads cheap.
enum {
    WINDOW_BYTES = 1 << 18
};

// The line end that closes a file starts no new line.
static uint64_t last_line(const struct window *window) {
    const uint64_t line = window->line + count_lines(text_between(window->at, window->end));
    return line - (window->source->length > 0 && window->end[-1] == '\n');
}

enum status window_slide(struct window *window, const char *inside) {
    struct source *source = window->source;
    const size_t kept = (size_t)(window->end - window->at);
    if (window->is_last)
        return problem_set(window->problem, last_line(window),
                           "the file ends inside %s: is it cut off?", inside);
    if (kept >= MAX_TOKEN_BYTES)
        return WINDOW_REFUSE(window, "%s is longer than the limit of %d MiB", inside,
                             MAX_TOKEN_BYTES >> 20);
    source_skip(source, source->length - kept);
    source->line = window->line;
    TRY(source_peek(source, MIN(MAX(2 * kept, (size_t)WINDOW_BYTES), (size_t)MAX_TOKEN_BYTES)));
    const uint64_t changes = window->changes + 1;
    *window = window_onto(source);
    window->changes = changes;
    return STATUS_OK;
}

enum status window_skip_past(struct window *window, const char *mark, const char *inside) {
    const size_t length = strlen(mark);
    for (;;) {
        const size_t visible = (size_t)(window->end - window->at);
        const char *found = memmem(window->at, visible, mark, length);
        // The last few bytes may be the start of the mark.
        const char *next = found ? found + length : window->end - MIN(visible, length - 1);
        window->line += count_lines(text_between(window->at, next));
        window->at = next;
        if (found)
            return STATUS_OK;
        TRY(window_slide(window, inside));
    }
}

enum status window_expected(const struct window *window, const char *expected) {
    enum {
        SHOWN_BYTES = 24
    };
    if (window->at == window->end)
        return problem_set(window->problem, last_line(window),
                           "the file ends where %s should follow: is it cut off?", expected);
    struct text rest = {window->at, MIN((size_t)(window->end - window->at), (size_t)SHOWN_BYTES)};
    return WINDOW_REFUSE(window, "expected %s, not '%s'", expected,
                         shown(text_trimmed(take_line(&rest))).text);
}

enum status window_refuse_depth(const struct window *window) {
    return WINDOW_REFUSE(window, "the nesting is deeper than the limit of %d", MAX_NESTING);
}
