// A shortcut for pieces whose root is a minimum cut alone, as in every regular graph.
#ifndef EDGEKIT_CUT_CACTUS_CACTUS_ROOT_H
#define EDGEKIT_CUT_CACTUS_CACTUS_ROOT_H

#include "cut/cactus/cactus_chain.h"

#define pair_with_root WIDTH_NAME(pair_with_root)

// For the first source, when it has just failed to gather more than a minimum cut. If the only cuts
// between it and the root are those around each, adds them to the cactus, absorbs the source, and
// returns true. split_off_chain would copy all the rest into a new piece.
bool pair_with_root(struct cactus_split *split, vertex_t root);

#endif
