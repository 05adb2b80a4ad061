// Matrices as rows of numbers.
#ifndef EDGEKIT_IO_MATRICES_DENSE_H
#define EDGEKIT_IO_MATRICES_DENSE_H

#include "io/account.h"
#include "io/text/source.h"
#include "matrix/matrix.h"

#define ROUNDED_ENTRIES                                                                            \
    "integers beyond 2^53 were rounded to doubles, since other entries are reals"

struct dense_options {
    bool has_header;         // each matrix starts with a row of column names
    const char *advice;      // ends a message about a row that does not fit
    struct account *account; // may be NULL
    enum ring_sum sum;       // of the matrix, whose kind follows from its entries
};

// Reads up to the next blank line, on all threads. The matrix has no rows if the input has no more.
enum status read_dense(struct source *source, struct dense_options options, struct matrix *matrix);

enum dense_verdict {
    TEXT_IS_DENSE,
    TEXT_IS_GRAPH,
    TEXT_IS_EITHER,
};

// Tells rows of a matrix from an edge list or METIS, skipping nothing. `alone` says that no other
// file gives an operand.
enum status judge_dense(struct source *source, bool alone, enum dense_verdict *verdict);

#endif
