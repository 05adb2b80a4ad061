// A flow is sent by moving deficit towards the source. One phase searches breadth first until it
// has seen enough deficit, then sweeps it back along the search's paths; what sticks on the way
// stays, nearer than it was. A phase costs only what it touches, and unless it is confined to wide
// arcs it either brings the source some deficit or proves that there is no more.
#include "cut/exact/gather.h"

#include "graph/capacity.h"

enum {
    // A branch that has seen its fill hides the vertices behind it from the others. So a phase ends
    // once it has found nothing for as long as it took to find something, and this many arcs more.
    PATIENCE_ARCS = 64,
    // Shortest paths are often the thinnest. Once a flow has cost this many arcs, it tries only
    // arcs that can carry a share of what it lacks.
    FIRST_WIDE_PHASE_ARCS = 200,
    WIDE_ARC_DIVISOR = 8,
    // A phase costs at least this share of those before it, so that a stubborn flow looks further.
    LEAST_PHASE_DIVISOR = 4,
    PREFETCH_VERTICES = 3,
};

struct phase {
    vertex_t source;
    capacity_t demand;
    capacity_t narrowest; // arcs with less room are not followed
    uint64_t least_arcs, most_arcs;
};

// Moves as much deficit as it can from the head of an arc to its tail.
static void pull_deficit(struct growing_sink *sink, uint32_t arc) {
    struct neighbour *forth = &sink->graph.neighbours[arc];
    struct neighbour *back = &sink->graph.neighbours[sink->reverse[arc]];
    const capacity_t amount = MIN(forth->capacity, sink->vertices[forth->vertex].deficit);
    forth->capacity -= amount;
    back->capacity += amount;
    sink->vertices[forth->vertex].deficit -= amount;
    sink->vertices[back->vertex].deficit += amount;
}

// Flow over one arc need not be sent: absorbing the source would only hand it back.
static bool neighbours_suffice(const struct growing_sink *sink, vertex_t source,
                               capacity_t demand) {
    const struct neighbour *arc = sink->graph.neighbours + sink->graph.first[source];
    const struct neighbour *end = sink->graph.neighbours + sink->graph.first[source + 1];
    capacity_t deficit = sink->vertices[source].deficit;
    for (; arc < end && deficit < demand; arc++)
        deficit += MIN(arc->capacity, sink->vertices[arc->vertex].deficit);
    return deficit >= demand;
}

static void reach(struct growing_sink *sink, vertex_t vertex, uint32_t depth,
                  struct sink_step step) {
    sink->vertices[vertex].depth = depth;
    sink->steps[sink->reached_count] = step;
    sink->reached[sink->reached_count++] = vertex;
}

// Starts a branch at each of the source's arcs that the deficit at its head does not fill.
static void start_branches(struct growing_sink *sink, const struct phase *phase) {
    const uint32_t begin = sink->graph.first[phase->source],
                   end = sink->graph.first[phase->source + 1];
    sink->reached_count = 0;
    reach(sink, phase->source, 1, (struct sink_step){0});
    for (uint32_t arc = begin; arc < end; arc++) {
        const struct neighbour *next = &sink->graph.neighbours[arc];
        if (next->capacity == 0 || sink->vertices[next->vertex].depth != 0)
            continue;
        if (sink->vertices[next->vertex].deficit > 0)
            pull_deficit(sink, arc);
        if (next->capacity < phase->narrowest)
            continue;
        __builtin_prefetch(&sink->graph.neighbours[sink->graph.first[next->vertex]]);
        sink->branch_room[sink->reached_count] = next->capacity;
        reach(sink, next->vertex, 2, (struct sink_step){arc, sink->reached_count});
    }
    sink->arcs_searched += end - begin;
}

// Reaches the new neighbours of reached[index], until its branch has seen all that it can carry.
// Returns the deficit seen.
static capacity_t expand(struct growing_sink *sink, vertex_t index, capacity_t narrowest) {
    const vertex_t vertex = sink->reached[index];
    const uint32_t branch = sink->steps[index].branch, depth = sink->vertices[vertex].depth + 1;
    const capacity_t room = sink->branch_room[branch];
    const uint32_t begin = sink->graph.first[vertex], end = sink->graph.first[vertex + 1];
    capacity_t seen = 0;
    uint32_t arc = begin;
    for (; arc < end && seen < room; arc++) {
        const struct neighbour next = sink->graph.neighbours[arc];
        if (next.capacity < narrowest || sink->vertices[next.vertex].depth != 0)
            continue;
        reach(sink, next.vertex, depth, (struct sink_step){arc, branch});
        seen += MIN(next.capacity, sink->vertices[next.vertex].deficit);
    }
    sink->arcs_searched += arc - begin;
    seen = MIN(seen, room);
    sink->branch_room[branch] = room - seen;
    return seen;
}

// Passes the vertex's deficit to any neighbours that are one step nearer to the source.
static void spread_deficit(struct growing_sink *sink, vertex_t vertex) {
    const struct sink_vertex *holder = &sink->vertices[vertex];
    const uint32_t end = sink->graph.first[vertex + 1];
    for (uint32_t arc = sink->graph.first[vertex]; arc < end && holder->deficit > 0; arc++)
        if (sink->vertices[sink->graph.neighbours[arc].vertex].depth == holder->depth - 1)
            pull_deficit(sink, sink->reverse[arc]);
}

// Also clears the depths. Only the lists of the first `expanded` vertices have been paid for.
static void sweep_back(struct growing_sink *sink, vertex_t expanded) {
    for (vertex_t index = sink->reached_count - 1; index > 0; index--) {
        struct sink_vertex *holder = &sink->vertices[sink->reached[index]];
        if (holder->deficit > 0) {
            pull_deficit(sink, sink->steps[index].arc);
            if (holder->deficit > 0 && holder->depth > 2 && index < expanded)
                spread_deficit(sink, sink->reached[index]);
        }
        holder->depth = 0;
    }
    sink->vertices[sink->reached[0]].depth = 0;
}

// Returns whether the source got any deficit.
static bool run_phase(struct growing_sink *sink, const struct phase *phase) {
    const struct sink_vertex *source = &sink->vertices[phase->source];
    const capacity_t before = source->deficit;
    const uint64_t start = sink->arcs_searched;
    start_branches(sink, phase);
    capacity_t unseen = phase->demand - source->deficit;
    uint64_t most_arcs = phase->most_arcs;
    vertex_t expanded = 1;
    for (; expanded < sink->reached_count; expanded++) {
        const uint64_t arcs = sink->arcs_searched - start;
        if (arcs >= phase->least_arcs && (unseen <= 0 || arcs > most_arcs))
            break;
        if (sink->branch_room[sink->steps[expanded].branch] == 0)
            continue;
        const vertex_t coming =
            sink->reached[MIN(expanded + PREFETCH_VERTICES, sink->reached_count - 1)];
        __builtin_prefetch(&sink->graph.neighbours[sink->graph.first[coming]]);
        __builtin_prefetch(&sink->reverse[sink->graph.first[coming]]);
        const capacity_t seen = expand(sink, expanded, phase->narrowest);
        unseen -= seen;
        if (seen > 0)
            most_arcs = 2 * (sink->arcs_searched - start) + PATIENCE_ARCS;
    }
    sweep_back(sink, expanded);
    return source->deficit > before;
}

bool sink_gather(struct growing_sink *sink, vertex_t source, capacity_t demand) {
    if (neighbours_suffice(sink, source, demand))
        return true;
    const uint64_t start = sink->arcs_searched;
    uint64_t wide_from = FIRST_WIDE_PHASE_ARCS;
    while (sink->vertices[source].deficit < demand) {
        const uint64_t arcs = sink->arcs_searched - start;
        const capacity_t wide = (demand - sink->vertices[source].deficit) / WIDE_ARC_DIVISOR;
        if (wide > 1 && arcs > wide_from) {
            if (!run_phase(sink, &(struct phase){source, demand, wide, 0, arcs}))
                wide_from = 2 * arcs;
        } else if (!run_phase(sink, &(struct phase){source, demand, 1, arcs / LEAST_PHASE_DIVISOR,
                                                    UINT64_MAX})) {
            return false;
        }
    }
    return true;
}
