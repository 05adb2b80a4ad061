// One line of dense text: what kind of line it is, and the numbers on it.
#ifndef EDGEKIT_IO_MATRICES_DENSE_ROW_H
#define EDGEKIT_IO_MATRICES_DENSE_ROW_H

#include "io/text/problem.h"
#include "matrix/ring.h"

enum dense_line {
    DENSE_BLANK,
    DENSE_COMMENT,
    DENSE_ROW,
};

enum row_fault {
    ROW_SOUND,
    ROW_NOT_A_NUMBER,
    ROW_OUT_OF_RANGE,
    ROW_EMPTY_FIELD,
};

struct dense_row {
    const char *begin, *end; // without the LF; eight readable bytes follow
    uint64_t line;

    size_t fields; // up to the fault
    enum row_fault fault;
    const char *faulty_field;
    bool is_real, has_huge_integer, has_point, has_decimal_comma;
    bool has_wide_integer; // that a double would round
};

enum dense_line dense_line_kind(const char *begin, const char *end);

// ';' or ',' or, for blanks and tabs, ' '.
char dense_separator(const struct dense_row *row);

// Fills in the rest of the row, and stores its first `room` numbers: as doubles if the row holds
// a real or the ring is of reals, else as integers. Those of a tropical ring include its infinity.
void parse_dense_row(struct dense_row *row, char separator, struct ring ring, union entry *entries,
                     size_t room);

// For a look at a row whose numbers are not kept.
#define AS_REALS ((struct ring){.kind = RING_REAL})

void integers_to_reals(enum ring_sum sum, union entry *entries, size_t count);

// For a row with a fault; returns STATUS_FAILED. `advice` ends the message.
enum status blame_dense_row(const struct dense_row *row, char separator, const char *advice,
                            struct problem *problem);

#endif
