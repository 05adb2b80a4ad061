#include "io/text/source.h"

#include "base/memory.h"
#include "io/text/descriptor.h"
#include "io/text/encoding.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum {
    SMALLEST_READ = 1 << 12
};

// Moves the look-ahead to the front of a buffer that has space for `extra` bytes more.
static enum status make_room(struct source *source, size_t extra) {
    if (source->bytes != source->buffer)
        memmove(source->buffer, source->bytes, source->length);
    const bool has_room =
        memory_reserve(&source->buffer, &source->room, source->length + extra + SOURCE_PADDING, 1);
    source->bytes = source->buffer;
    return has_room ? STATUS_OK : STATUS_NO_MEMORY;
}

static void set_length(struct source *source, size_t length) {
    source->length = length;
    memset(source->buffer + (source->bytes - source->buffer) + length, 0, SOURCE_PADDING);
}

enum status source_open_bytes(struct source *source, const char *name, const char *bytes,
                              size_t length) {
    *source = (struct source){.name = name, .descriptor = -1, .ended = true, .line = 1};
    TRY(make_room(source, length));
    if (length > 0)
        memcpy(source->buffer, bytes, length);
    set_length(source, length);
    return STATUS_OK;
}

enum status source_open_descriptor(struct source *source, const char *name, int descriptor) {
    const enum status status = source_open_bytes(source, name, "", 0);
    source->descriptor = descriptor;
    source->ended = false;
    descriptor_widen_pipe(descriptor);
    return status;
}

enum status source_open(struct source *source, const char *path) {
    if (strcmp(path, "-") == 0)
        return source_open_descriptor(source, "stdin", STDIN_FILENO);
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC), error = errno;
    TRY(source_open_descriptor(source, path, descriptor));
    return descriptor < 0 ? problem_set(&source->problem, 0, "%s", strerror(error)) : STATUS_OK;
}

void source_close(struct source *source) {
    if (source->descriptor > STDIN_FILENO)
        close(source->descriptor);
    memory_free(source->buffer);
    source->descriptor = -1;
    source->bytes = source->buffer = NULL;
    source->length = source->room = 0;
}

static enum status read_bytes(struct source *source, char *target, size_t wanted, size_t *got) {
    const int error = descriptor_read(source->descriptor, target, wanted, got);
    source->ended = *got < wanted;
    return error != 0 ? problem_set(&source->problem, 0, "%s", strerror(error)) : STATUS_OK;
}

// Makes an LF of each CR that no LF follows. After a CR at the very end it reads one byte ahead, so
// that the text is the same wherever the reads part.
static enum status mend_line_ends(struct source *source, char *bytes, size_t length) {
    if (!memchr(bytes, '\r', length))
        return STATUS_OK;
    for (size_t i = 0; i + 1 < length; i++)
        bytes[i] = (char)(((bytes[i] == '\r') & (bytes[i + 1] != '\n')) ? '\n' : bytes[i]);
    if (bytes[length - 1] != '\r')
        return STATUS_OK;
    if (!source->ended)
        TRY(read_bytes(source, &source->held_byte, 1, &source->held_count));
    if (source->held_count == 0 || source->held_byte != '\n')
        bytes[length - 1] = '\n';
    return STATUS_OK;
}

// `wanted` is at least 1.
static enum status fetch(struct source *source, char *target, size_t wanted, size_t *got) {
    const size_t held = source->held_count;
    memcpy(target, &source->held_byte, held);
    source->held_count = 0;
    TRY(read_bytes(source, target + held, wanted - held, got));
    *got += held;
    return source->is_text ? mend_line_ends(source, target, *got) : STATUS_OK;
}

enum status source_peek(struct source *source, size_t wanted) {
    while (source->length < wanted && !source->ended) {
        // Memory follows what has come, not what a header promises.
        const size_t missing = wanted - source->length;
        const size_t step = MAX(MIN(missing, source->length), (size_t)SMALLEST_READ);
        TRY(make_room(source, step));
        size_t got;
        const enum status status = fetch(source, source->buffer + source->length, step, &got);
        set_length(source, source->length + got);
        TRY(status);
    }
    return STATUS_OK;
}

void source_skip(struct source *source, size_t count) {
    source->bytes += count;
    source->length -= count;
}

enum status source_read(struct source *source, void *target, size_t wanted, size_t *got) {
    *got = MIN(wanted, source->length);
    memcpy(target, source->bytes, *got);
    source_skip(source, *got);
    while (*got < wanted && !source->ended) {
        size_t fetched;
        TRY(fetch(source, (char *)target + *got, wanted - *got, &fetched));
        *got += fetched;
    }
    return STATUS_OK;
}

static enum status replace_utf16(struct source *source) {
    TRY(source_peek(source, SIZE_MAX));
    const size_t room = source->length / 2 * 3 + SOURCE_PADDING;
    char *utf8 = memory_array(room, 1);
    if (!utf8)
        return STATUS_NO_MEMORY;
    size_t length;
    const enum status status = decode_utf16(source_text(source), utf8, &length, &source->problem);
    memory_free(source->buffer);
    source->bytes = source->buffer = utf8;
    source->room = room;
    set_length(source, length);
    return status;
}

enum status source_begin_text(struct source *source) {
    if (source->is_text)
        return STATUS_OK;
    TRY(source_peek(source, ENCODING_PROBE_BYTES));
    TRY(refuse_binary(source_text(source), &source->problem));
    if (has_utf16_mark(source_text(source)))
        TRY(replace_utf16(source));
    while (text_starts_with(source_text(source), BYTE_ORDER_MARK))
        source_skip(source, strlen(BYTE_ORDER_MARK));
    TRY(make_room(source, 0));
    set_length(source, source->length);
    source->is_text = true;
    return mend_line_ends(source, source->buffer, source->length);
}

enum status source_peek_line(struct source *source, size_t *offset, struct text *line) {
    for (size_t searched = *offset;;) {
        const char *newline = memchr(source->bytes + searched, '\n', source->length - searched);
        const char *end = newline ? newline : source->bytes + source->length;
        *line = text_between(source->bytes + *offset, end);
        if (line->length > MAX_LINE_BYTES)
            return source_refuse_long_line(&source->problem,
                                           source->line +
                                               count_lines((struct text){source->bytes, *offset}));
        if (newline || source->ended) {
            *offset += line->length + (newline != NULL);
            if (!newline && line->length == 0)
                line->bytes = NULL;
            return STATUS_OK;
        }
        searched = source->length;
        TRY(source_peek(source, source->length + source->length / 2 + 1));
    }
}

void source_skip_lines(struct source *source, size_t count) {
    source->line += count_lines((struct text){source->bytes, count});
    source_skip(source, count);
}

enum status source_refuse_long_line(struct problem *problem, uint64_t line) {
    return problem_set(problem, line, "a line or quoted field is longer than the limit of %d MiB",
                       MAX_LINE_BYTES >> 20);
}
