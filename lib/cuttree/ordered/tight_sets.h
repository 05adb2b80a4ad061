// Shrinks a piece by contracting tight sets.
//
// A set is tight for one of its vertices, its owner, if no subset that holds the owner has a
// lighter cut. By submodularity, any two vertices that are the owner or lie outside the set have a
// minimum cut that leaves it whole. So a cut tree of the contracted graph is a partial cut tree of
// the piece, and there an owner's degree is a far better guess at its cuts than it was before.
//
// The source's side of any minimum cut is tight for it, whatever the sinks. So one may guess a set,
// take all that lies outside it for sinks, and get tight sets from flows that never leave it.
#ifndef EDGEKIT_CUTTREE_ORDERED_TIGHT_SETS_H
#define EDGEKIT_CUTTREE_ORDERED_TIGHT_SETS_H

#include "cuttree/ordered/coarsening.h"

#define contract_tight_sets WIDTH_NAME(contract_tight_sets)

// For a piece in which nothing is contracted yet; it may stay so. `usual_size` is as for
// find_candidate_sets.
enum status contract_tight_sets(struct coarsening *coarsening, vertex_t usual_size,
                                unsigned threads, struct tree_job *job);

#endif
