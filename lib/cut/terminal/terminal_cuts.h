// All minimum cuts between terminals, directed or not, in linear space however many there are.
#ifndef EDGEKIT_CUT_TERMINAL_TERMINAL_CUTS_H
#define EDGEKIT_CUT_TERMINAL_TERMINAL_CUTS_H

#include "base/monitor.h"
#include "graph/capacities/network.h"
#include "graph/digraph.h"
#include "graph/stretches.h"

// The vertices that some minimum cuts give to the sources and others to the sinks fall into groups
// that no minimum cut parts. A source side is the smallest one, together with any set of groups
// that is closed: no arc of `needs` leaves it. closed_sets.h counts those.
struct terminal_cuts {
    amount_t value;
    struct digraph needs; // on the groups; each arc leads to a lower number
    vertex_t *order;      // the smallest source side, and then the groups
    vertex_t *begins;     // by group, and one more: where it starts in `order`
};

// Free the result even if this fails.
enum status terminal_cuts_find(const struct network *network, const struct terminals *terminals,
                               const struct monitor *monitor, struct terminal_cuts *cuts);
void terminal_cuts_free(struct terminal_cuts *cuts);

// Visits each source side once, the smallest first, with at most linear time between two.
enum status terminal_cuts_visit(const struct terminal_cuts *cuts, side_visitor *visit,
                                void *context);

#endif
