// All minimum cuts of an undirected network, in O(n) space however many there are.
#ifndef EDGEKIT_CUT_ALL_CUTS_H
#define EDGEKIT_CUT_ALL_CUTS_H

#include "base/monitor.h"
#include "graph/capacities/network.h"
#include "graph/stretches.h"

enum {
    MOST_COUNTED_COMPONENTS = 64
};

// The cuts that have order[begin] up to order[end] on one side, for `end_count` ascending ends that
// start at ends[first_end].
struct cut_row {
    vertex_t begin;
    uint32_t first_end, end_count;
};

// A connected network's cactus, laid out flat: one side of each cut is a stretch of `order`, and
// each cut is in one row. A disconnected network has no rows; its components are stretches, the
// k-th ending at ends[k], and any choice among them is a side.
struct all_cuts {
    amount_t value;
    vertex_t vertex_count, component_count;
    vertex_t *order;
    vertex_t *ends;
    struct cut_row *rows;
    size_t row_count;
};

// The network needs two vertices or more. Free the result even if this fails.
enum status all_cuts_find(const struct network *network, const struct monitor *monitor,
                          struct all_cuts *cuts);
void all_cuts_free(struct all_cuts *cuts);

// The smaller side of a cut whose sides are nearest in size.
enum status all_cuts_most_even(const struct all_cuts *cuts, bool *side);

// The rest are for networks of up to MOST_COUNTED_COMPONENTS components.
uint64_t all_cuts_count(const struct all_cuts *cuts);

// Visits the smaller side of each cut.
void all_cuts_visit(const struct all_cuts *cuts, side_visitor *visit, void *context);

#endif
