// Pieces so small that trying every cut is cheaper than setting up a flow.
#ifndef EDGEKIT_CUTTREE_ORDERED_TINY_PIECES_H
#define EDGEKIT_CUTTREE_ORDERED_TINY_PIECES_H

#include "cuttree/piece.h"

enum {
    TINY_VERTICES = 8
};

static inline bool piece_is_tiny(const struct piece *piece) {
    return piece->vertex_count <= TINY_VERTICES || piece->terminal_count == 1;
}

#define finish_tiny_piece WIDTH_NAME(finish_tiny_piece)

// Fills in its tree edges, closes its links and frees it. Returns how many edges that were.
vertex_t finish_tiny_piece(struct piece *piece, struct cut_tree *tree);

#endif
