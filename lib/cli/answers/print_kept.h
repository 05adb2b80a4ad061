// Prints an answer that is some of the input's edges, as --keep or --draw asks.
#ifndef EDGEKIT_CLI_ANSWERS_PRINT_KEPT_H
#define EDGEKIT_CLI_ANSWERS_PRINT_KEPT_H

#include "cli/inputs/kept_input.h"
#include "graph/capacities/network.h"

// `chosen` has an entry for each edge of cli->kept, which is used up.
void cli_print_kept(struct cli *cli, const bool *chosen);

// The same for every edge that the cut around `side` severs, however repeats were combined.
void cli_print_kept_cut(struct cli *cli, const bool *side);

// Draws a cut, and a flow of `edge_flows` x 10^exponent on the edges of the loaded network.
void cli_draw_flow(struct cli *cli, const bool *side, const amount_t *edge_flows, int exponent);

#endif
