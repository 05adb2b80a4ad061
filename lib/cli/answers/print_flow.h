// Prints a flow, by edges or by paths, and its cut where that may pass through vertices.
#ifndef EDGEKIT_CLI_ANSWERS_PRINT_FLOW_H
#define EDGEKIT_CLI_ANSWERS_PRINT_FLOW_H

#include "cli/inputs/input.h"
#include "graph/capacities/split_vertices.h"

// Moves the net flow between each pair of vertices onto the first of their edges that has any.
void cli_merge_parallel_flows(const struct network *network, amount_t *edge_flows);

// `U V AMOUNT` for each edge with flow, from U to V. The amounts are `edge_flows` x 10^exponent.
void cli_print_flow(struct cli *cli, const struct named_network *loaded, const amount_t *edge_flows,
                    int exponent);

struct path_printer {
    struct buffer *buffer;
    struct labels labels;
    int exponent; // of the amounts
};

// Finish with labels_free.
struct path_printer cli_path_printer(struct cli *cli, const struct names *names, int exponent);

// `AMOUNT VERTEX...`, given a struct path_printer. False once the output has failed.
bool cli_print_path(void *printer, amount_t amount, const vertex_t *vertices, size_t count);

// The arcs that leave `side` in the split network: `U V W` for an edge, and `V V W` for a vertex.
void cli_print_split_cut(struct cli *cli, const struct named_network *loaded,
                         const struct split_network *split, const bool *side);

#endif
