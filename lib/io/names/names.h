// Vertex names. Vertices are numbered from 0 as they first appear, or as their format numbers them.
#ifndef EDGEKIT_IO_NAMES_NAMES_H
#define EDGEKIT_IO_NAMES_NAMES_H

#include "graph/edges.h"
#include "io/names/name_key.h"

enum {
    MAX_NAME_BYTES = 1 << 20
};

struct names;

// NULL when memory runs out.
struct names *names_new(void);
void names_free(struct names *names);

vertex_t names_count(const struct names *names);

// Whether some name is no plain number; whether the names are just 1 to n, in any order.
bool names_have_text(const struct names *names);
bool names_are_one_to_count(const struct names *names);

// Replaces vertices by their names, in a table without text.
void names_as_numbers(const struct names *names, struct vertex_pair *pairs, size_t count);

// NO_VERTEX for an unknown name.
vertex_t names_find(const struct names *names, struct text name);
vertex_t names_find_number(const struct names *names, uint32_t number);

// Finds the name, or makes it the next vertex.
enum status names_add(struct names *names, struct text name, vertex_t *vertex);

// Gives an empty table the names 1 to `count`, at no cost in memory.
void names_number(struct names *names, vertex_t count);
// Likewise the names of a bipartite graph: 1:1 to 1:`first`, and then 2:1 to 2:`second`.
void names_number_sides(struct names *names, vertex_t first, vertex_t second);

// A name that is a number, with or without a side, is spelled out in `digits`.
enum {
    NAME_DIGITS_ROOM = 72
};
struct text names_text(const struct names *names, vertex_t vertex, char digits[NAME_DIGITS_ROOM]);

// Whether the name is a number below a billion in its one plain spelling, without sign or padding.
bool name_is_number(struct text name, uint32_t *number);

// Reading in bulk: parsers turn names into tokens on any thread, and names_resolve turns the
// tokens into vertices on one. A token is the number that a name spells, or TEXT_TOKEN plus an
// index into an array of keys.
#define TEXT_TOKEN 0x80000000U

enum status names_resolve(struct names *names, struct vertex_pair *tokens, size_t count,
                          const struct name_key *keys, const char *text);

#endif
