// Prints a value for each of many pairs of vertices.
#ifndef EDGEKIT_CLI_ANSWERS_PRINT_PAIRS_H
#define EDGEKIT_CLI_ANSWERS_PRINT_PAIRS_H

#include "cli/inputs/input.h"
#include "graph/capacities/infinite.h"
#include "graph/stretches.h"

struct pair_report {
    const struct edge_list *pairs; // NULL stands for all unordered pairs
    // Called on any thread, and only for two different vertices.
    amount_t (*fetch)(const void *context, struct vertex_pair pair);
    const void *context;
    struct unit unit;
};

// `U V VALUE` lines, in the format that -T chose. A vertex paired with itself gets `inf`.
void cli_print_pairs(struct cli *cli, const struct names *names, const struct pair_report *report);

struct pair_side_report {
    const struct edge_list *pairs;
    const vertex_t *order; // of which the sides are stretches
    // Called only for two different vertices.
    amount_t (*fetch)(const void *context, struct vertex_pair pair, struct stretch side[2]);
    const void *context;
    struct unit unit;
};

// `U V VALUE VERTEX...` lines. A vertex paired with itself gets `inf` and no side.
void cli_print_pair_sides(struct cli *cli, const struct names *names,
                          const struct pair_side_report *report);

#endif
