// Bytes into the reader that FUZZ_FORMAT names. A graph that is read must also survive being
// written and read again, and come out the same on any CPU and wherever the reads part.
#include "base/threads.h"
#include "io/matrices/dense.h"
#include "io/matrices/npy.h"
#include "io/reader.h"
#include "io/writers/kept_dot.h"
#include "io/writers/writer.h"

#include "../unit/support/check.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

// A few bytes can promise a billion vertices, which would only slow the search.
enum {
    MOST_WRITTEN = 2000
};

struct graph {
    struct graph_facts facts;
    struct edge_list edges;
};

static enum status read_all(struct source *source, struct read_options options,
                            struct graph *graph) {
    *graph = (struct graph){.facts.names = names_new()};
    struct edge_sink sink = collecting_sink(&graph->edges);
    const enum status status = read_graph(source, &options, &sink, &graph->facts);
    CHECK(status != STATUS_FAILED || source->problem.text[0] != '\0');
    for (size_t edge = 0; edge < graph->edges.count; edge++)
        CHECK(MAX(graph->edges.ends[edge].from, graph->edges.ends[edge].to) <
              names_count(graph->facts.names));
    const struct point_set *points = &graph->facts.points;
    for (size_t at = 0; status == STATUS_OK && at < points->count * points->dimensions; at++)
        CHECK(isfinite(points->coordinates[at]) &&
              points->count == names_count(graph->facts.names));
    return status;
}

static void free_graph(struct graph *graph) {
    graph_facts_free(&graph->facts);
    edge_list_free(&graph->edges);
}

static struct printed_edge fetch(const void *context, size_t index) {
    const struct edge_list *edges = context;
    const struct decimal weight = edge_weight(edges, index);
    return (struct printed_edge){edges->ends[index], weight.exponent, weight.digits};
}

static bool same_name(const struct graph *a, vertex_t in_a, const struct graph *b, vertex_t in_b) {
    char digits[2][NAME_DIGITS_ROOM];
    return text_equals(names_text(a->facts.names, in_a, digits[0]),
                       names_text(b->facts.names, in_b, digits[1]));
}

static void check_same_edges(const struct graph *graph, const struct graph *again) {
    CHECK(again->edges.count == graph->edges.count);
    for (size_t edge = 0; edge < again->edges.count; edge++) {
        const struct vertex_pair want = graph->edges.ends[edge], got = again->edges.ends[edge];
        CHECK(same_name(graph, want.from, again, got.from));
        CHECK(same_name(graph, want.to, again, got.to));
        CHECK(!decimal_compare(edge_weight(&graph->edges, edge), edge_weight(&again->edges, edge)));
    }
}

// A new descriptor of one scratch file, at its start.
static int open_scratch(bool empties) {
    static FILE *scratch;
    scratch = scratch ? scratch : tmpfile();
    const int file = fileno(scratch);
    CHECK((!empties || ftruncate(file, 0) == 0) && lseek(file, 0, SEEK_SET) == 0);
    return dup(file);
}

// FUZZ_SHOW in the environment prints each output, to explain a finding.
static void show_scratch(void) {
    char bytes[4096];
    const int file = open_scratch(false);
    fwrite(bytes, 1, (size_t)read(file, bytes, sizeof bytes), stderr);
    close(file);
}

static void read_output(struct output *output, enum weight_rule weights, struct graph *graph) {
    struct source source;
    CHECK(output_close(output) == 0);
    if (getenv("FUZZ_SHOW"))
        show_scratch();
    CHECK_OK(source_open_descriptor(&source, "output", open_scratch(false)));
    if (read_all(&source, (struct read_options){.weights = weights}, graph) != STATUS_OK)
        CHECK(!fprintf(stderr, "the output does not read back: %s\n", source.problem.text));
    source_close(&source);
}

// What --keep prints of a DOT graph has all the vertices, and just the chosen edges.
static void check_kept_dot(const struct graph *graph, uint64_t dice) {
    bool chosen[MOST_WRITTEN];
    size_t count = 0;
    for (size_t edge = 0; edge < graph->edges.count; edge++)
        count += chosen[edge] = dice >> edge % 16 & 1;
    struct output output;
    struct graph again;
    CHECK_OK(output_open(&output, open_scratch(true)));
    CHECK_OK(write_kept_dot(&output, graph->facts.document, chosen));
    read_output(&output, WEIGHTS_IGNORED, &again);
    CHECK(again.edges.count == count);
    CHECK(names_count(again.facts.names) == names_count(graph->facts.names));
    free_graph(&again);
}

static void check_reads_back(const struct graph *graph, enum output_format format) {
    struct output output;
    const struct edge_report report = {graph->edges.count, fetch, &graph->edges, false,
                                       !graph->edges.digits};
    CHECK_OK(output_open(&output, open_scratch(true)));
    CHECK_OK(write_edges(&output, format, graph->facts.names, &report));
    struct graph again;
    read_output(&output, WEIGHTS_SIGNED, &again);
    // Our own rows can spell a METIS file or a matrix, as anyone's can, or leave a doubt.
    const bool is_comparable =
        format != OUTPUT_TSV ||
        (again.facts.account.doubt_count == 0 && again.facts.format != FORMAT_METIS &&
         again.facts.format != FORMAT_MATRIX && again.facts.format != FORMAT_DISTANCES);
    if (is_comparable)
        check_same_edges(graph, &again);
    free_graph(&again);
}

// Takes a number below `sides` off the dice.
static unsigned roll(uint64_t *dice, unsigned sides) {
    const unsigned side = *dice % sides;
    *dice /= sides;
    return side;
}

// Each option is mostly left out, since most formats refuse some of them.
static struct read_options roll_options(enum format format, uint64_t *dice) {
    static const char *const columns[12] = {"1", "4", "cost"}, *const ends[24] = {"2,1", "1,3",
                                                                                  "from,to"};
    static const enum header_rule headers[10] = {HEADER_PRESENT, HEADER_ABSENT};
    struct read_options options = {.format = format, .default_weight = {25, -1}};
    options.weights = roll(dice, 4);
    options.header = headers[roll(dice, COUNT_OF(headers))];
    options.weight_column = columns[roll(dice, COUNT_OF(columns))];
    options.end_columns = ends[roll(dice, COUNT_OF(ends))];
    options.is_bipartite = roll(dice, 10) == 0;
    options.has_default_weight = roll(dice, 4) == 0;
    options.keeps_text = roll(dice, 4) == 0;
    options.takes_arcs_as_edges = roll(dice, 2) == 0;
    options.wants_points = roll(dice, 2) == 0;
    if (format == FORMAT_POINTS) {
        static const char *const lists[6] = {"1-2", "3,2", "x,y"}, *const names[6] = {"1", "name"};
        options.coordinate_columns = lists[roll(dice, COUNT_OF(lists))];
        options.name_column = names[roll(dice, COUNT_OF(names))];
    }
    return options;
}

// Blanks push the text over the end of the first read, so that a tokenizer's window must slide at
// some place within it. That may change nothing.
static void check_slides(struct text text, struct read_options options, const struct graph *graph,
                         uint64_t dice) {
    enum {
        FIRST_READ = 1 << 12
    };
    if (text.length == 0 || text.bytes[0] <= ' ' || text.bytes[0] > '~')
        return;
    const int file = open_scratch(true),
              blanks = FIRST_READ - (int)(dice % MIN(text.length, (size_t)FIRST_READ));
    CHECK(dprintf(file, "%*s", blanks, "") == blanks);
    CHECK(write(file, text.bytes, text.length) == (ssize_t)text.length && close(file) == 0);
    struct source source;
    struct graph again;
    CHECK_OK(source_open_descriptor(&source, "padded", open_scratch(false)));
    CHECK_OK(read_all(&source, options, &again));
    check_same_edges(graph, &again);
    source_close(&source);
    free_graph(&again);
}

// Returns whether the text was read at all.
static bool reads_alike(struct text text, struct read_options options, const struct graph *graph) {
    struct source source;
    struct graph again;
    CHECK_OK(source_open_bytes(&source, "again", text.bytes, text.length));
    const bool was_read = read_all(&source, options, &again) == STATUS_OK;
    if (was_read)
        check_same_edges(graph, &again);
    source_close(&source);
    free_graph(&again);
    return was_read;
}

static void check_other_cpu(struct text text, struct read_options options,
                            const struct graph *graph, const char *cpu) {
    CHECK(setenv("EDGEKIT_CPU", cpu, 1) == 0);
    CHECK(reads_alike(text, options, graph));
    CHECK(unsetenv("EDGEKIT_CPU") == 0);
}

// In a format that marks its end, a file that is cut off is never a smaller graph. The cut spares
// the first bytes, since a byte order mark alone is an empty input, and must not make SteinLib's
// END of a longer word.
static void check_cut_off(struct text text, struct read_options options, const struct graph *graph,
                          uint64_t dice) {
    enum {
        SPARED = 16
    };
    if (text.length <= SPARED)
        return;
    const size_t cut = SPARED + dice % (text.length - SPARED);
    if (options.format != FORMAT_STP || !text_is((struct text){text.bytes + cut - 3, 3}, "END"))
        reads_alike((struct text){text.bytes, cut}, options, graph);
}

static void fuzz_graph(struct source *source, struct text text, enum format format, uint64_t dice) {
    const struct read_options options = roll_options(format, &dice);
    struct graph graph;
    if (read_all(source, options, &graph) == STATUS_OK && options.weights != WEIGHTS_ENTRIES &&
        names_count(graph.facts.names) < MOST_WRITTEN && graph.edges.count < MOST_WRITTEN) {
        check_reads_back(&graph, OUTPUT_TSV + roll(&dice, OUTPUT_GRAPHML));
        const bool is_node_link = format >= FORMAT_GRAPHML && format <= FORMAT_JSON;
        if (is_node_link)
            check_slides(text, options, &graph, dice);
        if (is_node_link || format == FORMAT_DOT || format == FORMAT_STP)
            check_cut_off(text, options, &graph, dice);
        if (roll(&dice, 4) == 0)
            check_other_cpu(text, options, &graph, dice % 2 ? "portable" : "avx2");
        if (graph.facts.document)
            check_kept_dot(&graph, dice);
    }
    free_graph(&graph);
}

static void fuzz_matrix(struct source *source, enum format format, uint64_t dice) {
    struct matrix matrix = {0};
    enum dense_verdict verdict;
    if (format == FORMAT_NPY)
        read_npy(source, (struct npy_options){.vector_is_row = dice % 2}, &matrix);
    else if (source_begin_text(source) == STATUS_OK &&
             judge_dense(source, dice % 2, &verdict) == STATUS_OK)
        read_dense(source, (struct dense_options){.has_header = dice % 8 > 5, .advice = ""},
                   &matrix);
    matrix_free(&matrix);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    const char *asked = getenv("FUZZ_FORMAT");
    const int format = text_among(text_of(asked ? asked : "auto"), format_names);
    CHECK(format >= 0);
    threads_set_count(1);
    // The options follow from the length, so that any file is a fit seed.
    const uint64_t dice = mix_bits(length + 1);
    struct source source;
    CHECK_OK(source_open_bytes(&source, "fuzz", (const char *)bytes, length));
    if (format == FORMAT_DENSE || (format == FORMAT_NPY && dice % 3 > 0))
        fuzz_matrix(&source, format, dice);
    else
        fuzz_graph(&source, (struct text){(const char *)bytes, length}, format, dice);
    source_close(&source);
    return 0;
}
