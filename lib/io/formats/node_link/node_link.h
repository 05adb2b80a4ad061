// A graph as other tools save it: nodes that are declared, perhaps with labels, and edges that have
// attributes and directions of their own. Either may come first.
#ifndef EDGEKIT_IO_FORMATS_NODE_LINK_NODE_LINK_H
#define EDGEKIT_IO_FORMATS_NODE_LINK_NODE_LINK_H

#include "io/columns/attributed_edges.h"

// A byte for each index; those past `count` are 0.
struct byte_map {
    uint8_t *bytes;
    size_t count, room;
};

struct pending_ends;

// Start from {{reading}}, and always free.
struct node_link {
    struct attributed_edges list;
    enum orientation usual;       // of the edges that state none; may be set at any time
    struct byte_map orientations; // by edge
    struct byte_map is_declared;  // by vertex
    struct names *labels;
    struct vertex_list label_owners; // by label
    bool has_unfit_label, has_repeated_node;
    struct pending_ends *pending;
};

enum status node_link_declare(struct node_link *graph, struct text id, uint64_t line,
                              vertex_t *vertex);

// If in the end every vertex has a label, and no two the same, the labels become the names.
enum status node_link_label(struct node_link *graph, vertex_t vertex, struct text label);

// An edge's ends are given first, once each, and then the edge is added. Its attributes go to
// `list`, before or after. The id must be followed by SOURCE_PADDING readable bytes.
enum status node_link_name_end(struct node_link *graph, struct text id, uint64_t line,
                               uint32_t *token);
enum status node_link_add_named(struct node_link *graph, struct vertex_pair tokens,
                                enum orientation orientation);

// For a format that numbers its vertices, and so never calls the two above.
enum status node_link_add(struct node_link *graph, struct vertex_pair ends,
                          enum orientation orientation);

// For a format whose weights have one place and no name: their attribute.
enum status node_link_only_weight(struct node_link *graph, const char *title, size_t *attribute);

// Gives an empty table the names 0 to count - 1.
enum status number_from_zero(struct names *names, size_t count);

// Makes vertices of the ends so far, which are otherwise looked up in batches.
enum status node_link_resolve(struct node_link *graph);

// For nodes that are known only at the end: `nodes` becomes the graph's table of names, and so
// declares them. The graph owns it, even if this fails.
enum status node_link_declare_all(struct node_link *graph, struct names *nodes);

// Settles names, weights and directions, and hands the edges over.
enum status node_link_deliver(struct node_link *graph);

void node_link_free(struct node_link *graph);

#endif
