// What GraphML and GEXF have in common: one <graph> of <node> and <edge> elements, and edge
// attributes that are declared under an id.
#ifndef EDGEKIT_IO_FORMATS_NODE_LINK_XML_GRAPH_H
#define EDGEKIT_IO_FORMATS_NODE_LINK_XML_GRAPH_H

#include "io/formats/node_link/edge_pattern.h"

#define NOT_INSIDE SIZE_MAX

// What holds inside an element. It starts as a copy of its parent's.
struct xml_scope {
    size_t edge;                  // the edge whose values stand here, or NOT_INSIDE
    size_t declared;              // the edge attribute that is being declared, or NOT_INSIDE
    enum orientation orientation; // of the edges that state none
    bool is_in_graph;
    bool declares_for_edges; // GEXF's <attributes class="edge">
};

struct xml_graph {
    struct xml xml;
    struct node_link graph;
    struct xml_scope scopes[MAX_NESTING + 1]; // by depth
    struct names *ids;                        // of the declared attributes
    struct vertex_list attribute_of_id;
    struct recent_names recent_ids;
    struct edge_pattern pattern;
    bool has_graph;
    uint64_t first_timed_line; // where a GEXF edge first changes in time; else 0
};

struct xml_dialect {
    const char *root;
    // Is told of each element's start, and may read on to its end.
    enum status (*start)(struct xml_graph *reader, struct xml_scope *scope);
    enum status (*finish)(struct xml_graph *reader); // may be NULL
};

enum status read_xml_graph(struct reading *reading, const struct xml_dialect *dialect);

// Whether the look-ahead starts as a document with this root element.
bool starts_as_xml(struct source *source, const char *root);

// Each of these takes the present start tag. `direction` names the attribute of the tag that says
// directed or undirected, true or false.
enum status xml_graph_open(struct xml_graph *reader, struct xml_scope *scope,
                           const char *direction);
enum status xml_graph_node(struct xml_graph *reader, struct xml_scope *scope);
enum status xml_graph_edge(struct xml_graph *reader, struct xml_scope *scope,
                           const char *direction);
// `title` is the attribute of the tag that gives the name.
enum status xml_graph_declare(struct xml_graph *reader, struct xml_scope *scope, const char *title);
enum status xml_graph_default(struct xml_graph *reader, const struct xml_scope *scope);

// The attribute declared under this id, or else one that has the id for its name.
enum status xml_graph_attribute(struct xml_graph *reader, struct text id, size_t *attribute);

#endif
