#include "io/writers/writer.h"

#include "io/formats/dimacs_names.h"
#include "io/number/number.h"
#include "io/number/short_number.h"
#include "io/writers/quoting.h"

enum {
    EDGES_PER_TASK = 1 << 14,
    EDGES_PER_FETCH = 64,
    PUNCTUATION_ROOM = 96,
    MOST_DOT_DIGITS = 5,
};

// The pieces are too short for memcpy to pay.
static inline char *put(char *out, struct text piece) {
    if (piece.length <= 1) {
        *out = piece.bytes[0];
        return out + piece.length;
    }
    memcpy(out, piece.bytes, piece.length);
    return out + piece.length;
}

static void set_punctuation(struct edge_writer *writer, const char *opening, const char *joint,
                            const char *before_weight, const char *closing) {
    writer->opening = text_of(opening);
    writer->joint = text_of(joint);
    writer->before_weight = text_of(before_weight);
    writer->closing = text_of(closing);
}

static enum status build_labels(struct edge_writer *writer, const struct names *names,
                                enum label_style style) {
    TRY(labels_build(names, style, &writer->from));
    writer->to = writer->from;
    if (style != LABELS_LEADING || !labels_depend_on_place(names))
        return STATUS_OK;
    const enum status status = labels_build(names, LABELS_TRAILING, &writer->to);
    if (status != STATUS_OK)
        labels_free(&writer->from);
    return status;
}

static enum status begin_dimacs(struct edge_writer *writer, struct buffer *buffer,
                                const struct names *names, bool directed, uint64_t edge_count) {
    const bool keeps_numbers = names_are_one_to_count(names);
    TRY(build_labels(writer, names, keeps_numbers ? LABELS_TRAILING : LABELS_DIMACS));
    set_punctuation(writer, directed ? "a " : "e ", " ", " ", "\n");
    buffer_put_string(buffer, directed ? "p sp " : "p edge ");
    buffer_put_number(buffer, names_count(names), 0);
    buffer_put_char(buffer, ' ');
    buffer_put_number(buffer, edge_count, 0);
    buffer_put_char(buffer, '\n');
    if (!keeps_numbers)
        write_dimacs_names(buffer, names);
    return STATUS_OK;
}

static void put_graphml_nodes(struct buffer *buffer, const struct labels *labels, vertex_t count) {
    for (vertex_t vertex = 0; vertex < count; vertex++) {
        char *out = buffer_reserve(buffer, 2 * labels->room + PUNCTUATION_ROOM);
        if (!out)
            return;
        out = label_copy(labels, vertex, put(out, text_of("    <node id=\"")));
        out = label_copy(labels, vertex, put(out, text_of("\"><data key=\"name\">")));
        buffer_commit(buffer, put(out, text_of("</data></node>\n")));
    }
}

// A node's id is its name, which is also an attribute, since igraph and Cytoscape look there.
static enum status begin_graphml(struct edge_writer *writer, struct buffer *buffer,
                                 const struct names *names, bool directed) {
    TRY(build_labels(writer, names, LABELS_XML));
    set_punctuation(writer, "    <edge source=\"", "\" target=\"", "\"><data key=\"weight\">",
                    "\"/>\n");
    buffer_put_string(buffer,
                      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                      "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
                      "  <key id=\"name\" for=\"node\" attr.name=\"name\" attr.type=\"string\"/>\n"
                      "  <key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\">"
                      "<default>1</default></key>\n");
    buffer_put_string(buffer, directed ? "  <graph edgedefault=\"directed\">\n"
                                       : "  <graph edgedefault=\"undirected\">\n");
    put_graphml_nodes(buffer, &writer->from, names_count(names));
    return STATUS_OK;
}

enum status edge_writer_begin(struct edge_writer *writer, struct output *output,
                              enum output_format format, const struct names *names, bool directed,
                              uint64_t edge_count) {
    *writer = (struct edge_writer){.format = format};
    if (format == OUTPUT_DIMACS) {
        TRY(begin_dimacs(writer, &output->pending, names, directed, edge_count));
    } else if (format == OUTPUT_GRAPHML) {
        TRY(begin_graphml(writer, &output->pending, names, directed));
    } else if (format == OUTPUT_DOT) {
        TRY(build_labels(writer, names, LABELS_DOT));
        set_punctuation(writer, "  ", directed ? " -> " : " -- ", " [weight=\"", ";\n");
        buffer_put_string(&output->pending, directed ? "digraph {\n" : "graph {\n");
    } else {
        TRY(build_labels(writer, names, LABELS_LEADING));
        set_punctuation(writer, "", "\t", "\t", "\n");
        output->quoted_start = bytes_to_quote_at_start;
    }
    writer->line_room = writer->from.room + writer->to.room + 2 * NUMBER_ROOM + PUNCTUATION_ROOM;
    return STATUS_OK;
}

void edge_writer_end(struct edge_writer *writer, struct output *output) {
    if (writer->format == OUTPUT_DOT)
        buffer_put_string(&output->pending, "}\n");
    if (writer->format == OUTPUT_GRAPHML)
        buffer_put_string(&output->pending, "  </graph>\n</graphml>\n");
    if (writer->to.slots != writer->from.slots)
        labels_free(&writer->to);
    labels_free(&writer->from);
}

static inline char *put_ends(const struct edge_writer *writer, char *out, struct vertex_pair ends) {
    out = label_copy(&writer->from, ends.from, put(out, writer->opening));
    return label_copy(&writer->to, ends.to, put(out, writer->joint));
}

// Graphviz draws the label, and lays the edge out by the weight's leading digits, which overflow
// its integers if they are many. So a long weight gets an exponent, and keeps its value.
static char *put_dot_weight(char *out, struct text weight) {
    const size_t sign = weight.bytes[0] == '-';
    size_t whole = 0;
    while (sign + whole < weight.length && is_digit(weight.bytes[sign + whole]))
        whole++;
    if (whole <= MOST_DOT_DIGITS || text_contains(weight, 'e')) {
        out = put(out, weight);
    } else {
        out = put(out, (struct text){weight.bytes, sign + 1});
        *out++ = '.';
        for (size_t at = sign + 1; at < weight.length; at++)
            if (weight.bytes[at] != '.')
                *out++ = weight.bytes[at];
        *out++ = 'e';
        out = format_unsigned(out, whole - 1);
    }
    return put(put(put(out, text_of("\", label=\"")), weight), text_of("\"]"));
}

// Java, in which Gephi and Cytoscape are written, reads only these spellings.
static char *put_graphml_weight(char *out, struct text weight) {
    weight = text_is(weight, "inf")    ? text_of("Infinity")
             : text_is(weight, "-inf") ? text_of("-Infinity")
             : text_is(weight, "nan")  ? text_of("NaN")
                                       : weight;
    return put(put(out, weight), text_of("</data></edge>\n"));
}

void write_pair(const struct edge_writer *writer, struct buffer *buffer, struct vertex_pair ends) {
    char *out = buffer_reserve(buffer, writer->line_room);
    if (out)
        buffer_commit(buffer, put(put_ends(writer, out, ends), writer->closing));
}

void write_edge(const struct edge_writer *writer, struct buffer *buffer, struct vertex_pair ends,
                struct text weight) {
    char *out = buffer_reserve(buffer, writer->line_room);
    if (!out)
        return;
    out = put(put_ends(writer, out, ends), writer->before_weight);
    if (writer->format == OUTPUT_GRAPHML) {
        buffer_commit(buffer, put_graphml_weight(out, weight));
        return;
    }
    out = writer->format == OUTPUT_DOT ? put_dot_weight(out, weight) : put(out, weight);
    buffer_commit(buffer, put(out, writer->closing));
}

void write_scaled_edge(const struct edge_writer *writer, struct buffer *buffer,
                       struct vertex_pair ends, int128 digits, int exponent) {
    if (writer->format == OUTPUT_DOT || writer->format == OUTPUT_GRAPHML) {
        char weight[NUMBER_ROOM];
        write_edge(writer, buffer, ends,
                   text_between(weight, format_scaled(weight, digits, exponent)));
        return;
    }
    char *out = buffer_reserve(buffer, writer->line_room);
    if (!out)
        return;
    out = put(put_ends(writer, out, ends), writer->before_weight);
    buffer_commit(buffer, put(format_scaled(out, digits, exponent), writer->closing));
}

struct report_job {
    const struct edge_report *report;
    const struct names *names;
    struct edge_writer writer;
};

// Edges are fetched ahead of the writing, so that the cache misses of their names overlap.
static size_t fetch_edges(const struct edge_report *report, size_t first, size_t end,
                          struct printed_edge edges[EDGES_PER_FETCH]) {
    const size_t count = MIN(end - first, (size_t)EDGES_PER_FETCH);
    for (size_t i = 0; i < count; i++)
        edges[i] = report->fetch(report->context, first + i);
    return count;
}

static void write_some_edges(void *context, size_t index, unsigned worker, struct buffer *buffer) {
    (void)worker;
    const struct report_job *job = context;
    const size_t end = MIN((index + 1) * EDGES_PER_TASK, job->report->count);
    struct printed_edge edges[EDGES_PER_FETCH];
    for (size_t first = index * EDGES_PER_TASK; first < end; first += EDGES_PER_FETCH) {
        const size_t count = fetch_edges(job->report, first, end, edges);
        for (size_t i = 0; i < count; i++) {
            __builtin_prefetch(job->writer.from.slots[edges[i].ends.from]);
            __builtin_prefetch(job->writer.to.slots[edges[i].ends.to]);
        }
        for (const struct printed_edge *edge = edges; edge < edges + count; edge++) {
            if (job->report->unweighted)
                write_pair(&job->writer, buffer, edge->ends);
            else
                write_scaled_edge(&job->writer, buffer, edge->ends, edge->digits, edge->exponent);
        }
    }
}

static inline char *put_number(char *out, int128 digits, int exponent) {
    if (LIKELY(exponent == 0 && (uint128)digits < DIGIT_GROUP))
        return format_short(out, (uint32_t)digits);
    return format_scaled(out, digits, exponent);
}

// Names that are numbers are as quickly spelled as looked up, and then need no table of labels.
static void write_numbered_edges(void *context, size_t index, unsigned worker,
                                 struct buffer *buffer) {
    (void)worker;
    const struct report_job *job = context;
    const size_t end = MIN((index + 1) * EDGES_PER_TASK, job->report->count);
    struct printed_edge edges[EDGES_PER_FETCH];
    for (size_t first = index * EDGES_PER_TASK; first < end; first += EDGES_PER_FETCH) {
        const size_t count = fetch_edges(job->report, first, end, edges);
        struct vertex_pair ends[EDGES_PER_FETCH];
        for (size_t i = 0; i < count; i++)
            ends[i] = edges[i].ends;
        names_as_numbers(job->names, ends, count);
        char *out = buffer_reserve(buffer, count * 3 * NUMBER_ROOM);
        if (!out)
            return;
        for (size_t i = 0; i < count; i++) {
            out = put_number(out, ends[i].from, 0);
            *out++ = '\t';
            out = put_number(out, ends[i].to, 0);
            if (!job->report->unweighted) {
                *out++ = '\t';
                out = put_number(out, edges[i].digits, edges[i].exponent);
            }
            *out++ = '\n';
        }
        buffer_commit(buffer, out);
    }
}

enum status write_edges(struct output *output, enum output_format format, const struct names *names,
                        const struct edge_report *report) {
    struct report_job job = {.report = report, .names = names};
    const size_t tasks = divide_up(report->count, EDGES_PER_TASK);
    if (format <= OUTPUT_TSV && !names_have_text(names)) {
        output_parallel(output, tasks, write_numbered_edges, &job);
        return STATUS_OK;
    }
    TRY(edge_writer_begin(&job.writer, output, format, names, report->directed, report->count));
    output_parallel(output, tasks, write_some_edges, &job);
    edge_writer_end(&job.writer, output);
    return STATUS_OK;
}
