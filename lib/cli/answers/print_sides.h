// Prints the sides of cuts as they are found, each as a line of its vertices.
#ifndef EDGEKIT_CLI_ANSWERS_PRINT_SIDES_H
#define EDGEKIT_CLI_ANSWERS_PRINT_SIDES_H

#include "cli/cli.h"
#include "graph/stretches.h"

struct side_printer {
    const vertex_t *order;
    struct labels leading, trailing;
    struct buffer *buffer;
};

struct side_printer side_printer_new(struct cli *cli, const struct names *names,
                                     const vertex_t *order);
void side_printer_free(struct side_printer *printer);

// Its context is a side_printer.
side_visitor print_side_line;

#endif
