#include "cli/inputs/operands.h"

#include "base/memory.h"
#include "cli/explain.h"
#include "cli/inputs/graph_operands.h"
#include "cli/inputs/mapped_files.h"
#include "io/formats/formats.h"
#include "io/matrices/dense.h"
#include "io/matrices/npy.h"
#include "matrix/recast.h"

#include <stdlib.h>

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
    struct recognition recognition;
    cli_check_source(recognise_format(source, &recognition), source);
    if (recognition.sure != FORMAT_EDGES)
        return recognition.sure;
    bool has_labels;
    cli_check_source(has_matrix_labels(source, &cli->reading, &has_labels), source);
    if (has_labels || cli->reading.end_columns)
        return FORMAT_AUTO;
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
    struct account account = {0};
    const struct ring ring = operands->ring;
    const bool minds_rounding = ring.kind != RING_BOOLEAN && ring.kind != RING_SINGLE;
    const struct dense_options options = {cli->reading.header == HEADER_PRESENT,
                                          operand.was_guessed ? EDGES_ADVICE : "",
                                          minds_rounding ? &account : NULL, ring.sum};
    if (operand.was_guessed && options.has_header)
        cli_fail("%s: with --header, give -f dense or -f edges", source->name);
    for (;;) {
        cli_settle_reading(read_dense(source, options, &operand.matrix), source, &account);
        account.doubt_count = 0;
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

static bool is_directed_operand(const struct cli *cli, const struct graph_facts *facts) {
    if (cli->direction == DIRECTION_BY_FORMAT || facts->orientation == ORIENTATION_SYMMETRIC)
        return facts->orientation == ORIENTATION_UNSTATED ||
               facts->orientation == ORIENTATION_DIRECTED;
    return cli->direction == DIRECTION_DIRECTED;
}

// Residues and truth values cannot overflow, so their repeats are added up later, in the ring.
static void load_arcs(struct cli *cli, struct source *source, struct ring ring,
                      struct operand *operand) {
    const bool sums_later = cli->duplicates == DUPLICATES_SUM &&
                            (ring.kind == RING_MODULAR || ring.kind == RING_BOOLEAN);
    if (sums_later)
        cli->duplicates = DUPLICATES_KEPT;
    cli_load_arcs(cli, source, WEIGHTS_ENTRIES, &operand->arcs, &operand->facts);
    if (!sums_later)
        return;
    cli->duplicates = DUPLICATES_SUM;
    // With one arc for each edge, the mirror rule has halved them, which --duplicates forbids.
    if (!is_directed_operand(cli, &operand->facts) &&
        operand->arcs.count == operand->facts.edge_count)
        cli_check(edge_list_add_reverses(&operand->arcs));
}

static void read_graph_operand(struct cli *cli, struct source *source, enum format format,
                               struct operands *operands) {
    struct operand *operand = add_operand(operands, (struct operand){.file = source->name});
    operand->is_array = format == FORMAT_MTX && is_array_file(source);
    load_arcs(cli, source, operands->ring, operand);
    const struct graph_facts *facts = &operand->facts;
    operand->format = facts->format;
    operand->is_undirected = !is_directed_operand(cli, facts);
    if (names_count(facts->names) == 0 ||
        (facts->format == FORMAT_MTX && MIN(facts->rows, facts->columns) == 0))
        cli_fail("%s: the input is empty", source->name);
    if (facts->rows != facts->columns && cli->direction == DIRECTION_UNDIRECTED)
        cli_fail("%s: --undirected needs a square matrix", source->name);
    const bool is_table = facts->format == FORMAT_MATRIX || facts->format == FORMAT_DISTANCES;
    if (is_table && is_tropical(operands->ring) && cli->reading.format == FORMAT_AUTO)
        cli_note("%s: took a cell of 0 %sas no arc (-f matrix, -f distances or -f dense decides)",
                 source->name, facts->format == FORMAT_DISTANCES ? "on the diagonal " : "");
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
            const struct npy_options options = {operands->count == 1, cli_watch_file(&source),
                                                operands->ring};
            cli_check_source(read_npy(&source, options, &operand->matrix), &source);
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

static const char *const entry_faults[] = {
    [ENTRY_NOT_WHOLE] = "--mod needs integers, but an entry is a fraction or a real beyond 2^53",
    [ENTRY_BEYOND_SINGLES] = "an entry is too large for --float32",
    [ENTRY_UNORDERED] = UNORDERED_ENTRY,
    [ENTRY_IS_NO_WALK] = "an entry is -2^63, which --min-plus and --max-plus cannot hold",
};

static void enter_ring(struct operands *operands) {
    struct operand *const end = operands->items + operands->count;
    for (const struct operand *operand = operands->items; operand < end; operand++)
        if (operands->ring.kind == RING_INTEGER)
            operands->ring.kind = operand->matrix.ring.kind;
    for (const struct operand *operand = operands->items; operand < end; operand++)
        if (operands->ring.kind == RING_REAL && has_wide_integer(&operand->matrix))
            cli_note("%s: " ROUNDED_ENTRIES, operand->file);
    for (struct operand *operand = operands->items; operand < end; operand++) {
        enum entry_fault fault;
        cli_check(matrix_enter_ring(&operand->matrix, operands->ring, &fault));
        if (fault != ENTRY_SOUND)
            cli_fail("%s: %s", operand->file, entry_faults[fault]);
    }
}

static void note_unused_options(const struct cli *cli, const struct operands *operands) {
    for (size_t index = 0; index < operands->count; index++)
        if (operands->items[index].facts.names)
            return;
    if (cli->direction == DIRECTION_UNDIRECTED || cli->unweighted || cli->reading.weight_column ||
        cli->duplicates != DUPLICATES_KEPT || cli->reading.is_bipartite ||
        cli->reading.end_columns || cli->reading.has_default_weight)
        cli_note("the options for graphs do not apply to a dense matrix" EDGES_ADVICE);
}

static bool could_be_edge_list(const struct operand *operand) {
    const struct matrix *matrix = &operand->matrix;
    if (!operand->was_guessed || matrix->columns < 2 || matrix->columns > 3)
        return false;
    for (size_t end = 0; end < 2 * matrix->rows; end++) {
        const union entry entry = matrix_at(matrix, end / 2, end % 2);
        const double name = is_real(matrix->ring) ? entry.real : (double)entry.integer;
        if (name < 0 || name != floor(name))
            return false;
    }
    return true;
}

static void note_edge_lists(const struct operands *operands) {
    for (size_t index = 0; index < operands->count; index++)
        if (!could_be_edge_list(&operands->items[index]))
            return;
    if (operands->count > 1)
        cli_note("took the operands as dense matrices, though each could be an edge list "
                 "(-f dense or -f edges decides)");
}

static void put_line(struct buffer *buffer, const char *key, const char *word, uint64_t count) {
    buffer_put_string(buffer, key);
    buffer_put_char(buffer, '\t');
    if (word)
        buffer_put_string(buffer, word);
    else
        buffer_put_number(buffer, count, 0);
    buffer_put_char(buffer, '\n');
}

static _Noreturn void explain_operands(struct cli *cli, const struct operands *operands) {
    struct buffer *buffer = &cli->output.pending;
    for (size_t index = 0; index < operands->count; index++) {
        const struct operand *operand = &operands->items[index];
        const struct graph_facts *facts = &operand->facts;
        if (operands->count > 1)
            put_line(buffer, "operand", NULL, index + 1);
        if (facts->names) {
            // The reverses of undirected edges come last.
            const struct edge_list edges =
                edge_list_slice(&operand->arcs, 0, MIN(operand->arcs.count, facts->edge_count));
            cli_explain(cli, facts, !operand->is_undirected, &edges);
            continue;
        }
        put_line(buffer, "format", format_names[operand->format], 0);
        put_line(buffer, "rows", NULL, operand->matrix.rows);
        put_line(buffer, "columns", NULL, operand->matrix.columns);
        put_line(buffer, "entries", is_real(operand->matrix.ring) ? "real" : "integer", 0);
    }
    exit(cli_finish(cli));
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

void cli_read_operands(struct cli *cli, struct ring ring, struct operands *operands) {
    *operands = (struct operands){.ring = ring};
    for (size_t index = 0; index < cli->operands.count; index++)
        read_file(cli, cli->operands.items[index], operands);
    note_unused_options(cli, operands);
    note_edge_lists(operands);
    if (cli->explains)
        explain_operands(cli, operands);
    operands->form = answer_form(cli, operands->items[0].format);
}

void cli_fit_operands(const struct cli *cli, struct operands *operands) {
    cli_make_adjacency_matrices(cli, operands);
    check_shapes(operands);
    enter_ring(operands);
    report_input(operands);
}
