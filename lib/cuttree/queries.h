// What a cut tree says about pairs and clusters of vertices.
#ifndef EDGEKIT_CUTTREE_QUERIES_H
#define EDGEKIT_CUTTREE_QUERIES_H

#include "base/memory.h"
#include "cuttree/cut_tree.h"
#include "graph/capacities/infinite.h"

// The vertices in a row, such that the minimum cut between two is the lightest gap between them.
struct cut_index {
    struct row_place *places; // by vertex
    uint32_t *gaps;           // after each position: an index into `weights`
    amount_t *weights;        // descending, without repeats
    uint32_t *blocks;         // for each k, the greatest gap in the 2^k blocks from each one on
    size_t block_count;
    struct pool pool;
};

// Leaves nothing to free when it fails.
enum status cut_index_build(const struct cut_tree *tree, struct cut_index *index);
void cut_index_free(struct cut_index *index);

// The minimum cut between two different vertices, in constant time.
amount_t cut_index_between(const struct cut_index *index, vertex_t one, vertex_t other);

// Gives two vertices the same number if their cut, in that unit, is at least `least`.
void cut_tree_clusters(const struct cut_tree *tree, struct unit unit, struct decimal least,
                       vertex_t *cluster);

#endif
