#include "base/memory.h"
#include "io/formats/dot_document.h"
#include "io/formats/formats.h"

const char *const format_names[] = {"auto", "edges",  "dimacs",    "metis", "mtx",   "adj",
                                    "dot",  "matrix", "distances", "npy",   "dense", NULL};

static enum status read_format(struct reading *reading, enum format format) {
    reading->facts->format = format;
    switch (format) {
    case FORMAT_EDGES:
        return read_edge_list(reading);
    case FORMAT_DIMACS:
        return read_dimacs(reading);
    case FORMAT_METIS:
        return read_metis(reading);
    case FORMAT_MTX:
        return read_matrix_market(reading);
    case FORMAT_ADJ:
        return read_adjacency_rows(reading);
    case FORMAT_DOT:
        return read_dot(reading);
    default:
        return problem_set(&reading->source->problem, 0, "this format holds no graph");
    }
}

// Text without a telltale is METIS if all of it reads as such, and otherwise an edge list.
static enum status read_plain_text(struct reading *reading) {
    struct problem near_miss = {0};
    bool is_metis = false;
    if (reading->options->header == HEADER_AUTO && !reading->options->weight_column)
        TRY(try_metis(reading, &is_metis, &near_miss));
    if (is_metis)
        return STATUS_OK;
    const enum status status = read_format(reading, FORMAT_EDGES);
    if (status == STATUS_FAILED && near_miss.text[0] != '\0')
        return problem_set(&reading->source->problem, near_miss.line,
                           "it starts like METIS, but %s (-f edges reads it as an edge list)",
                           near_miss.text);
    return status;
}

enum status read_graph(struct source *source, const struct read_options *options,
                       struct edge_sink *sink, struct graph_facts *facts) {
    struct reading reading = {
        source, options,         sink,
        facts,  &facts->account, options->weights != WEIGHTS_IGNORED && !options->ignores_weights};
    TRY(source_begin_text(source));
    enum format format = options->format;
    if (source->length == 0 && source->ended)
        format = FORMAT_EDGES; // no bytes are an empty graph in any format
    if (format != FORMAT_AUTO)
        return read_format(&reading, format);
    TRY(detect_format(source, &format));
    return format == FORMAT_EDGES ? read_plain_text(&reading) : read_format(&reading, format);
}

void graph_facts_free(struct graph_facts *facts) {
    names_free(facts->names);
    memory_free(facts->sources.items);
    memory_free(facts->sinks.items);
    memory_free(facts->heading);
    dot_document_free(facts->document);
    *facts = (struct graph_facts){0};
}
