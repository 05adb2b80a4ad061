// The nodes of node-link JSON. Nothing in such a file says how its edges refer to them: by one of
// several members, or by position. So all of those are kept, until the ends show which it is.
#ifndef EDGEKIT_IO_FORMATS_NODE_LINK_JSON_NODES_H
#define EDGEKIT_IO_FORMATS_NODE_LINK_JSON_NODES_H

#include "io/formats/node_link/node_link.h"

// The members that may identify a node, the likeliest first. NULL ends the list.
extern const char *const identifying_keys[];

enum {
    IDENTIFYING_KEYS = 5
};

// Start from {0}.
struct json_nodes {
    size_t count;
    struct names *values[IDENTIFYING_KEYS]; // NULL where no node has that member
};

// `key` is an index of identifying_keys.
enum status json_nodes_note(struct json_nodes *nodes, const struct reading *reading, size_t key,
                            struct text value, uint64_t line);

// Once all edges are there: makes vertices of the nodes, named as the edges would name them.
enum status json_nodes_declare(struct json_nodes *nodes, struct node_link *graph);

void json_nodes_free(struct json_nodes *nodes);

#endif
