// The tree is rooted at vertex 0's node, and the vertices are put in preorder, with a cycle's
// children in their order around it. Then the far side of every cut is a stretch. O(n).
#include "cut/cactus/cactus.h"

#include "base/memory.h"
#include "base/union_find.h"
#include "graph/digraph.h"

uint32_t cactus_add_node(struct cactus *cactus, bool is_cycle) {
    const size_t node = cactus->node_count;
    if (!memory_reserve(&cactus->sets, &cactus->sets_capacity, node + 1, sizeof *cactus->sets) ||
        !memory_reserve(&cactus->is_cycle, &cactus->is_cycle_capacity, node + 1, sizeof(bool)))
        cactus->status = STATUS_NO_MEMORY;
    if (cactus->status != STATUS_OK)
        return 0;
    cactus->is_cycle[node] = is_cycle;
    cactus->node_count++;
    return cactus->sets[node] = (uint32_t)node;
}

void cactus_link(struct cactus *cactus, uint32_t a, uint32_t b) {
    if (cactus->link_count + 2 > MAX_EDGES)
        cactus->status = STATUS_TOO_LARGE;
    else if (!memory_reserve(&cactus->links, &cactus->link_capacity, cactus->link_count + 2,
                             sizeof *cactus->links))
        cactus->status = STATUS_NO_MEMORY;
    if (cactus->status != STATUS_OK)
        return;
    cactus->links[cactus->link_count++] = (struct vertex_pair){a, b};
    cactus->links[cactus->link_count++] = (struct vertex_pair){b, a};
}

void cactus_merge(struct cactus *cactus, uint32_t a, uint32_t b) {
    if (cactus->status == STATUS_OK)
        sets_join(cactus->sets, a, b);
}

void cactus_free(struct cactus *cactus) {
    memory_free(cactus->sets);
    memory_free(cactus->is_cycle);
    memory_free(cactus->links);
    *cactus = (struct cactus){0};
}

struct placed_node {
    uint32_t parent;
    vertex_t own, below; // how many vertices are in the node, and in its whole subtree
    vertex_t begin;
};

struct cactus_layout {
    struct digraph tree;
    const bool *is_cycle;
    struct placed_node *nodes;
    uint32_t *top_down;
    uint32_t end_count;
    struct all_cuts *cuts;
};

// Renumbers the nodes, with one number for each set of merged ones.
static enum status build_tree(struct cactus *cactus, struct digraph *tree) {
    const uint32_t count = sets_number(cactus->sets, cactus->node_count);
    for (size_t node = 0; node < cactus->node_count; node++)
        cactus->is_cycle[cactus->sets[node]] = cactus->is_cycle[node];
    for (struct vertex_pair *link = cactus->links; link < cactus->links + cactus->link_count;
         link++)
        *link = (struct vertex_pair){cactus->sets[link->from], cactus->sets[link->to]};
    return digraph_build(count, cactus->links, cactus->link_count, tree);
}

// Lists each node's children together, starting after its parent among its links.
static void root_tree(struct cactus_layout *layout, uint32_t root) {
    const struct digraph *tree = &layout->tree;
    uint32_t listed = 0;
    layout->top_down[listed++] = root;
    layout->nodes[root].parent = root;
    for (uint32_t at = 0; at < listed; at++) {
        const uint32_t node = layout->top_down[at], degree = digraph_degree(tree, node);
        const uint32_t *links = tree->heads + tree->first[node];
        uint32_t up = 0;
        while (up < degree && links[up] != layout->nodes[node].parent)
            up++;
        for (uint32_t step = node != root; step < degree; step++) {
            const uint32_t child = links[(up + step) % degree];
            layout->nodes[child].parent = node;
            layout->top_down[listed++] = child;
        }
    }
    while (--listed > 0) {
        struct placed_node *node = &layout->nodes[layout->top_down[listed]];
        node->below += node->own;
        layout->nodes[node->parent].below += node->below;
    }
}

static void add_row(struct cactus_layout *layout, vertex_t begin, uint32_t first_end,
                    uint32_t end_count) {
    if (end_count > 0)
        layout->cuts->rows[layout->cuts->row_count++] =
            (struct cut_row){begin, first_end, end_count};
}

static void place_children(struct cactus_layout *layout, uint32_t parent, const uint32_t *children,
                           uint32_t count) {
    vertex_t begin = layout->nodes[parent].begin + layout->nodes[parent].own;
    for (uint32_t i = 0; i < count; i++) {
        struct placed_node *child = &layout->nodes[children[i]];
        const uint32_t end = layout->end_count++;
        child->begin = begin;
        layout->cuts->ends[end] = begin += child->below;
        // The two links of an empty node that has no more stand for one cut.
        if (child->own > 0 || digraph_degree(&layout->tree, children[i]) > 2)
            add_row(layout, child->begin, end, 1);
        // Runs of two children or more, but not all, which is the cut above the cycle.
        if (layout->is_cycle[parent])
            add_row(layout, child->begin, end + 1, count - i - 1 - (i == 0));
    }
}

static void lay_out_tree(struct cactus_layout *layout, const uint32_t *number,
                         const uint32_t *node_of) {
    const vertex_t vertex_count = layout->cuts->vertex_count;
    for (vertex_t v = 0; v < vertex_count; v++)
        layout->nodes[number[node_of[v]]].own++;
    root_tree(layout, number[node_of[0]]);
    for (uint32_t at = 0, first_child = 1; at < layout->tree.vertex_count; at++) {
        const uint32_t node = layout->top_down[at];
        const uint32_t children = digraph_degree(&layout->tree, node) - (at > 0);
        place_children(layout, node, layout->top_down + first_child, children);
        first_child += children;
    }
    for (vertex_t v = 0; v < vertex_count; v++)
        layout->cuts->order[layout->nodes[number[node_of[v]]].begin++] = v;
}

enum status cactus_lay_out(struct cactus *cactus, const uint32_t *node_of, struct all_cuts *cuts) {
    struct cactus_layout layout = {.is_cycle = cactus->is_cycle, .cuts = cuts};
    TRY(cactus->status);
    TRY(build_tree(cactus, &layout.tree));
    const size_t count = layout.tree.vertex_count;
    struct pool pool = {0};
    layout.nodes = pool_zeroed(&pool, count, sizeof *layout.nodes);
    layout.top_down = pool_array(&pool, count, sizeof *layout.top_down);
    cuts->ends = memory_array(count, sizeof *cuts->ends);
    cuts->rows = memory_array(2 * count, sizeof *cuts->rows);
    const bool allocated = !pool.failed && cuts->ends && cuts->rows;
    if (allocated)
        lay_out_tree(&layout, cactus->sets, node_of);
    pool_release(&pool);
    digraph_free(&layout.tree);
    return allocated ? STATUS_OK : STATUS_NO_MEMORY;
}
