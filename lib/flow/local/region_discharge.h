// Pushes excess through the region of the last search.
#ifndef EDGEKIT_FLOW_LOCAL_REGION_DISCHARGE_H
#define EDGEKIT_FLOW_LOCAL_REGION_DISCHARGE_H

#include "flow/local/region_search.h"

#define region_discharge WIDTH_NAME(region_discharge)

// Prefers arcs with a residual capacity of at least `width`. It may stop before the flow is
// maximum, and leaves excess in flow->region.
void region_discharge(struct local_flow *flow, const struct flow_region *region, capacity_t width);

#endif
