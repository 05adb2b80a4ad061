// The edges that DOT statements make: which are the same edge, and what attributes each gets.
#ifndef EDGEKIT_IO_FORMATS_DOT_DOT_EDGES_H
#define EDGEKIT_IO_FORMATS_DOT_DOT_EDGES_H

#include "io/columns/attributed_edges.h"
#include "io/formats/dot/dot_document.h"
#include "io/formats/dot/dot_pairs.h"

#define NO_KEY NO_VERTEX

// NAME=VALUE.
struct dot_setting {
    size_t attribute;
    struct dot_span value;
    uint64_t line;
};

struct dot_settings {
    struct dot_setting *items;
    size_t count, room;
};

// What a statement says of its edges.
struct dot_terms {
    const struct dot_setting *settings;
    size_t count;
    const char *text; // in which the values lie
    vertex_t key;     // a number for the value of `key`
};

// Start from {{reading}}.
struct dot_edges {
    struct attributed_edges list;
    bool directed, strict;
    struct dot_settings defaults; // those in force, whose values lie in `values`
    char *values;
    size_t value_bytes, value_room;
    // In a strict graph the ends tell an edge, and in any other the ends and a key together.
    struct dot_pairs pairs;
    struct vertex_list key_of_edge; // in a strict graph; those past its count have no key
    struct names *identities;       // in any other: numbers the ends and keys
    struct vertex_list edge_of_identity;
};

// As attribute_find, and knows Graphviz's attributes of style.
enum status dot_attribute_find(struct dot_edges *edges, struct text name, size_t *attribute);

// Adds the setting, in place of any for the same attribute.
enum status dot_settings_put(struct dot_settings *settings, struct dot_setting setting);

// Likewise, and copies the value to `values`. A value that cannot be a weight is only counted.
enum status dot_edges_hold(struct dot_edges *edges, struct dot_settings *settings, size_t attribute,
                           struct text value, uint64_t line);

// Finds or makes the edge, and gives it the terms; a new edge also gets the defaults.
enum status dot_edges_join(struct dot_edges *edges, struct vertex_pair ends,
                           const struct dot_terms *terms, uint32_t *edge);

void dot_edges_free(struct dot_edges *edges);

#endif
