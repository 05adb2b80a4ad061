// Where a reader's edges go.
#ifndef EDGEKIT_IO_SINK_H
#define EDGEKIT_IO_SINK_H

#include "graph/edges.h"
#include "io/text/text.h"

// Takes the edges in input order, as written, loops included.
struct edge_sink {
    // Gets some thousand edges, on any thread but never on two at once, while the other threads
    // parse. All their ends are below `vertex_count`. The batch is only lent.
    enum status (*accept)(struct edge_sink *sink, const struct edge_list *batch,
                          vertex_t vertex_count);
    // Once `accept` sets wants_rest, the reader hands over the few batches under way, clears the
    // flag, and calls `rest` with all threads free for it.
    enum status (*rest)(struct edge_sink *sink);
    bool wants_rest;
    void *context;
    // During `accept`, the row that each edge of the batch came from, with its line end. NULL
    // unless read_options.keeps_text is set and the format has a row for each edge.
    const struct text *rows;
};

// A sink that appends to a list.
struct edge_sink collecting_sink(struct edge_list *edges);

// Calls `rest` if the sink wants it.
enum status rest_sink(struct edge_sink *sink);

// Hands a whole list over, in batches.
enum status feed_sink(struct edge_sink *sink, const struct edge_list *edges, vertex_t vertex_count);

#endif
