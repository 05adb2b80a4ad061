// Pairs of vertices that are too many to hold: rows whose parts any thread can fetch.
#ifndef EDGEKIT_GRAPH_PAIR_ROWS_H
#define EDGEKIT_GRAPH_PAIR_ROWS_H

#include "graph/edges.h"

#include <string.h>

// The part of a row to fetch: pass over `skip` vertices, and then write `left` of them to `out`.
struct row_window {
    size_t skip, left;
    vertex_t *out;
};

// Row r pairs owners[r] with each of its starts[r + 1] - starts[r] vertices; starts[0] is 0.
struct pair_rows {
    size_t count;
    const vertex_t *owners;
    const uint64_t *starts;
    void (*fetch)(const void *context, size_t row, struct row_window window);
    const void *context;
};

// Gets all rows, some at a time and in order. Nothing is allocated after the first call.
struct pair_sink {
    enum status (*accept)(struct pair_sink *sink, const struct pair_rows *rows);
    bool owner_is_target; // set before the first call: each pair leads to its row's owner
    void *context;
};

// Shows the window the row's next `count` vertices.
static inline void window_take(struct row_window *window, const vertex_t *vertices, size_t count) {
    const size_t skipped = MIN(window->skip, count), taken = MIN(window->left, count - skipped);
    memcpy(window->out, vertices + skipped, taken * sizeof *vertices);
    window->skip -= skipped;
    window->left -= taken;
    window->out += taken;
}

#endif
