// Graphs as operands of a matrix product.
#ifndef EDGEKIT_CLI_GRAPH_OPERANDS_H
#define EDGEKIT_CLI_GRAPH_OPERANDS_H

#include "cli/operand_list.h"

#define UNORDERED_ENTRY "an entry is NaN, which no other is better or worse than"
#define NO_WALK_ENTRY "an entry is -2^63, which --min-plus and --max-plus cannot hold"

// Turns the arcs of each into a matrix of integers or doubles with the ring's sum, and sets
// `names`.
void cli_make_adjacency_matrices(const struct cli *cli, struct operands *operands);

#endif
