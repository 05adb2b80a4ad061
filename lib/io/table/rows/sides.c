#include "io/table/rows/sides.h"

#include "base/memory.h"

static enum status add_vertex(struct sides *sides, size_t side, vertex_t cell) {
    char digits[NAME_DIGITS_ROOM];
    const struct text name = names_text(sides->cells, cell, digits);
    if (!memory_reserve(&sides->spelled, &sides->spelled_room, name.length + 2, 1))
        return STATUS_NO_MEMORY;
    sides->spelled[0] = (char)('1' + side);
    sides->spelled[1] = ':';
    memcpy(sides->spelled + 2, name.bytes, name.length);
    return names_add(sides->names, (struct text){sides->spelled, name.length + 2},
                     &sides->vertices[cell][side]);
}

enum status place_on_side(struct sides *sides, size_t side, vertex_t *cell) {
    if (*cell >= sides->room &&
        !memory_reserve(&sides->vertices, &sides->room, (size_t)*cell + 1, sizeof *sides->vertices))
        return STATUS_NO_MEMORY;
    for (; sides->known <= *cell; sides->known++)
        sides->vertices[sides->known][0] = sides->vertices[sides->known][1] = NO_VERTEX;
    if (sides->vertices[*cell][side] == NO_VERTEX)
        TRY(add_vertex(sides, side, *cell));
    *cell = sides->vertices[*cell][side];
    return STATUS_OK;
}

void sides_free(struct sides *sides) {
    names_free(sides->cells);
    memory_free(sides->vertices);
    memory_free(sides->spelled);
}
