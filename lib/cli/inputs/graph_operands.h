// Graphs as operands of a matrix product.
#ifndef EDGEKIT_CLI_INPUTS_GRAPH_OPERANDS_H
#define EDGEKIT_CLI_INPUTS_GRAPH_OPERANDS_H

#include "cli/inputs/operand_list.h"

#define UNORDERED_ENTRY "an entry is NaN, which no other is better or worse than"

// Turns the arcs of each into a matrix of integers or doubles with the ring's sum, and sets
// `names`.
void cli_make_adjacency_matrices(const struct cli *cli, struct operands *operands);

// The trace of a lone operand's cube, if it is a symmetric graph with small whole weights. Returns
// false for any other, which then stands for the same matrix as before.
bool cli_trace_by_triangles(struct operands *operands, union entry *trace);

#endif
