// Finds vertices that no light cut separates, by one scan in maximum-adjacency order.
#ifndef EDGEKIT_CUT_EXACT_CAPPED_SCAN_H
#define EDGEKIT_CUT_EXACT_CAPPED_SCAN_H

#include "cut/exact/shrinking_graph.h"

#define scan_for_lighter_cuts WIDTH_NAME(scan_for_lighter_cuts)
#define scan_may_merge WIDTH_NAME(scan_may_merge)
#define scan_keeping_ties WIDTH_NAME(scan_keeping_ties)

// False where nearly all degrees are close to the bound. A scan then merges next to nothing, since
// a vertex is merged only once edges that weigh as much as the bound lead to scanned vertices.
bool scan_may_merge(const struct shrinking_graph *shrinking);

// Offers the lightest prefix of the order as a cut, and joins vertices that no cut below the bound
// separates. The bound must be that of a real cut.
enum status scan_for_lighter_cuts(struct shrinking_graph *shrinking);

// With the minimum cut as the bound, joins only vertices that no minimum cut separates.
enum status scan_keeping_ties(struct shrinking_graph *shrinking);

#endif
