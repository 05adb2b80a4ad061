// Gephi's GEXF: an edge has its weight in its own tag, and other values in <attvalue> elements.
#include "io/detect.h"
#include "io/formats/node_link/xml_graph.h"

static void watch_for_times(struct xml_graph *reader) {
    const struct xml *xml = &reader->xml;
    for (size_t i = 0; reader->first_timed_line == 0 && i < xml->attribute_count; i++) {
        const struct text name = xml->attributes[i].name;
        if (spells(name, "start") || spells(name, "end") || spells(name, "startopen") ||
            spells(name, "endopen") || spells(name, "timestamp") || spells(name, "timestamps") ||
            spells(name, "intervals"))
            reader->first_timed_line = xml->window.line;
    }
}

static enum status read_value(struct xml_graph *reader, const struct xml_scope *scope) {
    const struct xml *xml = &reader->xml;
    const struct text id = xml_attribute(xml, "for"), value = xml_attribute(xml, "value");
    size_t attribute = 0;
    // The first version of the format wrote `id`.
    TRY(xml_graph_attribute(reader, id.bytes ? id : xml_attribute(xml, "id"), &attribute));
    edge_pattern_note(&reader->pattern, xml, value, GAP_ATTRIBUTE, attribute);
    return attribute_set(&reader->graph.list, attribute, scope->edge,
                         value.bytes ? value : text_of(""), xml->window.line);
}

static enum status start_element(struct xml_graph *reader, struct xml_scope *scope) {
    const struct text name = reader->xml.name;
    if (spells(name, "edge") || scope->edge != NOT_INSIDE)
        watch_for_times(reader);
    if (spells(name, "edge"))
        return xml_graph_edge(reader, scope, "type");
    if (spells(name, "attvalue"))
        return scope->edge == NOT_INSIDE ? STATUS_OK : read_value(reader, scope);
    if (spells(name, "node"))
        return xml_graph_node(reader, scope);
    if (spells(name, "graph"))
        return xml_graph_open(reader, scope, "defaultedgetype");
    if (spells(name, "attribute") && scope->declares_for_edges)
        return xml_graph_declare(reader, scope, "title");
    if (spells(name, "default"))
        return xml_graph_default(reader, scope);
    if (spells(name, "attributes"))
        scope->declares_for_edges = text_is(xml_attribute(&reader->xml, "class"), "edge");
    return STATUS_OK;
}

// Gephi leaves out every weight of 1, so edges without one earn no doubt.
static enum status finish(struct xml_graph *reader) {
    struct attributed_edges *list = &reader->graph.list;
    const struct reading *reading = list->reading;
    if (reader->first_timed_line > 0 && reading->options->format == FORMAT_AUTO)
        account_doubt(reading->account, reader->first_timed_line,
                      "the edges change in time; took them all, each with its last values "
                      "(-f gexf says so)");
    size_t weight;
    TRY(attribute_find(list, text_of("weight"), &weight));
    attribute_imply_default(list, weight);
    return STATUS_OK;
}

static enum status read_gexf(struct reading *reading) {
    return read_xml_graph(reading, &(struct xml_dialect){"gexf", start_element, finish});
}

static bool starts_as_gexf(struct source *source) {
    return starts_as_xml(source, "gexf");
}

const struct format_entry gexf_format = {"GEXF", .starts_as = starts_as_gexf, .read = read_gexf};
