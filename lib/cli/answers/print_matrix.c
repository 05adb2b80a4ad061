#include "cli/answers/print_matrix.h"

#include "io/number/number.h"
#include "io/writers/matrix_writer.h"
#include "matrix/convert.h"
#include "matrix/recast.h"

_Noreturn static void refuse_size(const char *what, double bytes, const char *advice) {
    static const char *const units[] = {"B", "kB", "MB", "GB", "TB", "PB", "EB"};
    size_t unit = 0;
    for (; bytes >= 1000 && unit + 1 < COUNT_OF(units); unit++)
        bytes /= 1000;
    cli_fail("out of memory: %s needs at least %.1f %s%s", what, bytes, units[unit], advice);
}

void cli_check_product(enum status status, const struct multiplier *multiplier) {
    if (status == STATUS_OVERFLOW)
        cli_fail("overflow: an integer in the product, or in one on the way to it, leaves 64 bits "
                 "(%san operand with a real gives reals)",
                 is_tropical(multiplier->ring) ? "" : "--mod gives residues, and ");
    if (status == STATUS_NO_MEMORY && multiplier->needed_bytes > 0) {
        const bool is_sparse = multiplier->needed_layout == LAYOUT_SPARSE;
        refuse_size(
            is_sparse ? "the sparse product" : "the dense product", multiplier->needed_bytes,
            multiplier->method == PRODUCT_AUTO ? "" : " (-a auto keeps a sparse one sparse)");
    }
    cli_check(status);
}

static void print_arcs(struct cli *cli, const struct operands *operands,
                       const struct matrix *matrix) {
    struct names *numbers = NULL;
    if (!operands->names) {
        numbers = cli_allocated(names_new());
        names_number(numbers, (vertex_t)MAX(matrix->rows, matrix->columns));
    }
    cli_check(write_matrix_arcs(&cli->output, operands->form, numbers ? numbers : operands->names,
                                matrix));
    names_free(numbers);
}

// NumPy's integers have no infinity.
static void make_infinities_real(struct matrix *matrix) {
    if (!has_infinite_integer(matrix))
        return;
    if (has_wide_integer(matrix))
        cli_fail("the product has both infinities and integers beyond 2^53, which no .npy type "
                 "holds together (-T dense prints them)");
    cli_check(matrix_enter_ring(matrix, (struct ring){RING_REAL, matrix->ring.sum, 0},
                                &(enum entry_fault){0}));
}

void cli_print_matrix(struct cli *cli, const struct operands *operands, struct matrix *matrix) {
    const struct operand *first = &operands->items[0];
    if (!is_matrix_form(operands->form)) {
        print_arcs(cli, operands, matrix);
        return;
    }
    if (operands->form == OUTPUT_MTX && first->facts.names && !first->is_array) {
        write_mtx_coordinates(&cli->output, matrix);
        return;
    }
    const bool on_bits =
        matrix->ring.kind == RING_BOOLEAN || enters_as_bits(matrix->ring, matrix->columns);
    const enum layout layout = on_bits ? LAYOUT_BITS : LAYOUT_DENSE;
    if (matrix_set_layout(matrix, layout) != STATUS_OK)
        refuse_size("the dense product",
                    matrix_bytes(layout, matrix->ring, matrix->rows, matrix->columns),
                    " (-T tsv prints only the non-zero entries)");
    if (operands->form == OUTPUT_NPY)
        make_infinities_real(matrix);
    if (operands->form == OUTPUT_MTX)
        write_mtx_array(&cli->output, matrix);
    else if (operands->form == OUTPUT_NPY)
        write_npy(&cli->output, matrix);
    else
        write_dense(&cli->output, matrix);
}

void cli_print_entry(struct cli *cli, struct ring ring, union entry entry) {
    char text[NUMBER_ROOM];
    buffer_put(&cli->output.pending, text, (size_t)(format_entry(text, ring, entry) - text));
    buffer_put_char(&cli->output.pending, '\n');
}
