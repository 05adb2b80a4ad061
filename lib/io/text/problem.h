// What was wrong with an input, kept for the command to print.
#ifndef EDGEKIT_IO_TEXT_PROBLEM_H
#define EDGEKIT_IO_TEXT_PROBLEM_H

#include "base/status.h"
#include "io/text/text.h"

enum {
    MESSAGE_ROOM = 400
};

struct problem {
    uint64_t line; // from 1; 0 where no line is to blame
    char text[MESSAGE_ROOM];
};

// Fills in the problem and returns STATUS_FAILED.
enum status problem_set(struct problem *problem, uint64_t line, const char *format, ...)
    PRINTF_LIKE(3, 4);

// A piece of input made fit for a message: cut short, and without control bytes.
struct excerpt {
    char text[68];
};

struct excerpt shown(struct text text);

#endif
