// Prints a flow, edge by edge.
#ifndef EDGEKIT_CLI_PRINT_FLOW_H
#define EDGEKIT_CLI_PRINT_FLOW_H

#include "cli/input.h"

// `U V AMOUNT` for each pair of vertices with a net flow from U to V, where the pair's first edge
// with flow stood. The amounts are `edge_flows` x 10^exponent; that array is changed.
void cli_print_flow(struct cli *cli, const struct named_network *loaded, amount_t *edge_flows,
                    int exponent);

#endif
