// The options and faults of a command that takes points as they are, and not as a complete graph.
#ifndef EDGEKIT_CLI_INPUTS_POINT_INPUT_H
#define EDGEKIT_CLI_INPUTS_POINT_INPUT_H

#include "cli/cli.h"

// Has the reader leave points in the facts, and refuses the options that do not go with -f points
// or need it. The arguments are those of --names and --coordinates, or NULL. After cli_keep_input.
void cli_take_points(struct cli *cli, const char *name_column, const char *coordinate_columns);

// As cli_check, for work that measures distances.
void cli_check_distances(enum status status);

#endif
