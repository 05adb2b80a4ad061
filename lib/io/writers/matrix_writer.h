// Prints matrices, formatting on all threads.
#ifndef EDGEKIT_IO_WRITERS_MATRIX_WRITER_H
#define EDGEKIT_IO_WRITERS_MATRIX_WRITER_H

#include "io/writers/writer.h"
#include "matrix/matrix.h"

// Needs NUMBER_ROOM bytes at `out`, and returns the end of what it wrote.
char *format_entry(char *out, struct ring ring, union entry entry);

// Whether the matrix is of tropical integers, and has an entry that prints as an infinity.
bool has_infinite_integer(const struct matrix *matrix);

// These print every entry, and take a matrix that is not sparse. An array has no infinite integers,
// and truth values only as bits.
void write_dense(struct output *output, const struct matrix *matrix);
void write_npy(struct output *output, const struct matrix *matrix);
void write_mtx_array(struct output *output, const struct matrix *matrix);

// These print the entries that are not the ring's zero. As arcs they are in OUTPUT_TSV, OUTPUT_DOT
// or OUTPUT_DIMACS.
void write_mtx_coordinates(struct output *output, const struct matrix *matrix);
enum status write_matrix_arcs(struct output *output, enum output_format format,
                              const struct names *names, const struct matrix *matrix);

#endif
