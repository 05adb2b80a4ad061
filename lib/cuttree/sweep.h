// Cuts every terminal of a piece off from its root.
#ifndef EDGEKIT_CUTTREE_SWEEP_H
#define EDGEKIT_CUTTREE_SWEEP_H

#include "cuttree/piece.h"

// A large piece is swept by two lanes, on two threads if there are two.
static inline bool piece_is_large(const struct piece *piece) {
    enum {
        LEAST_EDGES = 1 << 13
    };
    return piece->edge_count >= LEAST_EDGES;
}

#define sweep_piece WIDTH_NAME(sweep_piece)

// Each link's cut to the root must be its degree. Pushes the sides with several terminals onto
// `unfinished`, as pieces of which the same holds. Frees the piece, even if it fails.
enum status sweep_piece(struct piece *piece, struct tree_job *job, struct piece **unfinished);

#endif
