// How an input was read, and what the reader was unsure of. Readers only fill it in; cli/ turns it
// into notes, --strict errors and --explain.
#ifndef EDGEKIT_IO_ACCOUNT_H
#define EDGEKIT_IO_ACCOUNT_H

#include "io/text/problem.h"

enum {
    MOST_DOUBTS = 16
};

// The choices that --explain lists, in its order.
enum choice {
    CHOICE_DELIMITER,
    CHOICE_HEADER,
    CHOICE_ENDS,
    CHOICE_NAMES,
    CHOICE_COORDINATES,
    CHOICE_WEIGHT,
    CHOICE_UNUSED,
    CHOICE_COUNT
};

// Start from {0}.
struct account {
    char choices[CHOICE_COUNT][MESSAGE_ROOM]; // empty where one does not apply
    struct problem doubts[MOST_DOUBTS];
    size_t doubt_count;
};

// Adds an item to a choice, with a comma before all but the first.
void account_choice(struct account *account, enum choice choice, const char *format, ...)
    PRINTF_LIKE(3, 4);

// A doubt says what was chosen, and names the flag that decides. `line` may be 0.
void account_doubt(struct account *account, uint64_t line, const char *format, ...)
    PRINTF_LIKE(3, 4);

#endif
