// strassen: products, powers and traces of matrices and graphs.
#include "cli/mapped_files.h"
#include "cli/print_matrix.h"
#include "matrix/product.h"

// In the order of enum product_method.
static const char *const methods[] = {"auto", "strassen", "winograd", "classical", NULL};

struct settings {
    uint64_t power, modulus, cutoff;
    int ring_kind;
    bool has_power, wants_trace;
};

static void start(struct cli *cli, struct settings *settings, int argc, char **argv) {
    const struct option options[] = {
        {"power", "K", "raise a lone operand to the power K (default 2)",
         .integer = &settings->power, .given = &settings->has_power, .letter = 'p'},
        {"trace", NULL, "print only the trace", .given = &settings->wants_trace},
        {"mod", "M", "compute modulo M", .integer = &settings->modulus, .least = 2,
         .most = INT64_MAX, .choice = &settings->ring_kind, .chosen = RING_MODULAR},
        {"bool", NULL, "compute with or and and", .choice = &settings->ring_kind,
         .chosen = RING_BOOLEAN},
        {"cutoff", "N", "a product with a dimension under N is classical",
         .integer = &settings->cutoff, .least = 1},
        {0},
    };
    const struct command command = {
        .name = "strassen",
        .summary = "Print the product of matrices or graphs, or a power of one.\n"
                   "Integers are exact, and a graph stands for its adjacency matrix.",
        .example = "printf 'a b\\nb c\\nc a\\n' | strassen --undirected -p 3 --trace",
        .methods = methods,
        .options = options,
        .unlisted = (const char *const[]){"seed", NULL},
        .takes_matrices = true,
    };
    cli_start(cli, &command, argc, argv);
}

static void check_request(const struct settings *settings, const struct operands *operands) {
    const struct operand *first = &operands->items[0], *last = first + operands->count - 1;
    if (settings->has_power && first != last)
        cli_usage_error("--power takes one operand, but there are %zu", operands->count);
    const bool is_raised = first == last && settings->power != 1;
    if ((is_raised || settings->wants_trace) && first->matrix.rows != last->matrix.columns)
        cli_fail("%s: a %zu x %zu matrix has no %s: it is not square", last->file,
                 first->matrix.rows, last->matrix.columns, is_raised ? "powers" : "trace");
}

// Leaves the answer in the first operand, or in `trace`.
static enum status multiply(struct multiplier *multiplier, const struct settings *settings,
                            struct operands *operands, union entry *trace) {
    struct matrix *product = &operands->items[0].matrix;
    if (operands->count == 1)
        return settings->wants_trace ? trace_of_power(multiplier, product, settings->power, trace)
                                     : matrix_raise(multiplier, product, settings->power);
    for (size_t index = 1; index < operands->count; index++) {
        struct matrix *factor = &operands->items[index].matrix;
        if (settings->wants_trace && index + 1 == operands->count)
            return trace_of_product(multiplier, product, factor, trace);
        TRY(matrix_multiply_by(multiplier, product, factor));
        matrix_free(factor);
    }
    return STATUS_OK;
}

int main(int argc, char **argv) {
    struct cli cli;
    struct settings settings = {.power = 2, .ring_kind = RING_INTEGER};
    start(&cli, &settings, argc, argv);

    struct operands operands;
    cli_load_operands(&cli, (struct ring){(enum ring_kind)settings.ring_kind, settings.modulus},
                      &operands);
    check_request(&settings, &operands);

    struct multiplier multiplier = {.ring = operands.ring,
                                    .method = (enum product_method)cli.method,
                                    .cutoff = settings.cutoff,
                                    .kernel = kernel_for_cpu(),
                                    .monitor = cli.monitor};
    union entry trace = {0};
    cli_check_product(multiply(&multiplier, &settings, &operands, &trace), &multiplier);
    cli_check_watched_files();
    multiplier_report(&multiplier);

    if (settings.wants_trace)
        cli_print_entry(&cli, operands.ring.kind, trace);
    else
        cli_print_matrix(&cli, &operands, &operands.items[0].matrix);
    return cli_finish(&cli);
}
