// A head start for graphs whose neighbours have near numbers, as in pictures and meshes: ranges of
// vertices, the tiles, are solved apart and side by side (after Liu and Sun, 2010).
#ifndef EDGEKIT_FLOW_GLOBAL_FLOW_TILES_H
#define EDGEKIT_FLOW_GLOBAL_FLOW_TILES_H

#include "base/status.h"
#include "flow/global/residual_graph.h"

#define has_local_numbering WIDTH_NAME(has_local_numbering)
#define solve_tiles WIDTH_NAME(solve_tiles)

// Whether few arcs would lead from one tile to another, judging by a sample.
bool has_local_numbering(const struct residual_graph *graph);

// Moves most of the excess that can reach a deficit of its own tile, and adds that to `value`.
enum status solve_tiles(struct residual_graph *graph, excess_t *value);

#endif
