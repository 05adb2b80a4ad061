// The operands of a matrix product, as they are read.
#ifndef EDGEKIT_CLI_INPUTS_OPERAND_LIST_H
#define EDGEKIT_CLI_INPUTS_OPERAND_LIST_H

#include "cli/inputs/input.h"
#include "matrix/matrix.h"

struct operand {
    const char *file;
    enum format format;
    bool is_array;    // of a Matrix Market file: it lists every entry
    bool was_guessed; // dense text that -f did not ask for
    struct matrix matrix;

    // A graph or a Matrix Market file, until it has become a matrix. `facts.names` is else NULL.
    struct edge_list arcs;
    struct graph_facts facts;
    bool is_undirected; // so each of the arcs has its reverse among them
};

struct operands {
    struct operand *items;
    size_t count, room;
    struct ring ring;
    enum output_format form; // of the answer; not OUTPUT_DEFAULT
    struct names *names;     // of the rows and columns; NULL where they are just numbered
};

static inline bool is_matrix_form(enum output_format form) {
    return form == OUTPUT_DENSE || form == OUTPUT_MTX || form == OUTPUT_NPY;
}

#endif
