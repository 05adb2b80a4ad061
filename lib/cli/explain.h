// Tells the user how an input was read: as notes, as errors under --strict, and for --explain.
#ifndef EDGEKIT_CLI_EXPLAIN_H
#define EDGEKIT_CLI_EXPLAIN_H

#include "cli/cli.h"

// Gives a note for each doubt, and then fails if the reading did.
void cli_settle_reading(enum status status, const struct source *source,
                        const struct account *account);

// Prints the lines of --explain, with the first few of `edges`.
void cli_explain(struct cli *cli, const struct graph_facts *facts, bool directed,
                 const struct edge_list *edges);

#endif
