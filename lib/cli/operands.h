// Reads the operands of a matrix product in any format, and makes them fit together.
#ifndef EDGEKIT_CLI_OPERANDS_H
#define EDGEKIT_CLI_OPERANDS_H

#include "cli/operand_list.h"

// Reads every operand into the ring, whose shapes then fit for multiplying in order. RING_INTEGER
// becomes RING_REAL if any operand holds a real.
void cli_load_operands(struct cli *cli, struct ring ring, struct operands *operands);

#endif
