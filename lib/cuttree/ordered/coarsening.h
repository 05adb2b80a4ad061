// A piece with sets of its vertices contracted, step by step.
#ifndef EDGEKIT_CUTTREE_ORDERED_COARSENING_H
#define EDGEKIT_CUTTREE_ORDERED_COARSENING_H

#include "cuttree/piece.h"

enum {
    // No contracted set holds more than this part of the terminals, so that the pieces which come
    // of the sets are much smaller than their parent, and the recursion is shallow.
    LARGEST_SET_SHARE = 4
};

// In the coarse piece the terminals are labelled from 0. The tree edges that it fills in come
// first, and then one for each link, whose `to` end is open.
struct coarsening {
    const struct piece *fine;
    struct piece *coarse; // NULL while nothing is contracted
    vertex_t *images;     // then, by vertex of the fine piece: its vertex in the coarse one
};

static inline const struct piece *coarsest_piece(const struct coarsening *coarsening) {
    return coarsening->coarse ? coarsening->coarse : coarsening->fine;
}

static inline vertex_t coarse_image(const struct coarsening *coarsening, vertex_t vertex) {
    return coarsening->coarse ? coarsening->images[vertex] : vertex;
}

#define merge_into_owners WIDTH_NAME(merge_into_owners)

// Merges each vertex of the coarsest piece into its owner, which owns itself. Owners keep their
// order. Overwrites the array.
enum status merge_into_owners(struct coarsening *coarsening, vertex_t *owners);

#endif
