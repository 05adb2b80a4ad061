// A head start for graphs with short paths and no locality, such as assignments.
#ifndef EDGEKIT_FLOW_GLOBAL_FIFO_PUSHES_H
#define EDGEKIT_FLOW_GLOBAL_FIFO_PUSHES_H

#include "base/status.h"
#include "flow/global/residual_graph.h"

#define push_relabel_while_quick WIDTH_NAME(push_relabel_while_quick)

// Moves excess to deficits for as long as it arrives at a good rate, and more than a share
// `epsilon` is left. Adds what arrived to `value`.
enum status push_relabel_while_quick(struct residual_graph *graph, double epsilon, excess_t *value);

#endif
