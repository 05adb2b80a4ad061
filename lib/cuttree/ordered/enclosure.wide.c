// The set grows in maximum-adjacency order, which fills a cluster before it leaves it.
#include "cuttree/ordered/enclosure.h"

#include "graph/capacity.h"

enum {
    PERSISTENCE = 3 // how far the set may grow beyond its last improvement, as a factor
};

struct enclosure enclosure_new(struct pool *pool, vertex_t vertex_count) {
    struct enclosure enclosure = {.frontier = heap_new(pool, vertex_count)};
    enclosure.members = pool_array(pool, vertex_count, sizeof *enclosure.members);
    enclosure.inside = pool_zeroed(pool, vertex_count, sizeof *enclosure.inside);
    return enclosure;
}

static void take_in(struct enclosure *enclosure, const struct local_flow *flow, vertex_t vertex) {
    const struct arc_span span = flow->graph->spans[vertex];
    for (uint32_t at = span.first; at < span.end; at++) {
        const struct local_arc arc = flow->graph->arcs[at];
        if (arc.twin != at && !enclosure->inside[arc.head] && !local_flow_is_sink(flow, arc.head))
            heap_add(&enclosure->frontier, arc.head,
                     (flow->residuals[at] + flow->residuals[arc.twin]) / 2);
    }
}

bool enclose(struct enclosure *enclosure, struct local_flow *flow, vertex_t start, uint64_t reach,
             capacity_t *bounds) {
    const capacity_t old_bound = bounds[start];
    capacity_t border = 0, lightest = old_bound;
    vertex_t count = 0;
    uint64_t seen = 0, limit = reach;
    heap_raise(&enclosure->frontier, start, 0);
    while (enclosure->frontier.count > 0) {
        const struct heap_entry next = heap_pop(&enclosure->frontier);
        const uint32_t arc_count = local_arc_count(flow->graph, next.vertex);
        border += flow->graph->degrees[next.vertex] - 2 * next.key;
        enclosure->members[count++] = (struct heap_entry){border, next.vertex};
        enclosure->inside[next.vertex] = true;
        if (border < lightest) {
            lightest = border;
            limit = MIN(reach, PERSISTENCE * (seen + arc_count));
        }
        if (seen + arc_count > limit)
            break;
        seen += arc_count;
        take_in(enclosure, flow, next.vertex);
    }
    heap_clear(&enclosure->frontier);
    flow->work += seen;
    for (lightest = CAPACITY_MAX; count > 0;) {
        const struct heap_entry member = enclosure->members[--count];
        lightest = MIN(lightest, member.key);
        bounds[member.vertex] = MIN(bounds[member.vertex], lightest);
        enclosure->inside[member.vertex] = false;
    }
    return bounds[start] < old_bound;
}
