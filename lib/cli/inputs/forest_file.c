#include "cli/inputs/forest_file.h"

#include "base/memory.h"
#include "base/union_find.h"
#include "cli/explain.h"
#include "cli/inputs/input.h"
#include "io/points/pairs.h"

#include <inttypes.h>
#include <stdio.h>

// Readers tell each edge's row, not its line, so the rows are looked for in the file's text.
struct row_locator {
    struct forest_file *file;
    struct text rest;
    uint64_t line;
};

static uint64_t locate_row(struct row_locator *locator, struct text row) {
    const struct text wanted = text_trimmed(take_line(&row));
    while (locator->rest.length > 0) {
        locator->line++;
        if (text_equals(text_trimmed(take_line(&locator->rest)), wanted))
            return locator->line;
    }
    return 0;
}

static enum status accept_rows(struct edge_sink *sink, const struct edge_list *batch,
                               vertex_t vertex_count) {
    (void)vertex_count;
    struct row_locator *locator = sink->context;
    struct forest_file *file = locator->file;
    if (!memory_reserve(&file->lines, &file->line_room, file->edges.count + batch->count + 1,
                        sizeof *file->lines))
        return STATUS_NO_MEMORY;
    for (size_t at = 0; at < batch->count; at++)
        file->lines[file->edges.count + at] = sink->rows ? locate_row(locator, sink->rows[at]) : 0;
    return edge_list_append(&file->edges, batch);
}

static enum status read_copy(struct source *original, const struct read_options *options,
                             struct forest_file *file, struct graph_facts *facts) {
    struct row_locator locator = {file, source_text(original), 0};
    struct edge_sink sink = {accept_rows, .context = &locator};
    struct source source;
    edge_list_free(&file->edges);
    graph_facts_free(facts);
    facts->names = cli_allocated(names_new());
    enum status status = source_open_bytes(&source, file->name, original->bytes, original->length);
    if (status == STATUS_OK)
        status = read_graph(&source, options, &sink, facts);
    original->problem = source.problem;
    source_close(&source);
    return status;
}

// As the commands print an edge: U, V and W between two tabs.
static bool starts_as_output(struct text text) {
    const struct text line = take_line(&text);
    size_t tabs = 0;
    for (size_t at = 0; at < line.length; at++)
        tabs += line.bytes[at] == '\t';
    return tabs == 2;
}

// What --keep printed needs the options that chose the input's columns. Plain edges do not.
static void read_edges(const struct cli *cli, struct source *source, struct forest_file *file,
                       struct graph_facts *facts) {
    const struct read_options plain = {
        .weights = WEIGHTS_SIGNED, .ignores_weights = cli->unweighted, .keeps_text = true};
    struct read_options like_input = plain;
    like_input.weight_column = cli->reading.weight_column;
    like_input.end_columns = cli->reading.end_columns;
    enum status status = STATUS_FAILED;
    if ((like_input.weight_column || like_input.end_columns) &&
        !starts_as_output(source_text(source)))
        status = read_copy(source, &like_input, file, facts);
    if (status == STATUS_FAILED)
        status = read_copy(source, &plain, file, facts);
    cli_settle_reading(status, source, &facts->account);
    file->has_weights = strcmp(facts->account.choices[CHOICE_WEIGHT], "none") != 0;
}

// As `FILE:LINE: the edge between 'U' and 'V'`.
static struct problem describe_edge(const struct forest_file *file, const struct names *names,
                                    size_t edge) {
    char digits[NAME_DIGITS_ROOM], line[sizeof ":18446744073709551615"] = "";
    const struct excerpt from = shown(names_text(names, file->edges.ends[edge].from, digits));
    const struct excerpt to = shown(names_text(names, file->edges.ends[edge].to, digits));
    if (file->lines[edge] > 0)
        snprintf(line, sizeof line, ":%" PRIu64, file->lines[edge]);
    struct problem description;
    problem_set(&description, 0, "%s: the edge between '%s' and '%s'", line, from.text, to.text);
    return description;
}

static vertex_t find_end(const struct forest_file *file, const struct names *own,
                         const struct names *names, size_t edge, vertex_t end) {
    char digits[NAME_DIGITS_ROOM];
    const struct text name = names_text(own, end, digits);
    const vertex_t vertex = names_find(names, name);
    if (vertex == NO_VERTEX)
        cli_fail("%s%s: the graph has no vertex '%s'", file->name,
                 describe_edge(file, own, edge).text, shown(name).text);
    return vertex;
}

static void renumber_ends(struct forest_file *file, const struct names *own,
                          const struct names *names) {
    vertex_t *trees = cli_allocated(memory_array(names_count(names), sizeof *trees));
    sets_reset(trees, names_count(names));
    for (size_t edge = 0; edge < file->edges.count; edge++) {
        struct vertex_pair *ends = &file->edges.ends[edge];
        const vertex_t from = find_end(file, own, names, edge, ends->from);
        const vertex_t to = find_end(file, own, names, edge, ends->to);
        *ends = (struct vertex_pair){from, to};
        if (!sets_join(trees, from, to))
            cli_fail("%s%s closes a cycle, which no forest has", file->name,
                     describe_edge(file, names, edge).text);
    }
    memory_free(trees);
}

struct forest_file cli_read_forest(const struct cli *cli, const char *path,
                                   const struct graph_facts *input) {
    struct source source;
    cli_open(&source, path);
    cli_check_source(source_begin_text(&source), &source);
    cli_check_source(source_peek(&source, SIZE_MAX), &source);
    struct forest_file file = {.name = source.name};
    struct graph_facts facts = {0};
    if (source.length > 0)
        read_edges(cli, &source, &file, &facts);
    source_close(&source);
    renumber_ends(&file, facts.names, input->names);
    graph_facts_free(&facts);
    const struct point_set *points = &input->points;
    for (size_t edge = 0; points->count > 0 && edge < file.edges.count; edge++)
        cli_check(edge_list_set_weight(
            &file.edges, edge,
            weight_of_distance(points, point_distance(points, file.edges.ends[edge]))));
    return file;
}

void cli_match_forest(struct forest_file *file, const struct names *names,
                      const struct edge_list *input, const size_t *matches) {
    for (size_t edge = 0; edge < file->edges.count; edge++) {
        const bool is_lacking = matches[edge] == SIZE_MAX;
        if (!file->has_weights) {
            if (is_lacking)
                cli_fail("%s%s is not in the graph", file->name,
                         describe_edge(file, names, edge).text);
            cli_check(edge_list_set_weight(&file->edges, edge, edge_weight(input, matches[edge])));
        } else if (is_lacking || decimal_compare(edge_weight(&file->edges, edge),
                                                 edge_weight(input, matches[edge])) != 0) {
            cli_note("%s%s %s, so this is no forest of it; took it as written", file->name,
                     describe_edge(file, names, edge).text,
                     is_lacking ? "is not in the graph" : "has another weight in the graph");
            return;
        }
    }
}

void forest_file_free(struct forest_file *file) {
    edge_list_free(&file->edges);
    memory_free(file->lines);
}
