// Prints rows of pairs on all threads, at about the speed of copying their names.
#ifndef EDGEKIT_IO_WRITERS_PAIR_WRITER_H
#define EDGEKIT_IO_WRITERS_PAIR_WRITER_H

#include "base/monitor.h"
#include "graph/pair_rows.h"
#include "io/writers/writer.h"

struct pair_writer {
    struct edge_writer edges;
    struct output *output;
    const struct monitor *monitor;
    uint64_t written; // pairs so far
};

// Each pair starts at its row's owner, or with `owner_is_target` ends there.
void write_pair_rows(struct pair_writer *writer, const struct pair_rows *rows,
                     bool owner_is_target);

#endif
