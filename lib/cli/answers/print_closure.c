#include "cli/answers/print_closure.h"

static enum status begin(struct pair_printer *printer) {
    if (printer->begun)
        return STATUS_OK;
    printer->begun = true;
    return edge_writer_begin(&printer->writer.edges, printer->writer.output, printer->format,
                             printer->names, true, printer->pair_count);
}

static enum status print_rows(struct pair_sink *sink, const struct pair_rows *rows) {
    struct pair_printer *printer = sink->context;
    TRY(begin(printer));
    write_pair_rows(&printer->writer, rows, sink->owner_is_target);
    return printer->writer.output->error ? STATUS_FAILED : STATUS_OK;
}

void pair_printer_start(struct pair_printer *printer, struct cli *cli, const struct names *names,
                        uint64_t pair_count) {
    *printer = (struct pair_printer){.sink = {.accept = print_rows, .context = printer},
                                     .format = cli->output_format,
                                     .names = names,
                                     .pair_count = pair_count,
                                     .writer = {.output = &cli->output, .monitor = cli->monitor}};
}

void pair_printer_finish(struct pair_printer *printer, enum status status) {
    // A failed write only stops the work; cli_finish tells of it.
    if (!printer->writer.output->error)
        cli_check(status);
    cli_check(begin(printer));
    edge_writer_end(&printer->writer.edges, printer->writer.output);
}
