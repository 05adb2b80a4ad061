// Bytes into the reader that FUZZ_FORMAT names. A graph that is read must also survive being
// written and read again.
#include "base/threads.h"
#include "io/matrices/dense.h"
#include "io/matrices/npy.h"
#include "io/reader.h"
#include "io/writers/writer.h"

#include "../unit/support/check.h"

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

static void check_reads_back(const struct graph *graph, enum output_format format) {
    static FILE *scratch;
    scratch = scratch ? scratch : tmpfile();
    const int file = fileno(scratch);
    CHECK(ftruncate(file, 0) == 0 && lseek(file, 0, SEEK_SET) == 0);
    struct output output;
    const struct edge_report report = {graph->edges.count, fetch, &graph->edges, false,
                                       !graph->edges.digits};
    CHECK_OK(output_open(&output, dup(file)));
    CHECK_OK(write_edges(&output, format, graph->facts.names, &report));
    CHECK(output_close(&output) == 0 && lseek(file, 0, SEEK_SET) == 0);

    struct source source;
    struct graph again;
    CHECK_OK(source_open_descriptor(&source, "output", dup(file)));
    CHECK_OK(read_all(&source, (struct read_options){.weights = WEIGHTS_SIGNED}, &again));
    // Our own rows can spell a METIS file or a matrix, as anyone's can.
    const bool is_comparable = again.facts.account.doubt_count == 0 &&
                               again.facts.format != FORMAT_METIS &&
                               again.facts.format != FORMAT_MATRIX;
    CHECK(!is_comparable || again.edges.count == graph->edges.count);
    for (size_t edge = 0; is_comparable && edge < again.edges.count; edge++) {
        const struct vertex_pair want = graph->edges.ends[edge], got = again.edges.ends[edge];
        CHECK(same_name(graph, want.from, &again, got.from));
        CHECK(same_name(graph, want.to, &again, got.to));
        CHECK(!decimal_compare(edge_weight(&graph->edges, edge), edge_weight(&again.edges, edge)));
    }
    source_close(&source);
    free_graph(&again);
}

static void fuzz_graph(struct source *source, enum format format, uint64_t dice) {
    static const char *const columns[] = {NULL, NULL, NULL, NULL, NULL, "1", "4", "cost"};
    const struct read_options options = {.format = format,
                                         .weights = dice % 4,
                                         .header = dice / 4 % 8 < 3 ? dice / 4 % 8 : HEADER_AUTO,
                                         .weight_column = columns[dice / 32 % 8],
                                         .is_bipartite = dice / 1024 % 8 == 0};
    struct graph graph;
    if (read_all(source, options, &graph) == STATUS_OK && options.weights != WEIGHTS_ENTRIES &&
        names_count(graph.facts.names) < MOST_WRITTEN)
        check_reads_back(&graph, OUTPUT_TSV + dice / 256 % 3);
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
    (format == FORMAT_DENSE || (format == FORMAT_NPY && dice % 3 > 0) ? fuzz_matrix : fuzz_graph)(
        &source, format, dice);
    source_close(&source);
    return 0;
}
