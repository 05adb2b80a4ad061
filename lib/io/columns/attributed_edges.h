// Edges with named attributes, as DOT, GraphML, GML and JSON have them. Which attribute is the
// weight is known only at the end, so the values of the few that might be are kept until then.
// Of the others only the kinds are counted.
#ifndef EDGEKIT_IO_COLUMNS_ATTRIBUTED_EDGES_H
#define EDGEKIT_IO_COLUMNS_ATTRIBUTED_EDGES_H

#include "io/columns/columns.h"
#include "io/columns/recent_names.h"

struct attribute;

// Start from {reading}, add the ends with attributed_edges_add, and finish or at least free.
struct attributed_edges {
    const struct reading *reading;
    struct edge_list edges;
    struct names *keys; // numbers the attributes
    struct recent_names recent;
    struct attribute *attributes;
    size_t attribute_count, attribute_room;
};

// The new edge's index is edges.count - 1.
enum status attributed_edges_add(struct attributed_edges *graph, struct vertex_pair ends);

// The number of the attribute with this name, which is made if it is new.
enum status attribute_find(struct attributed_edges *graph, struct text name, size_t *attribute);

// Whether the attribute might be the weight, so that it matters which edge gets which value.
bool attribute_is_kept(const struct attributed_edges *graph, size_t attribute);

// Its numbers say how an edge is drawn, and earn no doubt. --weight may still ask for them.
void attribute_mark_as_style(struct attributed_edges *graph, size_t attribute);

// Gives an edge a value, in place of any earlier one; an empty value takes that away. The edge may
// also be the next one to be added. A value that is no weight is an error only if this attribute is
// chosen.
enum status attribute_set(struct attributed_edges *graph, size_t number, size_t edge,
                          struct text value, uint64_t line);

// The file's own value for the edges that have none.
void attribute_set_default(struct attributed_edges *graph, size_t number, struct text value,
                           uint64_t line);

// The format itself says that an edge without this attribute weighs 1, so that earns no doubt.
void attribute_imply_default(struct attributed_edges *graph, size_t number);

// Chooses the weight, gives each edge its own or a default, and enters all that in the account.
// The caller then delivers `edges`.
enum status attributed_edges_weigh(struct attributed_edges *graph);

void attributed_edges_free(struct attributed_edges *graph);

#endif
