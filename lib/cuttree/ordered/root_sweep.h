// Cuts every terminal of a piece off from one of them, the root.
#ifndef EDGEKIT_CUTTREE_ORDERED_ROOT_SWEEP_H
#define EDGEKIT_CUTTREE_ORDERED_ROOT_SWEEP_H

#include "cuttree/piece.h"

// A large piece is swept by two lanes, on two threads if there are two.
static inline bool piece_is_large(const struct piece *piece) {
    enum {
        LEAST_EDGES = 1 << 13
    };
    return piece->edge_count >= LEAST_EDGES;
}

#define sweep_piece WIDTH_NAME(sweep_piece)

// Pushes what is left to do onto `unfinished`, as smaller pieces. Frees the piece, even if it
// fails.
enum status sweep_piece(struct piece *piece, struct tree_job *job, struct piece **unfinished);

#endif
