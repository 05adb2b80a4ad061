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

// Plucks leaves. A vertex holds the XOR of its neighbours and of its edges, so a leaf holds its
// own.
static void root_trees(const struct forest *forest, struct uplink *links) {
    for (uint32_t edge = 0; edge < forest_size(forest); edge++) {
        const struct vertex_pair ends = forest_ends(forest, edge);
        for (int end = 0; end < 2; end++) {
            struct uplink *link = &links[end ? ends.to : ends.from];
            link->parent ^= end ? ends.from : ends.to;
            link->edge ^= edge;
            link->degree++;
        }
    }
    for (vertex_t start = 0; start < forest->vertex_count; start++)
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
    root_trees(forest, links);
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
