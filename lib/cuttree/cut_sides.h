// The minimum cuts themselves, read off a cut tree.
#ifndef EDGEKIT_CUTTREE_CUT_SIDES_H
#define EDGEKIT_CUTTREE_CUT_SIDES_H

#include "cuttree/tree_paths.h"
#include "graph/stretches.h"

struct side_index {
    const struct cut_tree *tree;
    struct tree_paths paths;
    struct subtree_span *subtrees; // by vertex
    vertex_t *preorder;
    struct pool pool;
};

// Borrows the tree. Release index->pool afterwards, even if this fails.
enum status side_index_build(const struct cut_tree *tree, struct side_index *index);

// Returns the minimum cut between two different vertices, in logarithmic time. The side of `inside`
// is two stretches of the preorder, of which one may be empty.
amount_t side_index_between(const struct side_index *index, vertex_t inside, vertex_t outside,
                            struct stretch side[2]);

#endif
