// The answer of a matrix product, or why there is none.
#ifndef EDGEKIT_CLI_ANSWERS_PRINT_MATRIX_H
#define EDGEKIT_CLI_ANSWERS_PRINT_MATRIX_H

#include "cli/inputs/operand_list.h"
#include "matrix/multiplier.h"

// Returns only if all went well.
void cli_check_product(enum status status, const struct multiplier *multiplier);

// In the operands' form, for which the matrix may change its layout.
void cli_print_matrix(struct cli *cli, const struct operands *operands, struct matrix *matrix);

void cli_print_entry(struct cli *cli, struct ring ring, union entry entry);

#endif
