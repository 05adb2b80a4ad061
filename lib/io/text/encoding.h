// Telling text from other data, and making UTF-8 of UTF-16.
#ifndef EDGEKIT_IO_TEXT_ENCODING_H
#define EDGEKIT_IO_TEXT_ENCODING_H

#include "io/text/problem.h"
#include "io/text/text.h"

enum {
    ENCODING_PROBE_BYTES = 1024
};

// Fails, naming what it is, if the input that starts with these bytes is no text.
enum status refuse_binary(struct text start, struct problem *problem);

bool has_utf16_mark(struct text start);

// Writes a character in up to four bytes, and returns their end.
char *put_utf8(char *out, uint32_t code);

// `utf16` starts with its mark, which is dropped. `target` needs 3 bytes for every 2.
enum status decode_utf16(struct text utf16, char *target, size_t *length, struct problem *problem);

#endif
