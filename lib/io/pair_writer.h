// Prints rows of pairs on all threads, at about the speed of copying their names.
#ifndef EDGEKIT_IO_PAIR_WRITER_H
#define EDGEKIT_IO_PAIR_WRITER_H

#include "graph/pair_rows.h"
#include "io/writer.h"

// Each pair starts at its row's owner, or with `owner_is_target` ends there.
void write_pair_rows(const struct edge_writer *writer, struct output *output,
                     const struct pair_rows *rows, bool owner_is_target);

#endif
