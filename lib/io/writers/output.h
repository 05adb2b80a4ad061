// Buffered output, formatted on all threads and written in order.
#ifndef EDGEKIT_IO_WRITERS_OUTPUT_H
#define EDGEKIT_IO_WRITERS_OUTPUT_H

#include "base/basics.h"
#include "base/status.h"

// Bytes on their way out.
struct buffer {
    char *bytes;
    size_t used, room;
    bool failed;         // memory ran out, or the output has failed: stop formatting
    struct spill *spill; // private to output.c
};

// After the first failure everything more is dropped, so callers need not check each call.
struct output {
    int descriptor;
    int error; // an errno value; 0 while all is well
    struct buffer pending;
    void (*before_first_write)(void); // may be NULL
    // Given the first bytes, says how many of them to put in double quotes. May be NULL.
    size_t (*quoted_start)(const char *bytes, size_t count);
};

bool buffer_make_room(struct buffer *buffer, size_t count);

// Where `count` more bytes may be written, or NULL once the buffer has failed. A full buffer is
// written out, so it stays small however much goes through it. Follow with buffer_commit.
static inline char *buffer_reserve(struct buffer *buffer, size_t count) {
    if (UNLIKELY(buffer->room - buffer->used <= count) && !buffer_make_room(buffer, count))
        return NULL;
    return buffer->bytes + buffer->used;
}

static inline void buffer_commit(struct buffer *buffer, const char *end) {
    buffer->used = (size_t)(end - buffer->bytes);
}

void buffer_put(struct buffer *buffer, const char *bytes, size_t count);
void buffer_put_string(struct buffer *buffer, const char *string);
void buffer_put_char(struct buffer *buffer, char byte);

// digits x 10^exponent.
void buffer_put_number(struct buffer *buffer, int128 digits, int exponent);

enum status output_open(struct output *output, int descriptor);

// Writes a large block without copying it, after whatever is pending.
void output_write(struct output *output, const void *bytes, size_t count);

typedef void output_task(void *context, size_t index, unsigned worker, struct buffer *buffer);

// Runs the tasks 0 to count-1 on all threads, and writes what they format in that order. A task
// that fills its buffer (a megabyte) waits for its turn, so aim for less than that from each.
void output_parallel(struct output *output, size_t count, output_task *task, void *context);

// Writes what is pending and closes the descriptor. Returns `error`.
int output_close(struct output *output);

#endif
