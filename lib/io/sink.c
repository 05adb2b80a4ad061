#include "io/sink.h"

enum {
    BATCH_EDGES = 1 << 14
};

static enum status collect(struct edge_sink *sink, const struct edge_list *batch,
                           vertex_t vertex_count) {
    (void)vertex_count;
    return edge_list_append(sink->context, batch);
}

struct edge_sink collecting_sink(struct edge_list *edges) {
    return (struct edge_sink){.accept = collect, .context = edges};
}

enum status rest_sink(struct edge_sink *sink) {
    if (!sink->wants_rest)
        return STATUS_OK;
    sink->wants_rest = false;
    return sink->rest(sink);
}

enum status feed_sink(struct edge_sink *sink, const struct edge_list *edges,
                      vertex_t vertex_count) {
    for (size_t begin = 0; begin < edges->count; begin += BATCH_EDGES) {
        const struct edge_list batch =
            edge_list_slice(edges, begin, MIN(edges->count - begin, (size_t)BATCH_EDGES));
        TRY(sink->accept(sink, &batch, vertex_count));
        TRY(rest_sink(sink));
    }
    return STATUS_OK;
}
