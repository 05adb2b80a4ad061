// GraphML: <key> declares an attribute, and <data> gives it a value. Nested graphs are read as
// parts of the outermost one.
#include "io/detect.h"
#include "io/formats/node_link/xml_graph.h"

static enum status read_data(struct xml_graph *reader, const struct xml_scope *scope) {
    struct xml *xml = &reader->xml;
    if (scope->edge == NOT_INSIDE)
        return xml_skip_element(xml);
    size_t attribute = 0;
    struct text value;
    TRY(xml_graph_attribute(reader, xml_attribute(xml, "key"), &attribute));
    TRY(xml_read_content(xml, &value));
    edge_pattern_note(&reader->pattern, xml, xml->plain_content, GAP_ATTRIBUTE, attribute);
    return attribute_set(&reader->graph.list, attribute, scope->edge, value, xml->window.line);
}

static enum status read_key(struct xml_graph *reader, struct xml_scope *scope) {
    const struct text domain = xml_attribute(&reader->xml, "for");
    if (domain.bytes && !text_is(domain, "edge") && !text_is(domain, "all"))
        return xml_skip_element(&reader->xml);
    return xml_graph_declare(reader, scope, "attr.name");
}

static enum status start_element(struct xml_graph *reader, struct xml_scope *scope) {
    const struct text name = reader->xml.name;
    if (spells(name, "data"))
        return read_data(reader, scope);
    if (spells(name, "edge"))
        return xml_graph_edge(reader, scope, "directed");
    if (spells(name, "node"))
        return xml_graph_node(reader, scope);
    if (spells(name, "graph"))
        return xml_graph_open(reader, scope, "edgedefault");
    if (spells(name, "key"))
        return read_key(reader, scope);
    if (spells(name, "default"))
        return xml_graph_default(reader, scope);
    if (spells(name, "hyperedge"))
        return WINDOW_REFUSE(&reader->xml.window,
                             "a hyperedge, which is not read: an edge has two ends");
    return STATUS_OK;
}

static enum status read_graphml(struct reading *reading) {
    return read_xml_graph(reading, &(struct xml_dialect){"graphml", start_element, NULL});
}

static bool starts_as_graphml(struct source *source) {
    return starts_as_xml(source, "graphml");
}

const struct format_entry graphml_format = {"GraphML", .starts_as = starts_as_graphml,
                                            .read = read_graphml};
