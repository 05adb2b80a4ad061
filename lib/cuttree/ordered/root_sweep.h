// A sweep takes a piece's terminals by falling degree, and cuts each from those before it.
#ifndef EDGEKIT_CUTTREE_ORDERED_ROOT_SWEEP_H
#define EDGEKIT_CUTTREE_ORDERED_ROOT_SWEEP_H

#include "cuttree/piece.h"

enum sweep_goal {
    SWEEP_MINIMUM_CUTS, // between each terminal and the root
    SWEEP_TRIAL,        // the same, but it gives up where degrees prove a poor guide to the cuts
    SWEEP_TIGHT_SETS,   // between each terminal and all earlier ones; the root is vertex 0
};

struct sweep_request {
    enum sweep_goal goal;
    vertex_t root_rank; // by degree, for minimum cuts; mostly 0
    unsigned threads;
    struct tree_job *job;
};

// The outermost of the cuts' smallest sides, which are disjoint. None of this depends on threads.
struct sweep_sides {
    vertex_t *owners; // by vertex: the source of its side, or itself if it lies in none
    capacity_t *cuts; // by source
    vertex_t root;
    bool gave_up;
    vertex_t largest_cut_off; // the most vertices on the lesser side of a cut
};

#define sweep_piece WIDTH_NAME(sweep_piece)

// The piece must have no parallel edges. The arrays of `sides` live in the pool.
enum status sweep_piece(const struct piece *piece, const struct sweep_request *request,
                        struct pool *pool, struct sweep_sides *sides);

#endif
