// A phase searches breadth first until it has seen enough deficit, and then sweeps that back along
// the search's paths; what sticks on the way stays, nearer than it was. It costs only what it
// touches. Each arc out of the sources starts a branch of the search, which stops growing once it
// has seen all the deficit that this arc can carry.
#include "cut/sink/phase.h"

#include "cut/sink/detours.h"

enum {
    // A branch that has stopped hides the vertices behind it from the others. So a search ends once
    // it has found nothing for as long as it took to find something, and this many arcs more.
    PATIENCE_ARCS = 64,
    // A vertex with more arcs than the search has cost, and this many more, is a hub. It waits
    // until the search has caught up. Set on wheels, where each flow passes a hub but few need it.
    HUB_ARCS = 256,
    // A branch fetches this fraction more than its arc can carry, which then lies ready for the
    // next flow. That made counting the cuts of an uneven torus search 16 times fewer arcs.
    SURPLUS_DIVISOR = 8,
    // In places of the queue, and in arcs. Set on random regular graphs.
    NEAR_PREFETCH = 4,
    FAR_PREFETCH = 16,
    PREFETCH_ARCS = 8,
};

static uint32_t arcs_at(const struct growing_sink *sink, vertex_t vertex) {
    return sink->graph.first[vertex + 1] - sink->graph.first[vertex];
}

static void reach(struct growing_sink *sink, vertex_t vertex, uint32_t label,
                  struct search_step step) {
    struct sink_search *search = &sink->search;
    __builtin_prefetch(&sink->graph.first[vertex]);
    sink->vertices[vertex].label = label;
    search->steps[search->reached_count] = step;
    search->reached[search->reached_count++] = vertex;
}

// Starts a branch at each of the source's arcs that the deficit at its head does not fill.
static void start_branches(struct growing_sink *sink, struct flow_phase *phase, vertex_t source) {
    struct sink_search *search = &sink->search;
    const uint32_t begin = sink->graph.first[source], end = sink->graph.first[source + 1];
    for (uint32_t arc = begin; arc < end; arc++) {
        const struct neighbour *next = &sink->graph.neighbours[arc];
        const struct sink_vertex *head = &sink->vertices[next->vertex];
        if (next->capacity == 0 || head->label == SEALED || head->label == 1)
            continue;
        if (head->deficit > 0)
            pull_deficit(sink, arc);
        if (head->label != 0)
            continue;
        if (next->capacity < phase->width) {
            phase->widest_passed_over = MAX(phase->widest_passed_over, next->capacity);
            continue;
        }
        __builtin_prefetch(&sink->graph.neighbours[sink->graph.first[next->vertex]]);
        search->branch_residual[search->reached_count] =
            next->capacity + next->capacity / SURPLUS_DIVISOR;
        reach(sink, next->vertex, 2, (struct search_step){arc, search->reached_count});
    }
    sink->arcs_searched += end - begin;
}

// Follows some arcs of the vertex at a place, until its branch has seen all that it can
// carry. Returns the deficit seen.
static ALWAYS_INLINE capacity_t expand(struct growing_sink *sink, struct flow_phase *phase,
                                       vertex_t place, uint32_t begin, uint32_t end) {
    struct sink_search *search = &sink->search;
    const vertex_t vertex = search->reached[place];
    const uint32_t branch = search->steps[place].branch, label = sink->vertices[vertex].label + 1;
    const capacity_t residual = search->branch_residual[branch], width = phase->width;
    capacity_t seen = 0, passed_over = phase->widest_passed_over;
    uint32_t arc = begin;
    for (; arc < end && seen < residual; arc++) {
        const struct neighbour next = sink->graph.neighbours[arc];
        if (next.capacity < width) {
            passed_over = MAX(passed_over, next.capacity);
        } else if (sink->vertices[next.vertex].label == 0) {
            reach(sink, next.vertex, label, (struct search_step){arc, branch});
            seen += MIN(next.capacity, sink->vertices[next.vertex].deficit);
        }
    }
    phase->widest_passed_over = passed_over;
    sink->arcs_searched += arc - begin;
    seen = MIN(seen, residual);
    search->branch_residual[branch] = residual - seen;
    return seen;
}

// A long queue lets the loads of lists, and of the vertices in them, start well ahead. Inlined by
// force, since gcc drops a call that only prefetches.
static ALWAYS_INLINE void prefetch_coming_lists(const struct growing_sink *sink, vertex_t place) {
    const struct sink_search *search = &sink->search;
    const uint32_t *first = sink->graph.first;
    const struct neighbour *neighbours = sink->graph.neighbours;
    const vertex_t near = search->reached[MIN(place + NEAR_PREFETCH, search->reached_count - 1)];
    __builtin_prefetch(&neighbours[first[near]]);
    if (place + FAR_PREFETCH >= search->reached_count)
        return;
    const vertex_t far = search->reached[place + FAR_PREFETCH];
    __builtin_prefetch(&neighbours[first[far]]);
    __builtin_prefetch(&neighbours[first[far + 1] - 1]);
    const uint32_t end = MIN(first[near + 1], first[near] + PREFETCH_ARCS);
    for (uint32_t arc = first[near]; arc < end; arc++)
        __builtin_prefetch(&sink->vertices[neighbours[arc].vertex]);
}

static capacity_t deficit_at_sources(const struct growing_sink *sink) {
    capacity_t sum = 0;
    for (vertex_t place = 0; place < sink->search.source_count; place++)
        sum += sink->vertices[sink->search.reached[place]].deficit;
    return sum;
}

// Returns the first place that it has not come to.
static vertex_t search_for_deficit(struct growing_sink *sink, struct flow_phase *phase,
                                   uint64_t start) {
    struct sink_search *search = &sink->search;
    capacity_t unseen = phase->demand - deficit_at_sources(sink);
    uint64_t most_arcs = phase->most_arcs;
    vertex_t next = search->source_count, *hub = search->waiting, *hubs_end = hub;
    while (next < search->reached_count || hub < hubs_end) {
        const uint64_t arcs = sink->arcs_searched - start;
        if (arcs >= phase->least_arcs && (unseen <= 0 || arcs > most_arcs))
            return next;
        const bool takes_hub = hub < hubs_end && (next == search->reached_count ||
                                                  arcs_at(sink, search->reached[*hub]) <= arcs);
        const vertex_t place = takes_hub ? *hub++ : next++;
        if (search->branch_residual[search->steps[place].branch] == 0)
            continue;
        const vertex_t vertex = search->reached[place];
        uint32_t begin = sink->graph.first[vertex], end = sink->graph.first[vertex + 1];
        if (!takes_hub && end - begin > arcs + HUB_ARCS) {
            *hubs_end++ = place;
            begin = sink->last_opened ? sink->last_opened[vertex] : end;
            end = MIN(end, begin + 1);
        }
        prefetch_coming_lists(sink, place);
        const capacity_t seen = expand(sink, phase, place, begin, end);
        unseen -= seen;
        if (seen > 0)
            most_arcs = 2 * (sink->arcs_searched - start) + PATIENCE_ARCS;
    }
    phase->is_exhausted = true;
    return next;
}

// Passes the vertex's deficit to any neighbours that are one step nearer to the sources.
static void spread_deficit(const struct growing_sink *sink, vertex_t vertex) {
    const struct sink_vertex *holder = &sink->vertices[vertex];
    const uint32_t end = sink->graph.first[vertex + 1];
    for (uint32_t arc = sink->graph.first[vertex]; arc < end && holder->deficit > 0; arc++)
        if (sink->vertices[sink->graph.neighbours[arc].vertex].label == holder->label - 1)
            pull_deficit(sink, sink->reverse[arc]);
}

// Reads only such lists as the search, which cost `arcs`, has paid for.
static void sweep_back(const struct growing_sink *sink, vertex_t frontier, uint64_t arcs) {
    const struct sink_search *search = &sink->search;
    for (vertex_t place = search->reached_count - 1; place >= search->source_count; place--) {
        const vertex_t vertex = search->reached[place];
        const struct sink_vertex *holder = &sink->vertices[vertex];
        if (holder->deficit == 0)
            continue;
        pull_deficit(sink, search->steps[place].arc);
        if (holder->deficit > 0 && place < frontier && arcs_at(sink, vertex) <= arcs)
            spread_deficit(sink, vertex);
    }
}

void run_flow_phase(struct growing_sink *sink, struct flow_phase *phase) {
    struct sink_search *search = &sink->search;
    const uint64_t start = sink->arcs_searched;
    search->reached_count = search->source_count;
    for (vertex_t place = 0; place < search->source_count; place++)
        sink->vertices[search->reached[place]].label = 1;
    for (vertex_t place = 0; place < search->source_count; place++)
        start_branches(sink, phase, search->reached[place]);
    const vertex_t frontier = search_for_deficit(sink, phase, start);
    const uint64_t arcs = sink->arcs_searched - start;
    sweep_back(sink, frontier, arcs);
    if (phase->relabels)
        push_deficit_onward(sink, phase->demand - deficit_at_sources(sink), phase->width, arcs);
    for (vertex_t place = 0; place < search->reached_count; place++)
        sink->vertices[search->reached[place]].label = 0;
    search->gathered = deficit_at_sources(sink);
}
