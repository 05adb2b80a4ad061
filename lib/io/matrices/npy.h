// NumPy's .npy files.
#ifndef EDGEKIT_IO_MATRICES_NPY_H
#define EDGEKIT_IO_MATRICES_NPY_H

#include "io/text/source.h"
#include "matrix/matrix.h"

#define NPY_MAGIC "\x93NUMPY"

enum {
    NPY_MAGIC_BYTES = sizeof NPY_MAGIC - 1,
    NPY_NATIVE_ORDER = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? '>' : '<',
};

// Whether an array comes next. Skips nothing.
enum status detect_npy(struct source *source, bool *found);

struct npy_options {
    bool vector_is_row; // an array of one dimension is otherwise a column
    bool may_map;       // the caller is ready for SIGBUS, should the file be cut short
    // Where the matrix is bound. It comes as singles or bits if they are that ring's and need no
    // checking, and otherwise as plain integers or doubles.
    struct ring ring;
};

// Reads the next array.
enum status read_npy(struct source *source, struct npy_options options, struct matrix *matrix);

// What an array's header says.
struct npy_header {
    char type; // 'b', 'i', 'u' or 'f'
    size_t item_bytes;
    bool big_endian, by_column;
    size_t dimensions; // 1 or 2
    size_t shape[2];
};

enum status read_npy_header(struct source *source, struct npy_header *header);

#endif
