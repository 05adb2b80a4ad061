// Reads the operands of a matrix product in any format, and makes them fit together.
#ifndef EDGEKIT_CLI_INPUTS_OPERANDS_H
#define EDGEKIT_CLI_INPUTS_OPERANDS_H

#include "cli/inputs/operand_list.h"

// Reads every operand, leaving graphs as arcs. Under --explain it ends the process.
void cli_read_operands(struct cli *cli, struct ring ring, struct operands *operands);

// Makes matrices in one ring of them, whose shapes fit for multiplying in order. RING_INTEGER
// becomes RING_REAL if any operand holds a real.
void cli_fit_operands(const struct cli *cli, struct operands *operands);

#endif
