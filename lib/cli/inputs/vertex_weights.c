// The rows are split as those of an edge list are, so the same delimiters and quotes work.
#include "cli/inputs/vertex_weights.h"

#include "base/memory.h"
#include "cli/inputs/input.h"
#include "io/columns/column_names.h"
#include "io/reading.h"
#include "io/table/layout/dialect.h"

#include <inttypes.h>

struct weight_table {
    const struct names *names;
    struct problem *problem;
    char *text, *end; // all of the file, ending in an LF, and padded
    char delimiter;
    struct decimal *weights;
    uint64_t *line_of; // by vertex: where its weight stands, or 0
    bool may_have_header, is_rounded;
};

struct weight_row {
    struct row_cursor cursor; // past its last field
    uint64_t line;
    struct text name, weight;
    vertex_t vertex; // NO_VERTEX for an unknown name
};

static struct weight_row split_row(const struct weight_table *table, const char *at,
                                   uint64_t line) {
    struct row_cursor cursor = row_at(after_byte_order_mark(at), table->end, table->delimiter);
    struct field name = {.text = {at, 0}}, weight = name;
    if (next_field(&cursor, &name))
        next_field(&cursor, &weight);
    cursor = finished_row(cursor);
    if (name.needs_unquoting && cursor.state == ROW_ENDED)
        name.text.length = unquote(table->text + (name.text.bytes - table->text), name.text.length);
    return (struct weight_row){cursor, line, name.text, weight.text,
                               names_find(table->names, name.text)};
}

// A vertex's name may start with # or %.
static bool is_comment(const struct weight_table *table, const char *at) {
    if (!is_comment_mark(*first_mark_of_line(at)))
        return false;
    struct weight_table one_line = *table;
    one_line.end = table->text + (after_line(at, table->end) - table->text);
    const struct weight_row row = split_row(&one_line, at, 0);
    return row.vertex == NO_VERTEX || !is_number(row.weight);
}

// Column names start with what is no vertex. Beside it stands a known word for a weight, or above
// other rows any word. pandas leaves the first name empty, and R leaves it out.
static bool is_header(const struct weight_table *table, const struct weight_row *row) {
    if (row->vertex != NO_VERTEX)
        return false;
    if (column_rank(row->weight, COLUMN_WEIGHT) >= 0)
        return true;
    if (row->cursor.at == table->end)
        return false;
    if (row->cursor.count == 1)
        return *first_mark_of_line(row->name.bytes + row->name.length) == '"';
    return row->name.length == 0 || (row->weight.length > 0 && is_letter(row->weight.bytes[0]) &&
                                     !is_number(row->weight) && !text_is(row->weight, "NA"));
}

static enum status store_row(struct weight_table *table, const struct weight_row *row) {
    struct problem *problem = table->problem;
    if (row->cursor.filled != 2 || row->weight.length == 0)
        return problem_set(problem, row->line, "expected two fields: a vertex and its weight");
    if (row->vertex == NO_VERTEX)
        return problem_set(problem, row->line, "the graph has no vertex '%s'",
                           shown(row->name).text);
    if (table->line_of[row->vertex] != 0)
        return problem_set(problem, row->line, "vertex '%s' already has a weight, on line %" PRIu64,
                           shown(row->name).text, table->line_of[row->vertex]);
    table->line_of[row->vertex] = row->line;
    const char point = table->delimiter == ';' && text_contains(row->weight, ',') ? ',' : '.';
    return read_weight(WEIGHTS_CAPACITY, row->weight, point,
                       (struct line_report){problem, row->line, &table->is_rounded},
                       &table->weights[row->vertex]);
}

static enum status read_rows(struct weight_table *table) {
    uint64_t line = 1;
    for (const char *at = table->text; at < table->end; line++) {
        if (is_comment(table, at)) {
            at = after_line(at, table->end);
            continue;
        }
        const struct weight_row row = split_row(table, at, line);
        if (row.cursor.state != ROW_ENDED)
            return problem_set(table->problem, line, "the quotes or brackets do not match");
        at = row.cursor.at;
        line += row.cursor.inner_lines;
        if (row.cursor.filled == 0)
            continue;
        if (!table->may_have_header || !is_header(table, &row))
            TRY(store_row(table, &row));
        table->may_have_header = false;
    }
    return STATUS_OK;
}

static void read_table(struct source *source, struct weight_table *table) {
    cli_check_source(source_begin_text(source), source);
    cli_check_source(source_peek(source, SIZE_MAX), source);
    if (source->length == 0)
        return;
    table->text = cli_allocated(memory_zeroed(source->length + 1 + SOURCE_PADDING, 1));
    memcpy(table->text, source->bytes, source->length);
    table->end = table->text + source->length;
    if (table->end[-1] != '\n')
        *table->end++ = '\n';
    struct sample sample;
    choose_dialect(&sample, text_between(table->text, table->end), 2);
    table->delimiter = sample.delimiter;
    table->line_of = cli_allocated(memory_zeroed(names_count(table->names), sizeof(uint64_t)));
    cli_check_source(read_rows(table), source);
    memory_free(table->line_of);
    memory_free(table->text);
}

struct decimal *cli_read_vertex_weights(const struct cli *cli, const char *path,
                                        const struct names *names, struct decimal otherwise) {
    const vertex_t count = names_count(names);
    struct decimal *weights = cli_allocated(memory_array(count, sizeof *weights));
    for (vertex_t vertex = 0; vertex < count; vertex++)
        weights[vertex] = otherwise;
    if (!path)
        return weights;
    if (strcmp(path, "-") == 0 && strcmp(cli->operands.items[0], "-") == 0)
        cli_usage_error("the graph and the vertex weights cannot both come from standard input");
    struct source source;
    struct weight_table table = {names, &source.problem, .weights = weights,
                                 .may_have_header = true};
    cli_open(&source, path);
    read_table(&source, &table);
    if (table.is_rounded)
        cli_note("%s: weights with more digits than 63 bits hold were rounded to 18 digits",
                 source.name);
    source_close(&source);
    return weights;
}
