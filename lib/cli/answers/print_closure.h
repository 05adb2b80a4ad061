// Prints pairs of vertices as they are found.
#ifndef EDGEKIT_CLI_ANSWERS_PRINT_CLOSURE_H
#define EDGEKIT_CLI_ANSWERS_PRINT_CLOSURE_H

#include "cli/cli.h"
#include "io/writers/pair_writer.h"

struct pair_printer {
    struct pair_sink sink;
    enum output_format format;
    const struct names *names;
    uint64_t pair_count;
    struct pair_writer writer;
    bool begun;
};

// Prints what `printer->sink` gets as arcs, in the format that -T chose. Only DIMACS needs
// `pair_count`. Nothing is printed before the first rows come, so a failure until then is clean.
void pair_printer_start(struct pair_printer *printer, struct cli *cli, const struct names *names,
                        uint64_t pair_count);

// Takes the status of whatever fed the sink.
void pair_printer_finish(struct pair_printer *printer, enum status status);

#endif
