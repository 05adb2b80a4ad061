// In preorder a subtree is one run of vertices, and the rest of the tree is two.
// An edge is named here by its lower end.
#include "cuttree/cut_sides.h"

struct subtree_span {
    vertex_t first, count; // in the preorder
    vertex_t lightest;     // of the edges from its top up to that vertex's jump
};

// Either may be NO_VERTEX. Ties go to the first.
static vertex_t lighter(const struct side_index *index, vertex_t one, vertex_t other) {
    if (one == NO_VERTEX || other == NO_VERTEX)
        return MIN(one, other);
    const amount_t *weights = index->tree->weights;
    const struct path_node *nodes = index->paths.nodes;
    return weights[nodes[other].edge] < weights[nodes[one].edge] ? other : one;
}

static void measure_subtrees(struct side_index *index) {
    const struct path_node *nodes = index->paths.nodes;
    const vertex_t *downwards = index->paths.downwards, count = index->tree->vertex_count;
    struct subtree_span *subtrees = index->subtrees;
    for (vertex_t v = 0; v < count; v++)
        subtrees[v] = (struct subtree_span){.count = 1, .lightest = v == 0 ? NO_VERTEX : v};
    for (vertex_t i = count - 1; i > 0; i--) {
        struct subtree_span *own = &subtrees[downwards[i]];
        struct subtree_span *parent = &subtrees[nodes[downwards[i]].parent];
        own->first = parent->count; // from its parent's, for now
        parent->count += own->count;
    }
    index->preorder[0] = 0;
    for (vertex_t i = 1; i < count; i++) {
        const vertex_t v = downwards[i], parent = nodes[v].parent;
        subtrees[v].first += subtrees[parent].first;
        index->preorder[subtrees[v].first] = v;
        if (nodes[v].jump != parent)
            subtrees[v].lightest = lighter(index, lighter(index, v, subtrees[parent].lightest),
                                           subtrees[nodes[parent].jump].lightest);
    }
}

enum status side_index_build(const struct cut_tree *tree, struct side_index *index) {
    *index = (struct side_index){.tree = tree};
    if (tree->vertex_count == 0)
        return STATUS_OK;
    index->subtrees = pool_array(&index->pool, tree->vertex_count, sizeof *index->subtrees);
    index->preorder = pool_array(&index->pool, tree->vertex_count, sizeof *index->preorder);
    TRY(tree_paths_build(tree, &index->pool, &index->paths));
    measure_subtrees(index);
    return STATUS_OK;
}

// The lightest edge from the vertex up to that depth, or NO_VERTEX if it is there already.
static vertex_t lightest_above(const struct side_index *index, vertex_t vertex, vertex_t depth) {
    const struct path_node *nodes = index->paths.nodes;
    vertex_t lightest = NO_VERTEX;
    while (nodes[vertex].depth > depth) {
        const bool jumps = nodes[nodes[vertex].jump].depth >= depth;
        lightest = lighter(index, lightest, jumps ? index->subtrees[vertex].lightest : vertex);
        vertex = jumps ? nodes[vertex].jump : nodes[vertex].parent;
    }
    return lightest;
}

amount_t side_index_between(const struct side_index *index, vertex_t inside, vertex_t outside,
                            struct stretch side[2]) {
    const struct path_node *nodes = index->paths.nodes;
    const vertex_t depth = nodes[tree_common_ancestor(nodes, inside, outside)].depth;
    const vertex_t near = lightest_above(index, inside, depth);
    const vertex_t cut = lighter(index, near, lightest_above(index, outside, depth));
    const vertex_t begin = index->subtrees[cut].first, end = begin + index->subtrees[cut].count;
    side[0] = cut == near ? (struct stretch){begin, end} : (struct stretch){0, begin};
    side[1] = (struct stretch){end, cut == near ? end : index->tree->vertex_count};
    return index->tree->weights[nodes[cut].edge];
}
