// strassen: products, powers and traces of matrices and graphs.
#include "cli/answers/print_matrix.h"
#include "cli/inputs/graph_operands.h"
#include "cli/inputs/mapped_files.h"
#include "cli/inputs/operands.h"
#include "matrix/product.h"

// In the order of enum product_method.
static const char *const methods[] = {"auto", "strassen", "winograd", "classical", NULL};

enum arithmetic {
    ARITHMETIC_USUAL,
    ARITHMETIC_MODULAR,
    ARITHMETIC_BOOLEAN,
    ARITHMETIC_MIN_PLUS,
    ARITHMETIC_MAX_PLUS,
};

struct product_settings {
    uint64_t power, modulus, cutoff;
    int arithmetic;
    bool has_power, wants_trace, wants_singles;
};

static void start(struct cli *cli, struct product_settings *settings, int argc, char **argv) {
    const struct option options[] = {
        {"power", "K", "raise a lone operand to the power K (default 2)",
         .integer = &settings->power, .given = &settings->has_power, .letter = 'p'},
        {"trace", NULL, "print only the trace", .given = &settings->wants_trace},
        {"mod", "M", "compute modulo M", .integer = &settings->modulus, .least = 2,
         .most = INT64_MAX, .choice = &settings->arithmetic, .chosen = ARITHMETIC_MODULAR},
        {"bool", NULL, "compute with or and and", .choice = &settings->arithmetic,
         .chosen = ARITHMETIC_BOOLEAN},
        {"min-plus", NULL, "take the least sum: the lightest walks",
         .choice = &settings->arithmetic, .chosen = ARITHMETIC_MIN_PLUS},
        {"max-plus", NULL, "take the greatest sum: the heaviest walks",
         .choice = &settings->arithmetic, .chosen = ARITHMETIC_MAX_PLUS},
        {"float32", NULL, "compute and write in single precision",
         .given = &settings->wants_singles},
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

static struct ring choose_ring(const struct cli *cli, const struct product_settings *settings) {
    struct ring ring = {.kind = settings->wants_singles ? RING_SINGLE : RING_INTEGER};
    if (settings->arithmetic == ARITHMETIC_MODULAR || settings->arithmetic == ARITHMETIC_BOOLEAN) {
        const bool modular = settings->arithmetic == ARITHMETIC_MODULAR;
        if (settings->wants_singles)
            cli_usage_error("--float32 and --%s exclude each other", modular ? "mod" : "bool");
        return (struct ring){modular ? RING_MODULAR : RING_BOOLEAN, SUM_PLUS, settings->modulus};
    }
    if (settings->arithmetic == ARITHMETIC_USUAL)
        return ring;
    ring.sum = settings->arithmetic == ARITHMETIC_MIN_PLUS ? SUM_MIN : SUM_MAX;
    if (cli->method == PRODUCT_STRASSEN || cli->method == PRODUCT_WINOGRAD)
        cli_usage_error("-a %s needs subtraction, which --%s-plus lacks (-a classical needs none)",
                        methods[cli->method], ring.sum == SUM_MIN ? "min" : "max");
    return ring;
}

static void check_request(const struct product_settings *settings,
                          const struct operands *operands) {
    const struct operand *first = &operands->items[0], *last = first + operands->count - 1;
    if (settings->has_power && first != last)
        cli_usage_error("--power takes one operand, but there are %zu", operands->count);
    const bool is_raised = first == last && settings->power != 1;
    if ((is_raised || settings->wants_trace) && first->matrix.rows != last->matrix.columns)
        cli_fail("%s: a %zu x %zu matrix has no %s: it is not square", last->file,
                 first->matrix.rows, last->matrix.columns, is_raised ? "powers" : "trace");
}

// Leaves the answer in the first operand, or in `trace`.
static enum status multiply(struct multiplier *multiplier, const struct product_settings *settings,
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
    struct product_settings settings = {.power = 2};
    start(&cli, &settings, argc, argv);

    struct operands operands;
    cli_read_operands(&cli, choose_ring(&cli, &settings), &operands);

    const struct kernel kernel = kernel_for_cpu();
    struct multiplier multiplier = {.method = (enum product_method)cli.method,
                                    .cutoff = settings.cutoff,
                                    .kernel = &kernel,
                                    .monitor = cli.monitor};
    union entry trace = {0};
    const bool counts_triangles = settings.wants_trace && settings.power == 3 &&
                                  operands.count == 1 && multiplier.method == PRODUCT_AUTO;
    if (!counts_triangles || !cli_trace_by_triangles(&operands, &trace)) {
        cli_fit_operands(&cli, &operands);
        check_request(&settings, &operands);
        multiplier.ring = operands.ring;
        cli_check_product(multiply(&multiplier, &settings, &operands, &trace), &multiplier);
    }
    cli_check_watched_files();
    multiplier_report(&multiplier);

    if (settings.wants_trace)
        cli_print_entry(&cli, operands.ring, trace);
    else
        cli_print_matrix(&cli, &operands, &operands.items[0].matrix);
    return cli_finish(&cli);
}
