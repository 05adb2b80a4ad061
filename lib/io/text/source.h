// Bytes from a file, a pipe or memory, with as much look-ahead as detection needs.
#ifndef EDGEKIT_IO_TEXT_SOURCE_H
#define EDGEKIT_IO_TEXT_SOURCE_H

#include "io/text/problem.h"
#include "io/text/text.h"

enum {
    SOURCE_PADDING = 64, // readable zero bytes after the look-ahead, for word-wide loads
    MAX_LINE_BYTES = 1 << 28,
};

struct source {
    const char *name; // for messages
    int descriptor;   // -1 for bytes in memory
    // The look-ahead: bytes that have been read and not yet skipped.
    const char *bytes;
    size_t length;
    bool ended;    // nothing follows the look-ahead
    uint64_t line; // the line on which `bytes` lies; whoever skips lines keeps it right
    struct problem problem;

    char *buffer;
    size_t room;
    bool is_text;      // source_begin_text was called
    char held_byte;    // read to see what follows a CR, and not yet in the look-ahead
    size_t held_count; // 0 or 1
};

// The path "-" is standard input. The source must be closed even if this fails.
enum status source_open(struct source *source, const char *path);
enum status source_open_descriptor(struct source *source, const char *name, int descriptor);
enum status source_open_bytes(struct source *source, const char *name, const char *bytes,
                              size_t length);
void source_close(struct source *source);

// Reads until the look-ahead holds `wanted` bytes or the input has ended; SIZE_MAX reads it all.
enum status source_peek(struct source *source, size_t wanted);
void source_skip(struct source *source, size_t count);

// Moves the next `wanted` bytes to `target`; fewer only where the input ends.
enum status source_read(struct source *source, void *target, size_t wanted, size_t *got);

// From here on the input is text: a byte-order mark is dropped, UTF-16 becomes UTF-8, and every
// line ends in LF or CR LF, except perhaps the last. Compressed and binary data are refused by
// name. Calling it again does nothing.
enum status source_begin_text(struct source *source);

static inline struct text source_text(const struct source *source) {
    return (struct text){source->bytes, source->length};
}

// The line that starts `*offset` bytes into the look-ahead, without its LF; the offset moves past
// it. At the end of the input its bytes are NULL. It is valid until the next peek.
enum status source_peek_line(struct source *source, size_t *offset, struct text *line);

// Skips `count` bytes, and counts the lines among them.
void source_skip_lines(struct source *source, size_t count);

enum status source_refuse_long_line(struct problem *problem, uint64_t line);

#endif
