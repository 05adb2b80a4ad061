// Vertex names. Vertices are numbered from 0 as they first appear, or as their format numbers them.
#ifndef EDGEKIT_IO_NAMES_H
#define EDGEKIT_IO_NAMES_H

#include "graph/edges.h"

struct text {
    const char *bytes;
    size_t length;
};

struct names;

// NULL when memory runs out.
struct names *names_new(void);
void names_free(struct names *names);

vertex_t names_count(const struct names *names);

// NO_VERTEX for an unknown name.
vertex_t names_find(const struct names *names, struct text name);

// Finds the name, or makes it the next vertex.
enum status names_add(struct names *names, struct text name, vertex_t *vertex);

// Gives an empty table the names 1 to `count`, at no cost in memory.
void names_number(struct names *names, vertex_t count);

// A name that is a number is spelled out in `digits`.
enum {
    NAME_DIGITS_ROOM = 72
};
struct text names_text(const struct names *names, vertex_t vertex, char digits[NAME_DIGITS_ROOM]);

#endif
