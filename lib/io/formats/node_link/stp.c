// SteinLib's STP, as PACE 2018 used it too: sections from SECTION to END, of which Graph has the
// counts, the edges `E U V WEIGHT` and the arcs `A U V WEIGHT`.
#include "io/formats/formats.h"
#include "io/formats/node_link/node_link.h"
#include "io/lines/line_cursor.h"

#define MAGIC_NUMBER "33D32945"

struct stp_reader {
    struct line_cursor cursor;
    struct node_link graph;
    size_t weight; // the attribute
    bool has_graph, has_nodes;
    uint64_t nodes, edges; // as promised
    uint64_t promise_line;
};

static enum status read_edge(struct stp_reader *reader, enum orientation orientation) {
    struct line_cursor *cursor = &reader->cursor;
    struct attributed_edges *list = &reader->graph.list;
    const struct line_report report = cursor_report(cursor, list->reading);
    if (!reader->has_nodes)
        return CURSOR_REFUSE(cursor, "an edge comes before the line Nodes COUNT");
    struct vertex_pair ends = {0};
    TRY(read_vertex_number(take_word(&cursor->rest), (vertex_t)reader->nodes, report, &ends.from));
    TRY(read_vertex_number(take_word(&cursor->rest), (vertex_t)reader->nodes, report, &ends.to));
    TRY(attribute_set(list, reader->weight, list->edges.count, take_word(&cursor->rest),
                      cursor->number));
    if (cursor->rest.length > 0)
        return CURSOR_REFUSE(cursor, "an edge is two vertices and at most a weight");
    return node_link_add(&reader->graph, ends, orientation);
}

static enum status read_graph_line(struct stp_reader *reader, struct text keyword) {
    struct line_cursor *cursor = &reader->cursor;
    if (text_is(keyword, "E") || text_is(keyword, "A"))
        return read_edge(reader,
                         text_is(keyword, "A") ? ORIENTATION_DIRECTED : ORIENTATION_UNDIRECTED);
    uint64_t count;
    if (!parse_count(take_word(&cursor->rest), &count) || cursor->rest.length > 0 ||
        (text_is(keyword, "Nodes") && reader->has_nodes))
        return CURSOR_REFUSE(cursor, "'%s' is no edge, arc or new count", shown(cursor->line).text);
    if (text_is(keyword, "Nodes")) {
        reader->has_nodes = true;
        reader->nodes = count;
    } else if (text_is(keyword, "Edges") || text_is(keyword, "Arcs")) {
        reader->edges += MIN(count, (uint64_t)INT64_MAX);
        reader->promise_line = cursor->number;
    }
    return check_promise(&cursor->source->problem, cursor->number, reader->nodes, reader->edges);
}

static enum status read_section(struct stp_reader *reader) {
    struct line_cursor *cursor = &reader->cursor;
    const bool is_graph = text_is(take_word(&cursor->rest), "Graph");
    if (is_graph && reader->has_graph)
        return CURSOR_REFUSE(cursor, "a second graph: save each in a file of its own");
    reader->has_graph |= is_graph;
    for (;;) {
        TRY(cursor_next_line(cursor, "#"));
        if (cursor->ended)
            return CURSOR_REFUSE(cursor, "the file ends before the section's END: is it cut off?");
        const struct text keyword = take_word(&cursor->rest);
        if (text_is(keyword, "END"))
            return STATUS_OK;
        if (is_graph)
            TRY(read_graph_line(reader, keyword));
    }
}

static enum status read_sections(struct stp_reader *reader) {
    struct line_cursor *cursor = &reader->cursor;
    const struct reading *reading = reader->graph.list.reading;
    TRY(node_link_only_weight(&reader->graph, "SteinLib", &reader->weight));
    for (;;) {
        TRY(cursor_next_line(cursor, "#%"));
        if (cursor->ended)
            break;
        const struct text keyword = take_word(&cursor->rest);
        if (text_is(keyword, "SECTION"))
            TRY(read_section(reader));
        else if (!text_is(keyword, MAGIC_NUMBER) && !text_is(keyword, "EOF"))
            return CURSOR_REFUSE(cursor, "expected SECTION or EOF, not '%s'", shown(keyword).text);
    }
    if (!reader->has_nodes)
        return CURSOR_REFUSE(cursor, "the file ends without a SECTION Graph that counts its Nodes");
    if (reader->promise_line > 0)
        TRY(check_edge_promise(reading, reader->promise_line, reader->edges,
                               reader->graph.list.edges.count));
    names_number(reading->facts->names, (vertex_t)reader->nodes);
    return node_link_deliver(&reader->graph);
}

static enum status read_stp(struct reading *reading) {
    struct stp_reader reader = {
        .cursor.source = reading->source,
        .graph = {.list.reading = reading, .usual = ORIENTATION_UNDIRECTED}};
    const enum status status = read_sections(&reader);
    node_link_free(&reader.graph);
    return status;
}

// The first line is often missing. `SECTION Graph` could be an edge, so the next must fit too.
static enum status recognise_stp(const struct opening *opening, enum verdict *verdict) {
    static const char *const sections[] = {"Graph", "Comment", "Comments", NULL};
    static const char *const keywords[] = {"Nodes",   "Edges", "Arcs",   "Name", "Creator",
                                           "Problem", "Date",  "Remark", "END",  NULL};
    struct line_cursor cursor = {opening->source, .only_peeks = true};
    TRY(cursor_next_line(&cursor, "#%"));
    const struct text first = take_word(&cursor.rest), second = take_word(&cursor.rest);
    if (text_is(first, MAGIC_NUMBER) && text_is(second, "STP") && cursor.rest.length > 0)
        *verdict = VERDICT_SURE;
    if (!text_is(first, "SECTION") || text_among(second, sections) < 0 || cursor.rest.length > 0)
        return STATUS_OK;
    TRY(cursor_next_line(&cursor, "#"));
    if (text_among(take_word(&cursor.rest), keywords) >= 0)
        *verdict = VERDICT_SURE;
    return STATUS_OK;
}

const struct format_entry stp_format = {"SteinLib", .recognise = recognise_stp, .read = read_stp};
