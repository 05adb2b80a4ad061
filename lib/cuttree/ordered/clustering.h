// Two ways to merge vertices along their heaviest edges, as Boruvka's method does.
#ifndef EDGEKIT_CUTTREE_ORDERED_CLUSTERING_H
#define EDGEKIT_CUTTREE_ORDERED_CLUSTERING_H

#include "cuttree/ordered/coarsening.h"

#define NO_CANDIDATE 0

#define contract_dominant_edges WIDTH_NAME(contract_dominant_edges)
#define find_candidate_sets WIDTH_NAME(find_candidate_sets)

// An edge dominates a vertex if it has half of its degree or more. The two ends are then a tight
// set for the other one (tight_sets.h). Contracts such edges, and those that come to dominate, for
// as long as there are many.
enum status contract_dominant_edges(struct coarsening *coarsening);

// Guesses where tight sets lie: in clusters whose cuts are clearly lighter than those within them,
// and otherwise in clusters of up to `usual_size` terminals, which may be 0. Gives each vertex a
// number for its set, or NO_CANDIDATE.
enum status find_candidate_sets(const struct piece *piece, vertex_t usual_size,
                                uint32_t *candidates);

#endif
