// Prints a DOT graph as it came, less some of its edges.
#ifndef EDGEKIT_IO_WRITERS_KEPT_DOT_H
#define EDGEKIT_IO_WRITERS_KEPT_DOT_H

#include "io/writers/output.h"

struct dot_document;

// `keeps` is indexed by edge, in the order in which the reader delivered them. Every vertex stays,
// with its subgraphs and attributes.
enum status write_kept_dot(struct output *output, const struct dot_document *document,
                           const bool *keeps);

#endif
