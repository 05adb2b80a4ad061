#include "cli/answers/print_sides.h"

struct side_printer side_printer_new(struct cli *cli, const struct names *names,
                                     const vertex_t *order) {
    struct side_printer printer = {.order = order, .buffer = &cli->output.pending};
    cli_check(labels_build(names, LABELS_LEADING, &printer.leading));
    cli_check(labels_build(names, LABELS_TRAILING, &printer.trailing));
    return printer;
}

void side_printer_free(struct side_printer *printer) {
    labels_free(&printer->leading);
    labels_free(&printer->trailing);
}

bool print_side_line(void *context, const struct stretch *stretches, size_t stretch_count) {
    const struct side_printer *printer = context;
    const struct labels *labels = &printer->leading;
    for (const struct stretch *run = stretches; run < stretches + stretch_count; run++)
        for (vertex_t at = run->begin; at < run->end; at++, labels = &printer->trailing) {
            char *out = buffer_reserve(printer->buffer, labels->room + 1);
            if (!out)
                return false;
            if (labels == &printer->trailing)
                *out++ = '\t';
            buffer_commit(printer->buffer, label_copy(labels, printer->order[at], out));
        }
    buffer_put_char(printer->buffer, '\n');
    return true;
}
