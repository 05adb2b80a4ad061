// Two formats of bare words that only -f can tell from an edge list: Cytoscape's SIF, and the input
// of tsort(1).
#include "io/formats/formats.h"
#include "io/lines/line_cursor.h"

struct word_reader {
    struct reading *reading;
    struct line_cursor cursor;
    struct edge_list edges;
};

static enum status add_vertex(struct word_reader *reader, struct text name, vertex_t *vertex) {
    return add_checked_name(reader->reading, reader->reading->facts->names, name,
                            reader->cursor.number, vertex);
}

// The next field that is not empty, or an empty one at the end of the line.
static struct text take_sif_field(struct text *rest, bool has_tabs) {
    if (!has_tabs)
        return take_word(rest);
    *rest = text_trimmed(*rest);
    const char *end = rest->bytes + rest->length, *tab = memchr(rest->bytes, '\t', rest->length);
    const struct text field = text_between(rest->bytes, tab ? tab : end);
    *rest = text_between(tab ? tab : end, end);
    return text_trimmed(field);
}

// Cytoscape parts all lines by tabs if it finds any, and then names may hold spaces.
static enum status read_sif_lines(struct word_reader *reader) {
    enum {
        SAMPLE_BYTES = 1 << 20
    };
    struct line_cursor *cursor = &reader->cursor;
    TRY(source_peek(cursor->source, SAMPLE_BYTES));
    bool has_tabs = false;
    for (struct text rest = source_text(cursor->source); rest.length > 0 && !has_tabs;)
        has_tabs = text_contains(text_trimmed(take_line(&rest)), '\t');
    for (;;) {
        TRY(cursor_next_line(cursor, ""));
        if (cursor->ended)
            return STATUS_OK;
        if (text_starts_with(cursor->line, "# "))
            continue;
        has_tabs = has_tabs || text_contains(cursor->line, '\t');
        struct vertex_pair ends = {0};
        TRY(add_vertex(reader, take_sif_field(&cursor->rest, has_tabs), &ends.from));
        if (take_sif_field(&cursor->rest, has_tabs).length > 0 && cursor->rest.length == 0)
            return CURSOR_REFUSE(cursor, "a line of SIF is U RELATION V..., or U alone");
        while (cursor->rest.length > 0) {
            TRY(add_vertex(reader, take_sif_field(&cursor->rest, has_tabs), &ends.to));
            TRY(edge_list_push(&reader->edges, ends, (struct decimal){1, 0}));
        }
    }
}

static enum status read_tsort_pairs(struct word_reader *reader) {
    reader->reading->facts->orientation = ORIENTATION_DIRECTED;
    for (;;) {
        struct text word;
        struct vertex_pair ends = {0};
        TRY(cursor_next_word(&reader->cursor, &word));
        if (word.length == 0)
            return STATUS_OK;
        TRY(add_vertex(reader, word, &ends.from));
        TRY(cursor_next_word(&reader->cursor, &word));
        if (word.length == 0)
            return CURSOR_REFUSE(&reader->cursor,
                                 "the last word has no partner: is the file cut off?");
        TRY(add_vertex(reader, word, &ends.to));
        if (ends.from != ends.to)
            TRY(edge_list_push(&reader->edges, ends, (struct decimal){1, 0}));
    }
}

static enum status read_words(struct reading *reading, const char *title,
                              enum status (*read_edges)(struct word_reader *)) {
    TRY(refuse_any_weight_column(reading, title));
    account_for_weights(reading, false, "");
    struct word_reader reader = {reading, .cursor.source = reading->source};
    enum status status = read_edges(&reader);
    if (status == STATUS_OK)
        status = reading_deliver(reading, &reader.edges);
    edge_list_free(&reader.edges);
    return status;
}

static enum status read_sif(struct reading *reading) {
    return read_words(reading, "SIF", read_sif_lines);
}

static enum status read_tsort(struct reading *reading) {
    return read_words(reading, "-f tsort", read_tsort_pairs);
}

const struct format_entry sif_format = {"SIF", .read = read_sif};
const struct format_entry tsort_format = {"-f tsort", .read = read_tsort};
