#include "cli/operands.h"

#include "base/memory.h"
#include "io/matrices/dense.h"
#include "io/matrices/npy.h"
#include "matrix/convert.h"

#define EDGES_ADVICE " (-f edges reads an edge list)"

static struct operand *add_operand(struct operands *operands, struct operand operand) {
    if (!memory_reserve(&operands->items, &operands->room, operands->count + 1, sizeof operand))
        cli_check(STATUS_NO_MEMORY);
    operands->items[operands->count] = operand;
    return &operands->items[operands->count++];
}

// FORMAT_AUTO for a graph whose format is left to its reader.
static enum format tell_format(const struct cli *cli, struct source *source, bool alone) {
    if (cli->reading.format != FORMAT_AUTO)
        return cli->reading.format;
    bool is_npy;
    cli_check_source(detect_npy(source, &is_npy), source);
    if (is_npy)
        return FORMAT_NPY;
    enum format format;
    cli_check_source(detect_format(source, &format), source);
    if (format != FORMAT_EDGES)
        return format;
    enum dense_verdict verdict;
    cli_check_source(judge_dense(source, alone, &verdict), source);
    if (verdict == TEXT_IS_EITHER)
        cli_fail("%s: these rows could be a matrix or an edge list: give -f dense or -f edges",
                 source->name);
    return verdict == TEXT_IS_DENSE ? FORMAT_DENSE : FORMAT_AUTO;
}

static void read_dense_operands(const struct cli *cli, struct source *source,
                                struct operands *operands) {
    struct operand operand = {.file = source->name,
                              .format = FORMAT_DENSE,
                              .was_guessed = cli->reading.format == FORMAT_AUTO};
    const struct dense_options options = {cli->reading.header == HEADER_PRESENT,
                                          operand.was_guessed ? EDGES_ADVICE : ""};
    if (operand.was_guessed && options.has_header)
        cli_fail("%s: with --header, give -f dense or -f edges", source->name);
    for (;;) {
        cli_check_source(read_dense(source, options, &operand.matrix), source);
        if (operand.matrix.rows == 0)
            return;
        add_operand(operands, operand);
    }
}

static bool is_array_file(struct source *source) {
    struct text banner;
    size_t offset = 0;
    cli_check_source(source_begin_text(source), source);
    do
        cli_check_source(source_peek_line(source, &offset, &banner), source);
    while (banner.bytes && text_trimmed(banner).length == 0);
    bool found = false;
    while (banner.length > 0 && !found)
        found = text_is(take_word(&banner), "array");
    return found;
}

static void read_graph_operand(struct cli *cli, struct source *source, enum format format,
                               struct operands *operands) {
    struct operand *operand = add_operand(operands, (struct operand){.file = source->name});
    operand->is_array = format == FORMAT_MTX && is_array_file(source);
    cli_load_arcs(cli, source, WEIGHTS_ENTRIES, &operand->arcs, &operand->facts);
    const struct graph_facts *facts = &operand->facts;
    operand->format = facts->format;
    if (names_count(facts->names) == 0 ||
        (facts->format == FORMAT_MTX && MIN(facts->rows, facts->columns) == 0))
        cli_fail("%s: the input is empty", source->name);
    if (facts->rows != facts->columns && cli->direction == DIRECTION_UNDIRECTED)
        cli_fail("%s: --undirected needs a square matrix", source->name);
}

// Any number of arrays, and then perhaps text.
static void read_file(struct cli *cli, const char *path, struct operands *operands) {
    const size_t before = operands->count;
    struct source source;
    cli_open(&source, path);
    for (enum format format = FORMAT_NPY; format == FORMAT_NPY;) {
        cli_check_source(source_peek(&source, 1), &source);
        if (source.length == 0)
            break;
        format = tell_format(cli, &source, cli->operands.count == 1 && operands->count == 0);
        if (format == FORMAT_NPY) {
            struct operand *operand =
                add_operand(operands, (struct operand){.file = source.name, .format = format});
            cli_check_source(read_npy(&source, operands->count == 1, &operand->matrix), &source);
        } else if (format == FORMAT_DENSE) {
            read_dense_operands(cli, &source, operands);
        } else {
            read_graph_operand(cli, &source, format, operands);
        }
    }
    if (operands->count == before)
        cli_fail("%s: the input is empty", source.name);
    source_close(&source);
}

static enum output_format answer_form(const struct cli *cli, enum format first) {
    if (cli->output_format != OUTPUT_DEFAULT)
        return cli->output_format;
    if (first == FORMAT_DENSE)
        return OUTPUT_DENSE;
    if (first == FORMAT_NPY)
        return OUTPUT_NPY;
    return first == FORMAT_MTX ? OUTPUT_MTX : OUTPUT_TSV;
}

static void check_shapes(const struct operands *operands) {
    for (size_t index = 1; index < operands->count; index++) {
        const struct operand *left = &operands->items[index - 1], *right = left + 1;
        if (left->matrix.columns != right->matrix.rows)
            cli_fail("%s: operand %zu is %zu x %zu, so operand %zu needs %zu rows, but it is "
                     "%zu x %zu%s",
                     right->file, index, left->matrix.rows, left->matrix.columns, index + 1,
                     left->matrix.columns, right->matrix.rows, right->matrix.columns,
                     left->was_guessed || right->was_guessed ? EDGES_ADVICE : "");
    }
}

static void enter_ring(struct operands *operands) {
    struct operand *const end = operands->items + operands->count;
    for (const struct operand *operand = operands->items; operand < end; operand++)
        if (operands->ring.kind == RING_INTEGER)
            operands->ring.kind = operand->matrix.kind;
    for (struct operand *operand = operands->items; operand < end; operand++)
        if (!matrix_enter_ring(&operand->matrix, operands->ring))
            cli_fail("%s: --mod needs integers, but an entry is a fraction or a real beyond 2^53",
                     operand->file);
}

static void note_unused_options(const struct cli *cli, const struct operands *operands) {
    for (size_t index = 0; index < operands->count; index++)
        if (operands->items[index].facts.names)
            return;
    if (cli->direction == DIRECTION_UNDIRECTED || cli->unweighted || cli->reading.weight_column ||
        cli->duplicates != DUPLICATES_KEPT)
        cli_note("the options for graphs do not apply to a dense matrix" EDGES_ADVICE);
}

// A matrix counts as a graph with a vertex for each row or column, and an edge for each entry.
static void report_input(const struct operands *operands) {
    uint64_t vertices = 0, edges = 0;
    for (size_t index = 0; index < operands->count; index++) {
        const struct matrix *matrix = &operands->items[index].matrix;
        vertices = MAX(vertices, MAX(matrix->rows, matrix->columns));
        edges += matrix->layout == LAYOUT_SPARSE ? matrix->row_starts[matrix->rows]
                                                 : matrix->rows * matrix->columns;
    }
    cli_input_done(vertices, edges);
}

void cli_load_operands(struct cli *cli, struct ring ring, struct operands *operands) {
    *operands = (struct operands){.ring = ring};
    for (size_t index = 0; index < cli->operands.count; index++)
        read_file(cli, cli->operands.items[index], operands);
    note_unused_options(cli, operands);
    operands->form = answer_form(cli, operands->items[0].format);
    cli_make_adjacency_matrices(cli, operands);
    check_shapes(operands);
    enter_ring(operands);
    report_input(operands);
}
