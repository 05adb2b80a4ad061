// First-in first-out push-relabel (Goldberg and Tarjan, 1988), with deficit in the place of excess.
// A sweep along shortest paths delivers little more than one path's worth over a long way, where
// this delivers most of what the way can carry. Deficit that cannot get through would go round in
// circles, so the work is limited, and the next phase's search serves as a global relabelling.
#include "cut/sink/detours.h"

struct deficit_queue {
    vertex_t *ring;
    vertex_t size, front, back;
};

static void queue_holder(struct deficit_queue *queue, vertex_t vertex) {
    queue->ring[queue->back] = vertex;
    queue->back = queue->back + 1 == queue->size ? 0 : queue->back + 1;
}

// Pushes the vertex's deficit to lower labels, and relabels it if some is left. Returns whether it
// has been relabelled.
static bool discharge(struct growing_sink *sink, struct deficit_queue *queue, vertex_t vertex,
                      capacity_t width, capacity_t *lacking) {
    struct sink_vertex *holder = &sink->vertices[vertex];
    const uint32_t begin = sink->graph.first[vertex], end = sink->graph.first[vertex + 1];
    uint32_t lowest = SEALED, arc = begin;
    for (; arc < end && holder->deficit > 0; arc++) {
        const vertex_t tail = sink->graph.neighbours[arc].vertex;
        const struct sink_vertex before = sink->vertices[tail];
        if (before.label == 0 || before.label == SEALED ||
            sink->graph.neighbours[sink->reverse[arc]].capacity < MIN(width, holder->deficit))
            continue;
        if (before.label >= holder->label) {
            lowest = MIN(lowest, before.label);
            continue;
        }
        pull_deficit(sink, sink->reverse[arc]);
        if (before.label == 1)
            *lacking -= sink->vertices[tail].deficit - before.deficit;
        else if (before.deficit == 0)
            queue_holder(queue, tail);
    }
    sink->arcs_searched += arc - begin;
    if (holder->deficit == 0 || lowest > sink->search.reached_count)
        return false;
    holder->label = lowest + 1;
    return true;
}

void push_deficit_onward(struct growing_sink *sink, capacity_t lacking, capacity_t width,
                         uint64_t most_arcs) {
    const struct sink_search *search = &sink->search;
    struct deficit_queue queue = {search->waiting, .size = search->reached_count + 1};
    for (vertex_t place = search->source_count; lacking > 0 && place < search->reached_count;
         place++)
        if (sink->vertices[search->reached[place]].deficit > 0)
            queue_holder(&queue, search->reached[place]);
    const uint64_t limit = sink->arcs_searched + most_arcs;
    while (queue.front != queue.back && lacking > 0 && sink->arcs_searched < limit)
        if (!discharge(sink, &queue, queue.ring[queue.front], width, &lacking))
            queue.front = queue.front + 1 == queue.size ? 0 : queue.front + 1;
}
