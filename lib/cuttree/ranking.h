// Orders items by amounts of any width.
#ifndef EDGEKIT_CUTTREE_RANKING_H
#define EDGEKIT_CUTTREE_RANKING_H

#include "cuttree/cut_tree.h"

// The width of capacity_t, in a source that has it.
#define CAPACITY_WIDTH (CAPACITY_BITS == 32 ? WIDTH_32 : CAPACITY_BITS == 64 ? WIDTH_64 : WIDTH_128)

// Sorts the indexes in `order` by their amounts, greatest first; ties keep their order. The amounts
// are stored at `width`, and none is negative.
enum status rank_descending(const void *amounts, enum width width, size_t count, uint32_t *order);

// Fills `order` with the numbers of the edges, heaviest first.
enum status rank_tree_edges(const struct cut_tree *tree, uint32_t *order);

#endif
