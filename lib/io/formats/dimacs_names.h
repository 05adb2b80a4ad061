// The comment lines in which our DIMACS output keeps the vertices' names.
#ifndef EDGEKIT_IO_FORMATS_DIMACS_NAMES_H
#define EDGEKIT_IO_FORMATS_DIMACS_NAMES_H

#include "io/names/names.h"
#include "io/text/source.h"
#include "io/writers/output.h"

void write_dimacs_names(struct buffer *buffer, const struct names *names);

// Called right under the problem line. Without such lines there, the names are 1 to `count`.
enum status read_dimacs_names(struct source *source, vertex_t count, struct names *names);

#endif
