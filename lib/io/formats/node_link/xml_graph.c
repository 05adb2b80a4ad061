#include "io/formats/node_link/xml_graph.h"

#include "base/memory.h"

static enum status refuse_missing(const struct xml *xml, const char *attribute) {
    return WINDOW_REFUSE(&xml->window, "<%s> has no %s", shown(xml->name).text, attribute);
}

// Leaves the orientation as it is where there is no such word.
static enum status read_orientation(const struct xml *xml, struct text word,
                                    enum orientation *orientation) {
    static const char *const arcs[] = {"directed", "true", "1", NULL};
    static const char *const edges[] = {"undirected", "false", "0", "mutual", NULL};
    if (word.length == 0 || text_is(word, "mixed"))
        return STATUS_OK;
    const bool is_arc = text_among(word, arcs) >= 0;
    if (!is_arc && text_among(word, edges) < 0)
        return WINDOW_REFUSE(&xml->window, "'%s' says neither directed nor undirected",
                             shown(word).text);
    *orientation = is_arc ? ORIENTATION_DIRECTED : ORIENTATION_UNDIRECTED;
    return STATUS_OK;
}

enum status xml_graph_open(struct xml_graph *reader, struct xml_scope *scope,
                           const char *direction) {
    const struct xml *xml = &reader->xml;
    reader->pattern.is_usable = false;
    if (reader->has_graph && !scope->is_in_graph)
        return WINDOW_REFUSE(&xml->window, "a second graph: save each in a file of its own");
    TRY(read_orientation(xml, xml_attribute(xml, direction), &scope->orientation));
    if (!reader->has_graph)
        reader->graph.usual = scope->orientation;
    reader->has_graph = scope->is_in_graph = true;
    scope->edge = NOT_INSIDE;
    return STATUS_OK;
}

enum status xml_graph_node(struct xml_graph *reader, struct xml_scope *scope) {
    const struct xml *xml = &reader->xml;
    const struct text id = xml_attribute(xml, "id");
    if (!id.bytes)
        return refuse_missing(xml, "id");
    reader->pattern.is_usable = false;
    scope->edge = NOT_INSIDE;
    vertex_t vertex;
    return node_link_declare(&reader->graph, id, xml->window.line, &vertex);
}

// Whether the tag's attribute says something about the edge that could be a weight.
static bool is_edge_value(struct text name) {
    static const char *const others[] = {"sourceport", "targetport", "start",     "end",
                                         "startopen",  "endopen",    "timestamp", NULL};
    return !spells(name, "id") && (spells(name, "weight") || text_among(name, others) < 0);
}

enum status xml_graph_edge(struct xml_graph *reader, struct xml_scope *scope,
                           const char *direction) {
    const struct xml *xml = &reader->xml;
    struct node_link *graph = &reader->graph;
    const uint64_t line = xml->window.line;
    struct text source = {0}, target = {0};
    enum orientation orientation = scope->orientation;
    struct edge_pattern *pattern = &reader->pattern;
    edge_pattern_begin(pattern, xml);
    scope->edge = graph->list.edges.count;
    for (size_t i = 0; i < xml->attribute_count; i++) {
        const struct text name = xml->attributes[i].name, value = xml->attributes[i].value;
        if (spells(name, "source") || spells(name, "target")) {
            struct text *end = name.bytes[0] == 's' ? &source : &target;
            if (end->bytes)
                return WINDOW_REFUSE(&xml->window, "an edge has a second %s", shown(name).text);
            *end = value;
            edge_pattern_note(pattern, xml, value, end == &source ? GAP_SOURCE : GAP_TARGET, 0);
        } else if (spells(name, direction)) {
            TRY(read_orientation(xml, value, &orientation));
        } else if (is_edge_value(name)) {
            size_t attribute;
            TRY(attribute_find(&graph->list, name, &attribute));
            TRY(attribute_set(&graph->list, attribute, scope->edge, value, line));
            edge_pattern_note(pattern, xml, value, GAP_ATTRIBUTE, attribute);
        } else {
            edge_pattern_note(pattern, xml, value, GAP_UNUSED, 0);
        }
    }
    if (!source.bytes || !target.bytes)
        return refuse_missing(xml, source.bytes ? "target" : "source");
    struct vertex_pair tokens;
    TRY(node_link_name_end(graph, source, line, &tokens.from));
    TRY(node_link_name_end(graph, target, line, &tokens.to));
    pattern->orientation = orientation == graph->usual ? ORIENTATION_UNSTATED : orientation;
    return node_link_add_named(graph, tokens, pattern->orientation);
}

enum status xml_graph_declare(struct xml_graph *reader, struct xml_scope *scope,
                              const char *title) {
    const struct xml *xml = &reader->xml;
    const struct text id = xml_attribute(xml, "id"), name = xml_attribute(xml, title);
    if (!id.bytes)
        return refuse_missing(xml, "id");
    reader->pattern.is_usable = false;
    struct attributed_edges *list = &reader->graph.list;
    struct vertex_list *attributes = &reader->attribute_of_id;
    TRY(attribute_find(list, name.length > 0 ? name : id, &scope->declared));
    vertex_t number;
    TRY(add_checked_name(list->reading, reader->ids, id, xml->window.line, &number));
    if (number == attributes->count)
        return vertex_list_push(attributes, (vertex_t)scope->declared);
    if (attributes->items[number] != scope->declared)
        return WINDOW_REFUSE(&xml->window, "two attributes have the id '%s'", shown(id).text);
    return STATUS_OK;
}

enum status xml_graph_default(struct xml_graph *reader, const struct xml_scope *scope) {
    if (scope->declared == NOT_INSIDE)
        return xml_skip_element(&reader->xml);
    reader->pattern.is_usable = false;
    struct text value;
    TRY(xml_read_content(&reader->xml, &value));
    attribute_set_default(&reader->graph.list, scope->declared, value, reader->xml.window.line);
    return STATUS_OK;
}

enum status xml_graph_attribute(struct xml_graph *reader, struct text id, size_t *attribute) {
    if (!id.bytes)
        return refuse_missing(&reader->xml, "key to say what it is");
    if (LIKELY(recent_names_find(&reader->recent_ids, id, attribute)))
        return STATUS_OK;
    const vertex_t number = names_find(reader->ids, id);
    if (number == NO_VERTEX)
        return attribute_find(&reader->graph.list, id, attribute);
    *attribute = reader->attribute_of_id.items[number];
    recent_names_put(&reader->recent_ids, id, *attribute);
    return STATUS_OK;
}

// Elements that the dialect does not know are looked into, so that no wrapper can hide an edge.
static enum status read_document(struct xml_graph *reader, const struct xml_dialect *dialect) {
    struct xml *xml = &reader->xml;
    TRY(xml_next(xml));
    if (!spells(xml->name, dialect->root))
        return WINDOW_REFUSE(&xml->window, "the document is a <%s>, not a <%s>",
                             shown(xml->name).text, dialect->root);
    reader->graph.usual = ORIENTATION_UNDIRECTED;
    reader->scopes[1] =
        (struct xml_scope){NOT_INSIDE, NOT_INSIDE, .orientation = reader->graph.usual};
    for (;;) {
        TRY(xml_next(xml));
        if (xml->event == XML_DONE)
            break;
        if (xml->event == XML_END) {
            TRY(read_edges_alike(&reader->pattern, xml, &reader->graph));
            continue;
        }
        if (spells(xml->name, "include") || spells(xml->name, "locator"))
            return WINDOW_REFUSE(&xml->window, "<%s> points to another file, which is never opened",
                                 shown(xml->name).text);
        reader->scopes[xml->depth] = reader->scopes[xml->depth - 1];
        TRY(dialect->start(reader, &reader->scopes[xml->depth]));
    }
    if (!reader->has_graph)
        return problem_set(xml->window.problem, 0, "the document has no <graph>");
    if (dialect->finish)
        TRY(dialect->finish(reader));
    return node_link_deliver(&reader->graph);
}

enum status read_xml_graph(struct reading *reading, const struct xml_dialect *dialect) {
    struct xml_graph reader = {.xml.window = window_onto(reading->source),
                               .graph.list.reading = reading,
                               .ids = names_new()};
    const enum status status = reader.ids ? read_document(&reader, dialect) : STATUS_NO_MEMORY;
    node_link_free(&reader.graph);
    names_free(reader.ids);
    memory_free(reader.attribute_of_id.items);
    return status;
}

bool starts_as_xml(struct source *source, const char *root) {
    struct problem unused;
    struct window window = window_sample(source, &unused);
    if (window_skip_spaces(&window) != STATUS_OK || *window.at != '<')
        return false;
    struct xml xml = {.window = window};
    if (xml_next(&xml) != STATUS_OK) {
        // The root's own tag may be faulty or cut off.
        struct text rest = text_between(window.at + 1, window.end);
        return spells(take_word(&rest), root) && text_starts_with(rest, " xmlns");
    }
    // `<graphml> b` is an edge.
    const char *next = after_spaces(xml.window.at, &xml.window.line);
    return spells(xml.name, root) &&
           (*next == '<' || next == window.end || window.at[1] == '?' || xml.attribute_count > 0);
}
