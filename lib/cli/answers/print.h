// The kinds of answer that several commands print.
#ifndef EDGEKIT_CLI_ANSWERS_PRINT_H
#define EDGEKIT_CLI_ANSWERS_PRINT_H

#include "cli/inputs/input.h"
#include "graph/capacities/infinite.h"

// digits x 10^exponent, and then `ending`: a tab or a newline.
void cli_print_number(struct cli *cli, int128 digits, int exponent, char ending);

// A capacity or the weight of a cut, which may be `inf`.
void cli_print_amount(struct cli *cli, struct unit unit, amount_t amount, char ending);

// For answers that show one cut, where it is infinite and so no better than any other.
void cli_note_infinite_cut(const char *file);

// In the format that -T chose.
void cli_print_edges(struct cli *cli, const struct names *names, const struct edge_report *report);

// The list as undirected, weighted edges. It is only borrowed.
struct edge_report report_of_list(const struct edge_list *edges);

// A vertex's name, and then `ending`.
void cli_print_label(struct cli *cli, const struct labels *labels, vertex_t vertex, char ending);

// The vertices whose entry in `side` is true, one to a line.
void cli_print_side(struct cli *cli, const struct names *names, const bool *side);

// The edges that leave `side`; in an undirected network, also those that enter it.
void cli_print_cut_edges(struct cli *cli, const struct named_network *loaded, const bool *side);

// `VERTEX CLUSTER` lines. `cluster` holds any numbers below the vertex count; they are printed
// from 1, in order of first appearance.
void cli_print_clusters(struct cli *cli, const struct names *names, const vertex_t *cluster);

// Bad usage if -T asks for DOT or DIMACS, for an answer that is no list of edges.
void cli_require_plain_output(const struct cli *cli);

#endif
