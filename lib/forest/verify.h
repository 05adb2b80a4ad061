// Holds edges against a forest that someone else found.
#ifndef EDGEKIT_FOREST_VERIFY_H
#define EDGEKIT_FOREST_VERIFY_H

#include "graph/edges.h"

// Zero `light_edges` at the start, and free it at the end.
struct forest_check {
    const struct edge_list *forest; // has no cycle
    vertex_t vertex_count;
    bool heaviest;
    struct edge_list light_edges;
};

// Appends to `light_edges` each edge that joins two of the forest's trees, or is strictly better
// than the worst edge on the path between its ends. O(n + m).
enum status forest_check_edges(struct forest_check *check, const struct edge_list *edges);

// From so many edges up, the O(n) of a call no longer counts.
size_t forest_check_batch(const struct forest_check *check);

#endif
