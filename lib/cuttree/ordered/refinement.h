// Splits a piece along all the cuts of a partial cut tree at once.
#ifndef EDGEKIT_CUTTREE_ORDERED_REFINEMENT_H
#define EDGEKIT_CUTTREE_ORDERED_REFINEMENT_H

#include "cuttree/piece.h"

// A tree of minimum cuts whose nodes are sets of a piece's vertices, each with a terminal or more.
struct partial_tree {
    struct cut_tree cuts;
    vertex_t *node_of; // by vertex of the piece
};

#define refine_piece WIDTH_NAME(refine_piece)

// Enters the partial tree's edges in `tree`, and pushes a piece onto `parts` for each node with
// several terminals. The parts may have parallel edges, and the piece's own edges are used up.
enum status refine_piece(struct piece *piece, const struct partial_tree *partial,
                         struct cut_tree *tree, struct piece **parts);

#endif
