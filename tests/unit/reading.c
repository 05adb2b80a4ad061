// Random graphs, written in every dialect of edge list and by our own writers, must read back as
// they were. Some span many blocks.
#include "base/memory.h"
#include "io/number/number.h"
#include "io/reader.h"
#include "io/writers/writer.h"
#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum naming {
    SMALL_NUMBERS,
    SPARSE_NUMBERS,
    WORDS,
    AWKWARD
};

struct graph {
    struct names *names;
    struct edge_list edges;
    bool weighted;
};

static size_t random_name(struct random *random, enum naming naming, uint64_t count, char *name) {
    static const char *const pieces[] = {
        "a",  "b", "7",      "0",      " ",       "#",        "%",    "\"",
        "\\", ",", ";",      "\t",     "\n",      "{",        "}",    "(",
        ")",  "c", "p",      "->",     "'",       "\xc3\xa9", "to",   "1.5",
        "/",  "*", "source", "target", "digraph", "weight",   "from", "p edge 1 1",
    };
    const unsigned long long number = random_below(random, count);
    if (naming == SMALL_NUMBERS)
        return sprintf(name, "%llu", number);
    if (naming == SPARSE_NUMBERS)
        return sprintf(name, "%llu", number << (number % 3 * 12));
    if (naming == WORDS)
        return sprintf(name, number % 2 ? "w%llu" : "a_rather_long_name_%llu", number);
    size_t length = 0;
    for (int64_t parts = between(random, 1, 3); parts > 0; parts--)
        length += sprintf(name + length, "%s", pieces[random_below(random, COUNT_OF(pieces))]);
    return length;
}

static struct graph random_graph(struct random *random, enum naming naming) {
    struct graph graph = {names_new(), {0}, between(random, 0, 2) > 0};
    const int64_t count = between(random, 1, between(random, 0, 60) ? 12 : 60000);
    const int digits = (int)between(random, 1, 18), places = (int)between(random, -8, 12);
    for (int64_t edge = 0; edge < count; edge++) {
        char name[64];
        vertex_t ends[2];
        for (int end = 0; end < 2; end++) {
            const size_t length = random_name(random, naming, 3 * count + 500, name);
            CHECK_OK(names_add(graph.names, (struct text){name, length}, &ends[end]));
        }
        bool rounded = false;
        const int64_t size = between(random, -9, (int64_t)power_of_ten(digits));
        const struct decimal weight =
            graph.weighted ? decimal_from(size, -MAX(places, 0), &rounded) : (struct decimal){1, 0};
        CHECK_OK(edge_list_push(&graph.edges, (struct vertex_pair){ends[0], ends[1]}, weight));
    }
    return graph;
}

static void free_graph(struct graph *graph) {
    names_free(graph->names);
    edge_list_free(&graph->edges);
}

static bool same_name(const struct graph *a, vertex_t in_a, const struct graph *b, vertex_t in_b) {
    char digits[2][NAME_DIGITS_ROOM];
    return text_equals(names_text(a->names, in_a, digits[0]),
                       names_text(b->names, in_b, digits[1]));
}

// With `may_note`, a reading that comes with a note is allowed to differ.
static void check_reads_back(FILE *file, const struct graph *graph, bool may_note) {
    const struct read_options options = {.weights = WEIGHTS_SIGNED};
    struct graph read = {names_new(), {0}, false};
    struct graph_facts facts = {.names = read.names};
    struct edge_sink sink = collecting_sink(&read.edges);
    struct source source;

    CHECK(fflush(file) == 0 && lseek(fileno(file), 0, SEEK_SET) == 0);
    CHECK_OK(source_open_descriptor(&source, "test", dup(fileno(file))));
    CHECK_OK(read_graph(&source, &options, &sink, &facts));
    source_close(&source);
    // Whoever wrote them, an end such as 1.5 may be a coordinate, and a,b a list of vertices.
    const size_t doubts = facts.account.doubt_count;
    const char *doubt = facts.account.doubts[0].text;
    CHECK(doubts == 0 || may_note ||
          (doubts == 1 && (strstr(doubt, "-f points") || strstr(doubt, "lists several"))));
    CHECK(read.edges.count == graph->edges.count);
    CHECK(names_count(read.names) == names_count(graph->names));
    for (size_t edge = 0; edge < read.edges.count; edge++) {
        const struct vertex_pair want = graph->edges.ends[edge], got = read.edges.ends[edge];
        CHECK(same_name(graph, want.from, &read, got.from));
        CHECK(same_name(graph, want.to, &read, got.to));
        const struct decimal wanted = edge_weight(&graph->edges, edge);
        const struct decimal weight = edge_weight(&read.edges, edge);
        CHECK(weight.digits == wanted.digits && weight.exponent == wanted.exponent);
    }
    free_graph(&read);
    fclose(file);
}

static void put_name(FILE *file, const struct graph *graph, vertex_t vertex, bool quoted) {
    char digits[NAME_DIGITS_ROOM];
    const struct text name = names_text(graph->names, vertex, digits);
    fputs(quoted ? "\"" : "", file);
    for (size_t i = 0; i < name.length; i++)
        fprintf(file, name.bytes[i] == '"' ? "\"%c" : "%c", name.bytes[i]);
    fputs(quoted ? "\"" : "", file);
}

static void every_dialect_reads_alike(struct random *random) {
    static const char *const delimiters[] = {" ", "\t", ",", ";", "  ", ", "};
    static const char *const line_ends[] = {"\n", "\n", "\r\n", "\r", " \n"};
    static const char *const levels[] = {"portable", "avx2"};
    setenv("EDGEKIT_CPU", levels[between(random, 0, 1)], 1);
    const enum naming naming = between(random, SMALL_NUMBERS, AWKWARD);
    struct graph graph = random_graph(random, naming);
    const char *delimiter = delimiters[random_below(random, COUNT_OF(delimiters))];
    const char *line_end = line_ends[random_below(random, COUNT_OF(line_ends))];
    const bool quoted = naming == AWKWARD || between(random, 0, 4) == 0;
    const bool has_header = naming == AWKWARD || between(random, 0, 2) == 0;
    FILE *file = tmpfile();
    CHECK(file);
    if (has_header)
        fprintf(file, "Source%sTarget%s%s%s", delimiter, graph.weighted ? delimiter : "",
                graph.weighted ? "Weight" : "", line_end);
    for (size_t edge = 0; edge < graph.edges.count; edge++) {
        if (between(random, 0, 200) == 0)
            fprintf(file, "%s%s", has_header ? "" : "# a \"remark of some length", line_end);
        put_name(file, &graph, graph.edges.ends[edge].from, quoted);
        fputs(delimiter, file);
        put_name(file, &graph, graph.edges.ends[edge].to, quoted);
        char number[NUMBER_ROOM + 1];
        const struct decimal weight = edge_weight(&graph.edges, edge);
        *format_scaled(number, weight.digits, weight.exponent) = '\0';
        if (delimiter[0] == ';' && strchr(number, '.'))
            *strchr(number, '.') = ',';
        if (graph.weighted)
            fprintf(file, "%s%s", delimiter, number);
        if (edge + 1 < graph.edges.count || between(random, 0, 1))
            fputs(line_end, file);
    }
    check_reads_back(file, &graph, false);
    free_graph(&graph);
}

static struct printed_edge fetch(const void *context, size_t index) {
    const struct edge_list *edges = context;
    const struct decimal weight = edge_weight(edges, index);
    return (struct printed_edge){edges->ends[index], weight.exponent, weight.digits};
}

static void output_is_input(struct random *random) {
    const enum naming naming = between(random, 0, 3) ? AWKWARD : between(random, 0, WORDS);
    struct graph graph = random_graph(random, naming);
    const struct edge_report report = {graph.edges.count, fetch, &graph.edges,
                                       between(random, 0, 1), !graph.weighted};
    FILE *file = tmpfile();
    CHECK(file);
    struct output output;
    CHECK_OK(output_open(&output, dup(fileno(file))));
    CHECK_OK(
        write_edges(&output, between(random, OUTPUT_DEFAULT, OUTPUT_DIMACS), graph.names, &report));
    CHECK(output_close(&output) == 0);
    check_reads_back(file, &graph, !graph.weighted && naming == AWKWARD);
    free_graph(&graph);
}

int main(void) {
    RUN(every_dialect_reads_alike, 600);
    RUN(output_is_input, 600);
    return 0;
}
