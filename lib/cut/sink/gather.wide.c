// A flow is sent in phases that draw deficit towards the sources (phase.h). Shortest paths are
// often the thinnest, so the phases scale capacities: they first follow only arcs that can carry
// much of what is still lacking, and then narrower ones. A search gives up when it has cost as much
// as all those before it, so the reach doubles.
#include "cut/sink/gather.h"

#include "cut/sink/phase.h"

// Set on tori, mixtures of tours and unions of random cycles, all with uneven weights.
enum {
    // More followers make a flow easier, but are looked for anew at each source.
    MOST_SOURCES = 32,
    // The widest phase follows arcs that can carry this fraction of what is lacking. Each next one
    // follows those down to a fraction of the widest that the last one passed over.
    WIDEST_DIVISOR = 2,
    NARROWING_DIVISOR = 4,
    // How many lists of mean length a search may read without finding anything, beside its share of
    // the flow's work so far.
    FIRST_SEARCH_LISTS = 32,
    // A narrower phase's share. It is small, since thin paths block the wide ones that they cross.
    NARROW_SHARE_DIVISOR = 8,
    // The widest phase costs at least this share, so that a hard flow fetches deficit for the next.
    LEAST_SHARE_DIVISOR = 4,
    // After this many lists, a flow's phases end with push-relabel, which short flows do not repay.
    PUSH_RELABEL_LISTS = 256,
};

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

static struct flow_phase plan_phase(capacity_t demand, capacity_t width, capacity_t widest,
                                    uint64_t spent, uint64_t mean_list) {
    struct flow_phase phase = {demand, width, .relabels = spent > PUSH_RELABEL_LISTS * mean_list};
    if (width < widest) {
        phase.most_arcs = FIRST_SEARCH_LISTS * mean_list + spent / NARROW_SHARE_DIVISOR;
    } else {
        phase.least_arcs = spent / LEAST_SHARE_DIVISOR;
        phase.most_arcs = width == 1 ? UINT64_MAX : FIRST_SEARCH_LISTS * mean_list + spent;
    }
    return phase;
}

static bool gather_at_sources(struct growing_sink *sink, capacity_t demand) {
    const uint64_t start = sink->arcs_searched;
    const uint32_t mean_list =
        sink->graph.first[sink->graph.vertex_count] / sink->graph.vertex_count + 1;
    // Searches along arcs wider than `ceiling` have come to an end without finding anything.
    capacity_t ceiling = CAPACITY_MAX, width = CAPACITY_MAX;
    while (sink->search.gathered < demand) {
        const capacity_t before = sink->search.gathered;
        const capacity_t widest = MAX(1, MIN(ceiling, (demand - before) / WIDEST_DIVISOR));
        width = MIN(width, widest);
        struct flow_phase phase =
            plan_phase(demand, width, widest, sink->arcs_searched - start, mean_list);
        run_flow_phase(sink, &phase);
        const bool gained = sink->search.gathered > before;
        if (!gained && phase.is_exhausted && phase.widest_passed_over == 0)
            return false;
        const capacity_t narrower = MAX(1, phase.widest_passed_over / NARROWING_DIVISOR);
        if (!gained && phase.is_exhausted)
            ceiling = narrower;
        width = gained || width == 1 ? CAPACITY_MAX : narrower;
    }
    return true;
}

static void start_at_source(struct growing_sink *sink, vertex_t source) {
    sink->search.reached[0] = source;
    sink->search.source_count = 1;
    sink->search.gathered = sink->vertices[source].deficit;
}

bool sink_gather(struct growing_sink *sink, vertex_t source, capacity_t demand) {
    if (neighbours_suffice(sink, source, demand))
        return true;
    start_at_source(sink, source);
    return gather_at_sources(sink, demand);
}

// An arc's residual capacity is at most twice its edge's capacity, and that of its reverse is the
// rest. The reverse lies elsewhere in memory, and is not read where the arc alone is enough.
static void add_followers(struct growing_sink *sink, vertex_t leader, bool keeps_ties) {
    struct sink_search *search = &sink->search;
    const capacity_t least = sink->slack[leader] + keeps_ties;
    const uint32_t end = sink->graph.first[leader + 1];
    for (uint32_t arc = sink->graph.first[leader]; arc < end; arc++) {
        const struct neighbour next = sink->graph.neighbours[arc];
        struct sink_vertex *other = &sink->vertices[next.vertex];
        if (other->label != 0 || search->source_count == MOST_SOURCES ||
            (next.capacity < least && 2 * sink_edge_capacity(sink, arc) < least))
            continue;
        other->label = 1;
        search->gathered += other->deficit;
        search->reached[search->source_count++] = next.vertex;
    }
}

bool sink_gather_with_followers(struct growing_sink *sink, vertex_t source, capacity_t demand,
                                bool keeps_ties) {
    if (neighbours_suffice(sink, source, demand))
        return true;
    struct sink_search *search = &sink->search;
    start_at_source(sink, source);
    sink->vertices[source].label = 1;
    for (vertex_t i = 0; i < search->source_count && search->gathered < demand; i++)
        add_followers(sink, search->reached[i], keeps_ties);
    for (vertex_t i = 0; i < search->source_count; i++)
        sink->vertices[search->reached[i]].label = 0;
    return gather_at_sources(sink, demand);
}
