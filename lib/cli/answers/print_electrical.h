// Prints resistances, voltages and currents. They come in the network's units, in which a capacity
// of 1 is a conductance of 1.
#ifndef EDGEKIT_CLI_ANSWERS_PRINT_ELECTRICAL_H
#define EDGEKIT_CLI_ANSWERS_PRINT_ELECTRICAL_H

#include "cli/inputs/input.h"

void cli_print_resistance(struct cli *cli, const struct network *network, double resistance);

// `U V R` for each pair.
void cli_print_resistances(struct cli *cli, const struct named_network *loaded,
                           const struct edge_list *pairs, const double *resistances);

// `V VOLTS`, to ten digits of `greatest`. Vertices whose voltage is NaN are left out, with a note.
void cli_print_voltages(struct cli *cli, const struct named_network *loaded, const double *voltages,
                        double greatest);

// `U V AMPERES` to ten decimals, as cli_print_flow would.
void cli_print_currents(struct cli *cli, const struct named_network *loaded,
                        const double *currents);

#endif
