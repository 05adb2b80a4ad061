// With its trees rooted, each edge of a forest leads from one vertex to its parent. So the edge
// between two vertices is found by looking at just those two.
#include "forest/origins.h"

#include "base/memory.h"

struct uplink {
    vertex_t parent;
    uint32_t edge;
    uint32_t degree; // ends as 1 where there is a parent, and as 0 at a root
    bool marked[2];  // from the parent, and to it
};

// A vertex holds the XOR of its neighbours and of its edges, so a leaf holds its own.
static void add_edge(struct uplink *links, uint32_t edge, struct vertex_pair ends) {
    for (int end = 0; end < 2; end++) {
        struct uplink *link = &links[end ? ends.to : ends.from];
        link->parent ^= end ? ends.from : ends.to;
        link->edge ^= edge;
        link->degree++;
    }
}

// Plucks leaves, once all edges are added.
static void root_trees(struct uplink *links, vertex_t vertex_count) {
    for (vertex_t start = 0; start < vertex_count; start++)
        for (vertex_t leaf = start; leaf <= start && links[leaf].degree == 1;
             leaf = links[leaf].parent) {
            struct uplink *above = &links[links[leaf].parent];
            above->parent ^= leaf;
            above->edge ^= links[leaf].edge;
            above->degree--;
        }
}

static bool hangs_from(const struct uplink *link, vertex_t parent) {
    return link->degree == 1 && link->parent == parent;
}

enum status forest_mark_origins(const struct forest *forest, const struct edge_list *edges,
                                enum origin_rule rule, bool *marks) {
    struct uplink *links = memory_zeroed(forest->vertex_count, sizeof *links);
    if (!links)
        return STATUS_NO_MEMORY;
    for (uint32_t edge = 0; edge < forest_size(forest); edge++)
        add_edge(links, edge, forest_ends(forest, edge));
    root_trees(links, forest->vertex_count);
    for (size_t edge = 0; edge < edges->count; edge++) {
        const struct vertex_pair ends = edges->ends[edge];
        const bool upward = hangs_from(&links[ends.from], ends.to);
        marks[edge] = upward || hangs_from(&links[ends.to], ends.from);
        if (!marks[edge] || rule == ORIGIN_SUMMANDS)
            continue;
        struct uplink *link = &links[upward ? ends.from : ends.to];
        bool *marked = &link->marked[upward && rule == ORIGIN_TWINS];
        marks[edge] = !*marked && decimal_compare(edge_weight(edges, edge),
                                                  forest_weight(forest, link->edge)) == 0;
        *marked |= marks[edge];
    }
    memory_free(links);
    return STATUS_OK;
}

enum status forest_match_edges(const struct forest_check *check, const struct edge_list *edges,
                               bool by_weight, size_t *matches) {
    const struct edge_list *forest = check->forest;
    struct uplink *links = memory_zeroed(check->vertex_count, sizeof *links);
    if (!links)
        return STATUS_NO_MEMORY;
    for (uint32_t edge = 0; edge < forest->count; edge++) {
        add_edge(links, edge, forest->ends[edge]);
        matches[edge] = SIZE_MAX;
    }
    root_trees(links, check->vertex_count);
    const int worse = check->heaviest ? -1 : 1;
    for (size_t edge = 0; edge < edges->count; edge++) {
        const struct vertex_pair ends = edges->ends[edge];
        const bool upward = hangs_from(&links[ends.from], ends.to);
        if (!upward && !hangs_from(&links[ends.to], ends.from))
            continue;
        const uint32_t own = links[upward ? ends.from : ends.to].edge;
        const struct decimal weight = edge_weight(edges, edge);
        if (matches[own] == SIZE_MAX ||
            (by_weight ? decimal_compare(weight, edge_weight(forest, own)) == 0
                       : worse * decimal_compare(weight, edge_weight(edges, matches[own])) < 0))
            matches[own] = edge;
    }
    memory_free(links);
    return STATUS_OK;
}
