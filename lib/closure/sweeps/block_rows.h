// Lists the closure in memory that follows the graph.
#ifndef EDGEKIT_CLOSURE_SWEEPS_BLOCK_ROWS_H
#define EDGEKIT_CLOSURE_SWEEPS_BLOCK_ROWS_H

#include "closure/pair_ends.h"
#include "graph/pair_rows.h"

enum status list_by_sweeps(const struct pair_ends *ends, struct pair_sink *sink);

#endif
