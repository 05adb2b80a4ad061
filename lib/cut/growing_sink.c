// Flow that went into the sink comes back as credit beside the source when the source is absorbed.
// The next source is taken there, so a long path is searched once and then serves again and again,
// and on most graphs all the flows together cost a few passes over the edges.
//
// One phase searches breadth first until it has seen enough credit, then sweeps the credit back
// along shortest paths. What sticks on the way stays, nearer than it was. Distances from the source
// never fall, so there are O(nm) phases at worst, as for shortest augmenting paths.
#include "cut/growing_sink.h"

#include "graph/capacity.h"

enum status sink_open(struct growing_sink *sink, const struct adjacency *graph,
                      const uint32_t *twin) {
    *sink = (struct growing_sink){.graph = *graph, .twin = twin};
    struct pool *pool = &sink->pool;
    const vertex_t count = graph->vertex_count;
    sink->vertices = pool_zeroed(pool, count, sizeof *sink->vertices);
    sink->reached = pool_array(pool, count, sizeof *sink->reached);
    sink->steps = pool_array(pool, count, sizeof *sink->steps);
    sink->branch_room = pool_array(pool, count, sizeof *sink->branch_room);
    sink->rank = pool_zeroed(pool, count, sizeof *sink->rank);
    sink->candidates = buckets_new(pool, graph->first[count] / 2);
    return pool->failed ? STATUS_NO_MEMORY : STATUS_OK;
}

void sink_set_demand(struct growing_sink *sink, capacity_t demand) {
    sink->demand = demand;
    sink->rank_shift = 0;
    while (demand >> sink->rank_shift >= BUCKET_RANKS - 2)
        sink->rank_shift++;
}

// Rank 0 is for vertices that are not queued.
static unsigned rank_of(const struct growing_sink *sink, capacity_t credit) {
    return credit >= sink->demand ? BUCKET_RANKS - 1 : 1 + (unsigned)(credit >> sink->rank_shift);
}

static void enqueue(struct growing_sink *sink, vertex_t vertex, unsigned rank) {
    sink->rank[vertex] = (uint8_t)rank;
    buckets_push(&sink->candidates, vertex, rank);
}

void sink_absorb(struct growing_sink *sink, vertex_t vertex) {
    const struct neighbour *neighbours = sink->graph.neighbours;
    struct sink_vertex *vertices = sink->vertices;
    sink_seal(sink, vertex);
    capacity_t total = sink->total_credit;
    const uint32_t end = sink->graph.first[vertex + 1];
    for (uint32_t arc = sink->graph.first[vertex]; arc < end; arc++) {
        const vertex_t other = neighbours[arc].vertex;
        if (vertices[other].depth == SEALED)
            continue;
        const capacity_t gain = neighbours[sink->twin[arc]].capacity;
        total += gain;
        const unsigned rank = rank_of(sink, vertices[other].credit += gain);
        if (rank > sink->rank[other])
            enqueue(sink, other, rank);
    }
    sink->total_credit = total;
    sink->absorbed++;
}

vertex_t sink_next_source(struct growing_sink *sink) {
    while (sink->candidates.occupied) {
        const unsigned queued_rank = buckets_top_rank(&sink->candidates);
        const vertex_t vertex = buckets_pop(&sink->candidates);
        if (sink->rank[vertex] != queued_rank)
            continue;
        const unsigned rank = rank_of(sink, sink->vertices[vertex].credit);
        if (rank >= queued_rank)
            return vertex;
        enqueue(sink, vertex, rank);
    }
    return NO_VERTEX;
}

// Moves as much credit as it can from the head of an arc to its tail.
static void pull_credit(struct growing_sink *sink, uint32_t arc) {
    struct neighbour *forth = &sink->graph.neighbours[arc];
    struct neighbour *back = &sink->graph.neighbours[sink->twin[arc]];
    const capacity_t amount = MIN(forth->capacity, sink->vertices[forth->vertex].credit);
    forth->capacity -= amount;
    back->capacity += amount;
    sink->vertices[forth->vertex].credit -= amount;
    sink->vertices[back->vertex].credit += amount;
}

// Flow over one arc need not be sent: absorbing the source would only hand it back.
static bool neighbours_suffice(const struct growing_sink *sink, vertex_t source,
                               capacity_t demand) {
    const struct neighbour *arc = sink->graph.neighbours + sink->graph.first[source];
    const struct neighbour *end = sink->graph.neighbours + sink->graph.first[source + 1];
    capacity_t credit = sink->vertices[source].credit;
    for (; arc < end && credit < demand; arc++)
        credit += MIN(arc->capacity, sink->vertices[arc->vertex].credit);
    return credit >= demand;
}

static void reach(struct growing_sink *sink, vertex_t vertex, uint32_t depth,
                  struct sink_step step) {
    sink->vertices[vertex].depth = depth;
    sink->steps[sink->reached_count] = step;
    sink->reached[sink->reached_count++] = vertex;
}

// Starts a branch at each of the source's arcs, and returns the credit at their heads.
static capacity_t start_branches(struct growing_sink *sink, vertex_t source) {
    capacity_t seen = 0;
    sink->reached_count = 0;
    reach(sink, source, 1, (struct sink_step){0});
    for (uint32_t arc = sink->graph.first[source]; arc < sink->graph.first[source + 1]; arc++) {
        const struct neighbour next = sink->graph.neighbours[arc];
        if (next.capacity == 0 || sink->vertices[next.vertex].depth != 0)
            continue;
        const capacity_t amount = MIN(next.capacity, sink->vertices[next.vertex].credit);
        seen += amount;
        sink->branch_room[sink->reached_count] = next.capacity - amount;
        reach(sink, next.vertex, 2, (struct sink_step){arc, sink->reached_count});
    }
    return seen;
}

// Reaches the new neighbours of reached[index], until its branch has seen all that it can carry.
// Returns the credit seen.
static capacity_t expand(struct growing_sink *sink, vertex_t index) {
    const vertex_t vertex = sink->reached[index];
    const uint32_t branch = sink->steps[index].branch, depth = sink->vertices[vertex].depth + 1;
    const capacity_t room = sink->branch_room[branch];
    const uint32_t begin = sink->graph.first[vertex], end = sink->graph.first[vertex + 1];
    capacity_t seen = 0;
    uint32_t arc = begin;
    for (; arc < end && seen < room; arc++) {
        const struct neighbour next = sink->graph.neighbours[arc];
        if (next.capacity == 0 || sink->vertices[next.vertex].depth != 0)
            continue;
        reach(sink, next.vertex, depth, (struct sink_step){arc, branch});
        seen += MIN(next.capacity, sink->vertices[next.vertex].credit);
    }
    sink->arcs_searched += arc - begin;
    seen = MIN(seen, room);
    sink->branch_room[branch] = room - seen;
    return seen;
}

// Passes the vertex's credit to any neighbours that are one step nearer to the source.
static void spread_credit(struct growing_sink *sink, vertex_t vertex) {
    const struct sink_vertex *holder = &sink->vertices[vertex];
    const uint32_t end = sink->graph.first[vertex + 1];
    for (uint32_t arc = sink->graph.first[vertex]; arc < end && holder->credit > 0; arc++)
        if (sink->vertices[sink->graph.neighbours[arc].vertex].depth == holder->depth - 1)
            pull_credit(sink, sink->twin[arc]);
}

// Also clears the depths. Only the lists of the first `expanded` vertices have been paid for.
static void sweep_back(struct growing_sink *sink, vertex_t expanded) {
    for (vertex_t index = sink->reached_count - 1; index > 0; index--) {
        struct sink_vertex *holder = &sink->vertices[sink->reached[index]];
        if (holder->credit > 0) {
            pull_credit(sink, sink->steps[index].arc);
            if (holder->credit > 0 && holder->depth > 2 && index < expanded)
                spread_credit(sink, sink->reached[index]);
        }
        holder->depth = 0;
    }
    sink->vertices[sink->reached[0]].depth = 0;
}

// False if the search saw no credit at all.
static bool run_phase(struct growing_sink *sink, vertex_t source, capacity_t wanted) {
    capacity_t seen = start_branches(sink, source);
    vertex_t expanded = 1;
    for (; expanded < sink->reached_count && seen < wanted; expanded++)
        if (sink->branch_room[sink->steps[expanded].branch] > 0)
            seen += expand(sink, expanded);
    sweep_back(sink, expanded);
    return seen > 0;
}

bool sink_gather(struct growing_sink *sink, vertex_t source, capacity_t demand) {
    if (neighbours_suffice(sink, source, demand))
        return true;
    while (sink->vertices[source].credit < demand)
        if (!run_phase(sink, source, demand - sink->vertices[source].credit))
            return false;
    return true;
}
