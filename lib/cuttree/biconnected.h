// Splits a network at its cut vertices. The cut trees of its biconnected components, or blocks,
// together are one of the whole.
#ifndef EDGEKIT_CUTTREE_BICONNECTED_H
#define EDGEKIT_CUTTREE_BICONNECTED_H

#include "cuttree/piece.h"

// Takes over the piece, even if it fails.
typedef enum status block_taker(void *context, struct piece *block);

#define split_into_blocks WIDTH_NAME(split_into_blocks)

// Fills in the tree edges for bridges and between components, and hands over each block of three
// vertices or more as a piece without links, with a range of tree edges of its own.
enum status split_into_blocks(const struct network *network, struct tree_job *job,
                              block_taker *take, void *context);

#endif
