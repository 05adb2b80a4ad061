// Pajek's .net and .paj: sections under lines that start with a star. *Vertices counts and labels
// the vertices, and any number of sections of arcs and edges follow.
#include "base/memory.h"
#include "io/formats/formats.h"
#include "io/formats/node_link/node_link.h"
#include "io/formats/syntax/references.h"
#include "io/lines/line_cursor.h"
#include "io/number/number.h"

#include <inttypes.h>

struct pajek_reader {
    struct reading *reading;
    struct line_cursor cursor;
    struct node_link graph;
    size_t weight;       // the attribute
    vertex_t count;      // of vertices
    vertex_t first_mode; // in a two-mode network, how many of them are rows; else 0
    bool has_vertices, has_lines, counts_from_zero;
    uint64_t relation; // the last that was named
    bool has_several_relations;
    char *label;
    size_t label_room;
};

static bool is_in_section(const struct line_cursor *cursor) {
    return !cursor->ended && cursor->line.bytes[0] != '*';
}

static enum status advance(struct pajek_reader *reader) {
    return cursor_next_line(&reader->cursor, "%#");
}

static enum status read_vertex(struct pajek_reader *reader, struct text word, vertex_t *vertex) {
    uint64_t number;
    if (!reader->counts_from_zero)
        return read_vertex_number(word, reader->count,
                                  cursor_report(&reader->cursor, reader->reading), vertex);
    if (!parse_count(word, &number) || number >= reader->count)
        return CURSOR_REFUSE(&reader->cursor, "'%s' is no number from 0 to below %" PRIu32,
                             shown(word).text, reader->count);
    *vertex = (vertex_t)number;
    return STATUS_OK;
}

// Pajek has no escapes, but igraph writes \" and \\, and NetworkX leaves inner quotes as they are.
// So a label ends at the first quote before a blank, unless it is escaped and another follows.
static enum status take_label(struct pajek_reader *reader, struct text *label) {
    struct text rest = text_trimmed(reader->cursor.rest);
    if (rest.length == 0 || rest.bytes[0] != '"') {
        *label = take_word(&rest);
        return STATUS_OK;
    }
    if (!memory_reserve(&reader->label, &reader->label_room, rest.length, 1))
        return STATUS_NO_MEMORY;
    const char *last_quote = memrchr(rest.bytes, '"', rest.length);
    char *out = reader->label;
    for (const char *at = rest.bytes + 1; at <= last_quote; at++) {
        if (at == last_quote || (*at == '"' && is_blank(at[1]))) {
            *label = (struct text){
                reader->label,
                decode_references(reader->label, (size_t)(out - reader->label), true)};
            return STATUS_OK;
        }
        at += *at == '\\' && at + 1 < last_quote && (at[1] == '"' || at[1] == '\\');
        *out++ = *at;
    }
    return CURSOR_REFUSE(&reader->cursor, "a label's quote is not closed on its line");
}

static enum status read_vertices(struct pajek_reader *reader) {
    struct line_cursor *cursor = &reader->cursor;
    uint64_t count, first_mode = 0;
    if (reader->has_vertices)
        return CURSOR_REFUSE(cursor, "a second network: save each in a file of its own");
    if (!parse_count(take_word(&cursor->rest), &count) ||
        (parse_count(take_word(&cursor->rest), &first_mode) && first_mode > count))
        return CURSOR_REFUSE(cursor, "*Vertices needs their count, and perhaps a smaller one");
    TRY(check_promise(&cursor->source->problem, cursor->number, count, 0));
    reader->has_vertices = true;
    reader->count = (vertex_t)count;
    reader->first_mode = first_mode < count ? (vertex_t)first_mode : 0;
    for (bool is_first = true;; is_first = false) {
        TRY(advance(reader));
        if (!is_in_section(cursor))
            return STATUS_OK;
        const struct text number = take_word(&cursor->rest);
        reader->counts_from_zero |= is_first && text_is(number, "0");
        vertex_t vertex = 0;
        struct text label = {0};
        TRY(read_vertex(reader, number, &vertex));
        TRY(take_label(reader, &label));
        TRY(node_link_label(&reader->graph, vertex, label));
    }
}

static enum status add_line(struct pajek_reader *reader, struct vertex_pair ends,
                            struct text weight, enum orientation orientation) {
    struct attributed_edges *list = &reader->graph.list;
    if (weight.length > 0)
        TRY(attribute_set(list, reader->weight, list->edges.count, weight, reader->cursor.number));
    return node_link_add(&reader->graph, ends, orientation);
}

static void note_relation(struct pajek_reader *reader, struct text digits) {
    uint64_t relation;
    if (!parse_count(digits, &relation))
        return;
    if (reader->relation != 0 && reader->relation != relation + 1 &&
        !reader->has_several_relations && reader->reading->options->format == FORMAT_AUTO) {
        reader->has_several_relations = true;
        account_doubt(reader->reading->account, reader->cursor.number,
                      "took the lines of all relations together (-f pajek says so)");
    }
    reader->relation = relation + 1;
}

// `[RELATION:] U V [WEIGHT]`, and then times in brackets and pairs such as `c Blue`.
static enum status read_pair(struct pajek_reader *reader, enum orientation orientation) {
    struct text *rest = &reader->cursor.rest, first = take_word(rest);
    if (first.bytes[first.length - 1] == ':') {
        note_relation(reader, (struct text){first.bytes, first.length - 1});
        first = take_word(rest);
    }
    struct vertex_pair ends = {0};
    TRY(read_vertex(reader, first, &ends.from));
    TRY(read_vertex(reader, take_word(rest), &ends.to));
    struct text weight = take_word(rest);
    struct decimal unused;
    if (weight.length > 0 &&
        (weight.bytes[0] == '[' || weight.bytes[0] == '%' ||
         (is_letter(weight.bytes[0]) && rest->length > 0 &&
          parse_decimal(weight.bytes, weight.length, '.', &unused) == NUMBER_INVALID)))
        weight.length = 0;
    return add_line(reader, ends, weight, orientation);
}

static enum status read_neighbours(struct pajek_reader *reader, enum orientation orientation) {
    struct text *rest = &reader->cursor.rest;
    struct vertex_pair ends = {0};
    TRY(read_vertex(reader, take_word(rest), &ends.from));
    while (rest->length > 0) {
        TRY(read_vertex(reader, take_word(rest), &ends.to));
        TRY(add_line(reader, ends, text_of(""), orientation));
    }
    return STATUS_OK;
}

// Some tools write the count of lines after the keyword.
static enum status read_lines(struct pajek_reader *reader, enum orientation orientation,
                              bool are_lists) {
    struct line_cursor *cursor = &reader->cursor;
    uint64_t promised = 0, lines = 0;
    const uint64_t keyword_line = cursor->number;
    parse_count(take_word(&cursor->rest), &promised);
    for (;; lines++) {
        TRY(advance(reader));
        if (!is_in_section(cursor))
            break;
        TRY(are_lists ? read_neighbours(reader, orientation) : read_pair(reader, orientation));
    }
    return lines < promised && !are_lists
               ? check_edge_promise(reader->reading, keyword_line, promised, lines)
               : STATUS_OK;
}

// A two-mode network has a row for each vertex of one mode, and a column for each of the other.
static enum status read_matrix(struct pajek_reader *reader) {
    struct line_cursor *cursor = &reader->cursor;
    const vertex_t rows = reader->first_mode ? reader->first_mode : reader->count;
    cursor->rest.length = 0;
    for (vertex_t row = 0; row < rows; row++)
        for (vertex_t column = reader->first_mode; column < reader->count; column++) {
            if (cursor->rest.length == 0)
                TRY(advance(reader));
            if (!is_in_section(cursor))
                return CURSOR_REFUSE(cursor, "the matrix ends in row %" PRIu32 ": is it cut off?",
                                     row + 1);
            const struct text cell = take_word(&cursor->rest);
            struct decimal value;
            if (parse_decimal(cell.bytes, cell.length, '.', &value) == NUMBER_INVALID)
                return CURSOR_REFUSE(cursor, "the cell '%s' is not a number", shown(cell).text);
            if (parse_decimal(cell.bytes, cell.length, '.', &value) != NUMBER_EXACT ||
                value.digits != 0 || value.exponent == DECIMAL_NAN)
                TRY(add_line(reader, (struct vertex_pair){row, column}, cell,
                             reader->first_mode ? ORIENTATION_UNDIRECTED : ORIENTATION_DIRECTED));
        }
    if (cursor->rest.length == 0)
        TRY(advance(reader));
    return is_in_section(cursor) ? CURSOR_REFUSE(cursor, "the matrix has too many cells")
                                 : STATUS_OK;
}

// A project's partitions and vectors each have a *Vertices line of their own.
static enum status skip_other_object(struct pajek_reader *reader) {
    TRY(advance(reader));
    if (text_starts_with(reader->cursor.line, "*vertices"))
        TRY(advance(reader));
    while (is_in_section(&reader->cursor))
        TRY(advance(reader));
    return STATUS_OK;
}

static enum status read_section(struct pajek_reader *reader) {
    static const char *const line_keywords[] = {"*arcs",      "*edges",  "*arcslist",
                                                "*edgeslist", "*matrix", NULL};
    static const char *const other_objects[] = {"*partition", "*vector",    "*permutation",
                                                "*cluster",   "*hierarchy", NULL};
    struct line_cursor *cursor = &reader->cursor;
    const struct text keyword = take_word(&cursor->rest);
    if (text_is(keyword, "*network") || text_is(keyword, "*description"))
        return advance(reader);
    if (text_is(keyword, "*vertices"))
        return read_vertices(reader);
    if (text_among(keyword, other_objects) >= 0)
        return skip_other_object(reader);
    const int kind = text_among(keyword, line_keywords);
    if (kind < 0 || !reader->has_vertices)
        return CURSOR_REFUSE(cursor, "expected %s, not '%s'",
                             reader->has_vertices ? "*Arcs, *Edges or *Matrix" : "*Vertices",
                             shown(keyword).text);
    reader->has_lines = true;
    struct text rest = text_trimmed(cursor->rest);
    if (text_starts_with(rest, ":")) {
        rest = (struct text){rest.bytes + 1, rest.length - 1};
        note_relation(reader, take_word(&rest));
    }
    if (text_is(keyword, "*matrix"))
        return read_matrix(reader);
    return read_lines(
        reader, text_starts_with(keyword, "*arcs") ? ORIENTATION_DIRECTED : ORIENTATION_UNDIRECTED,
        keyword.length > strlen("*edges"));
}

static enum status read_network(struct pajek_reader *reader) {
    struct names *names = reader->reading->facts->names;
    TRY(node_link_only_weight(&reader->graph, "Pajek", &reader->weight));
    TRY(advance(reader));
    while (!reader->cursor.ended)
        TRY(read_section(reader));
    if (!reader->has_lines)
        return CURSOR_REFUSE(&reader->cursor,
                             "the file ends before any *Arcs or *Edges: is it cut off?");
    if (reader->counts_from_zero)
        TRY(number_from_zero(names, reader->count));
    else
        names_number(names, reader->count);
    return node_link_deliver(&reader->graph);
}

static enum status read_pajek(struct reading *reading) {
    struct pajek_reader reader = {
        reading, .cursor.source = reading->source,
        .graph = {.list.reading = reading, .usual = ORIENTATION_UNDIRECTED}};
    const enum status status = read_network(&reader);
    node_link_free(&reader.graph);
    memory_free(reader.label);
    return status;
}

// `*Vertices COUNT`, and below it the first vertex or the next section.
static enum status recognise_pajek(const struct opening *opening, enum verdict *verdict) {
    struct line_cursor cursor = {opening->source, .only_peeks = true};
    TRY(cursor_next_line(&cursor, "%#"));
    if (text_starts_with(cursor.line, "*network"))
        TRY(cursor_next_line(&cursor, "%#"));
    uint64_t number;
    if (!text_is(take_word(&cursor.rest), "*vertices") ||
        !parse_count(take_word(&cursor.rest), &number))
        return STATUS_OK;
    TRY(cursor_next_line(&cursor, "%#"));
    if (!is_in_section(&cursor) || parse_count(take_word(&cursor.rest), &number))
        *verdict = VERDICT_SURE;
    return STATUS_OK;
}

const struct format_entry pajek_format = {"Pajek", .recognise = recognise_pajek,
                                          .read = read_pajek};
