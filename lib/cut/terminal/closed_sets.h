// Counts the sets of an acyclic digraph's vertices that no arc leaves.
#ifndef EDGEKIT_CUT_TERMINAL_CLOSED_SETS_H
#define EDGEKIT_CUT_TERMINAL_CLOSED_SETS_H

#include "base/monitor.h"
#include "cut/terminal/big_count.h"
#include "graph/digraph.h"

// The empty set and the whole count too. Start `count` from {0}, and free it even if this fails.
enum status count_closed_sets(const struct digraph *graph, const struct monitor *monitor,
                              struct big_count *count);

#endif
