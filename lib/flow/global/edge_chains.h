// Replaces each chain of edges by its weakest one. The inner vertices of a chain are joints: no
// terminals, and with just one way in and one way out.
#ifndef EDGEKIT_FLOW_GLOBAL_EDGE_CHAINS_H
#define EDGEKIT_FLOW_GLOBAL_EDGE_CHAINS_H

#include "base/memory.h"
#include "flow/max_flow.h"

struct chains {
    const struct network *original;
    struct network shortened;   // has a loop for a chain that comes back to its start
    struct terminals terminals; // of the shortened network
    struct chain_vertex *vertices;
    uint32_t *first_edges; // for each short edge, twice its chain's first edge, plus 1 if reversed
};

// Whether the network is so sparse that shortening it is likely to pay.
static inline bool is_rich_in_chains(const struct network *network) {
    return 3 * network->edge_count <= 4 * (size_t)network->vertex_count;
}

// The arrays come from `pool`.
enum status chains_shorten(const struct network *network, const struct terminals *terminals,
                           struct pool *pool, struct chains *chains);

// Turns an answer for the shortened network into one for the original; a smallest side stays so.
void chains_expand(const struct chains *chains, const struct certified_flow *shortened,
                   struct certified_flow *flow);

#endif
