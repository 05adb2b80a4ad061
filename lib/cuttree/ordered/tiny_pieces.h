// Pieces so small that their flows are best done in a matrix, without allocating anything.
#ifndef EDGEKIT_CUTTREE_ORDERED_TINY_PIECES_H
#define EDGEKIT_CUTTREE_ORDERED_TINY_PIECES_H

#include "cuttree/piece.h"

enum {
    // At most 64. Every flow copies the matrix: on grids of spread weights, 24 was a tenth slower
    // and 64 a half.
    TINY_VERTICES = 40
};

#define solve_tiny_piece WIDTH_NAME(solve_tiny_piece)

// Fills in its tree edges and closes its links, with one flow for each terminal but the first.
void solve_tiny_piece(const struct piece *piece, struct cut_tree *result);

#endif
