// Both sides of a minimum cut are connected. So any other cut between the source and the root has a
// neighbour of each on that one's side, and no residual path from the first neighbour to the
// second. Two searches rule that out, and as a rule they end nearby.
#include "cut/cactus/cactus_root.h"

#include <string.h>

enum search_mark {
    UNSEEN,
    WANTED,
    SEEN,
};

// Whether residual paths lead from `start` to all open neighbours of `centre`, or `backwards` from
// all of them to `start`. They avoid the source.
static bool joins_neighbours(const struct cactus_split *split, vertex_t start, vertex_t centre,
                             bool backwards) {
    const struct growing_sink *sink = &split->sink;
    const struct adjacency *graph = &sink->graph;
    vertex_t *mark = split->index, *queue = split->members, count = 0, wanted = 0;
    memset(mark, UNSEEN, graph->vertex_count * sizeof *mark);
    mark[sink->search.reached[0]] = mark[start] = SEEN;
    for (uint32_t arc = graph->first[centre]; arc < graph->first[centre + 1]; arc++) {
        const vertex_t other = graph->neighbours[arc].vertex;
        if (mark[other] == UNSEEN && !sink_is_sealed(sink, other)) {
            mark[other] = WANTED;
            wanted++;
        }
    }
    queue[count++] = start;
    for (vertex_t at = 0; at < count && wanted > 0; at++)
        for (uint32_t arc = graph->first[queue[at]]; arc < graph->first[queue[at] + 1]; arc++) {
            const vertex_t other = graph->neighbours[arc].vertex;
            if (mark[other] == SEEN || sink_is_sealed(sink, other) ||
                graph->neighbours[backwards ? sink->reverse[arc] : arc].capacity == 0)
                continue;
            wanted -= mark[other] == WANTED;
            mark[other] = SEEN;
            queue[count++] = other;
        }
    return wanted == 0;
}

static vertex_t open_neighbour(const struct growing_sink *sink, vertex_t vertex) {
    for (uint32_t arc = sink->graph.first[vertex]; arc < sink->graph.first[vertex + 1]; arc++)
        if (!sink_is_sealed(sink, sink->graph.neighbours[arc].vertex))
            return sink->graph.neighbours[arc].vertex;
    return NO_VERTEX;
}

bool pair_with_root(struct cactus_split *split, vertex_t root) {
    struct growing_sink *sink = &split->sink;
    const vertex_t source = sink->search.reached[0], via = open_neighbour(sink, source);
    if (sink->total_deficit != split->work->value || sink->search.reached_count > 1 ||
        via == NO_VERTEX || !joins_neighbours(split, via, source, true) ||
        !joins_neighbours(split, via, root, false))
        return false;
    struct cactus *cactus = &split->work->cactus;
    const uint32_t between = cactus_add_node(cactus, false);
    cactus_link(cactus, between, split->root_node);
    cactus_link(cactus, between, split->piece->node[source]);
    split->root_node = between;
    sink_absorb(sink, source);
    return true;
}
