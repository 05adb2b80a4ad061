#include "base/memory.h"
#include "io/formats/dot/dot_document.h"
#include "io/formats/formats.h"
#include "io/matrices/npy.h"

static enum status recognise_dot(const struct opening *opening, enum verdict *verdict) {
    bool is_dot;
    TRY(starts_as_dot(opening->source, &is_dot));
    *verdict = is_dot ? VERDICT_SURE : VERDICT_NO;
    return STATUS_OK;
}

const struct format_entry dot_format = {"DOT", .recognise = recognise_dot, .read = read_dot};

const struct format_entry edge_list_format = {"an edge list", .read = read_edge_list,
                                              .takes_ends = true, .takes_bipartite = true};

// The option that was given but means nothing in this format, or NULL.
static const char *unfit_option(const struct format_entry *entry,
                                const struct read_options *options) {
    if (options->end_columns && !entry->takes_ends)
        return "--ends";
    return options->is_bipartite && !entry->takes_bipartite ? "--bipartite" : NULL;
}

static enum status read_format(struct reading *reading, enum format format) {
    const struct format_entry *entry = entry_of_format(format);
    if (!entry)
        return problem_set(&reading->source->problem, 0, "this format holds no graph");
    const char *option = unfit_option(entry, reading->options);
    if (option)
        return problem_set(&reading->source->problem, 0,
                           "%s does not apply to %s, which has no columns of ends", option,
                           entry->title);
    reading->facts->format = format;
    return entry->read(reading);
}

// Tries the possible formats on the whole input, and as the last resort reads an edge list.
static enum status read_possible(struct reading *reading, const struct recognition *recognition) {
    struct attempt attempt = {0};
    for (size_t i = 0; i < recognition->possible_count; i++) {
        const struct format_entry *entry = recognition->possible[i].entry;
        reading->facts->format = recognition->possible[i].format;
        if (!entry->read)
            account_doubt(reading->account, 0,
                          "this may be %s, which is not read: %s (-f edges says that it is an "
                          "edge list)",
                          entry->title, entry->advice);
        else if (!unfit_option(entry, reading->options))
            TRY(entry->confirm(reading, &attempt));
        if (attempt.was_read)
            return STATUS_OK;
    }
    const enum status status = read_format(reading, FORMAT_EDGES);
    if (status == STATUS_FAILED && attempt.near_miss.text[0] != '\0')
        reading->source->problem = attempt.near_miss;
    return status;
}

enum status read_graph(struct source *source, const struct read_options *options,
                       struct edge_sink *sink, struct graph_facts *facts) {
    struct reading reading = {
        source, options,         sink,
        facts,  &facts->account, options->weights != WEIGHTS_IGNORED && !options->ignores_weights};
    const enum format format = options->format;
    bool is_npy;
    TRY(detect_npy(source, &is_npy));
    if (is_npy && (format == FORMAT_AUTO || format == FORMAT_NPY || format == FORMAT_MATRIX ||
                   format == FORMAT_DISTANCES))
        return read_format(&reading, FORMAT_NPY);
    if (is_npy && format == FORMAT_POINTS)
        return read_format(&reading, format);
    TRY(source_begin_text(source));
    if (source->length == 0 && source->ended)
        return read_format(&reading, FORMAT_EDGES); // no bytes are an empty graph in any format
    if (format != FORMAT_AUTO)
        return read_format(&reading, format);
    struct recognition recognition;
    TRY(recognise_format(source, &recognition));
    return recognition.sure == FORMAT_EDGES ? read_possible(&reading, &recognition)
                                            : read_format(&reading, recognition.sure);
}

void graph_facts_free(struct graph_facts *facts) {
    names_free(facts->names);
    memory_free(facts->sources.items);
    memory_free(facts->sinks.items);
    memory_free(facts->heading);
    point_set_free(&facts->points);
    dot_document_free(facts->document);
    *facts = (struct graph_facts){0};
}
