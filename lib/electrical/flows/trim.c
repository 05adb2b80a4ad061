// Each node splits what it receives in proportion to the currents that leave it, which repairs the
// solver's residual, and what a wire cannot hold is dropped. Nothing is sent another way: given
// exact currents, the result is the electrical flow less its overflow. O(m) without cycles.
#include "electrical/flows/trim.h"

#include <string.h>

enum mark {
    UNSEEN,
    ON_PATH,
    ORDERED,
};

static float current_out(const struct circuit *circuit, const float *currents, uint32_t link) {
    const uint32_t end = circuit->link_wires[link];
    return end % 2 ? -currents[end / 2] : currents[end / 2];
}

// The path runs upstream by its nodes' cursors from path[depth - 1] down to path[0], whose cursor
// leads back to `start`. Cancels that cycle, and returns how many nodes of the path are cut off.
static size_t cancel_cycle(struct trimmed_flow *flow, float *currents, const vertex_t *path,
                           vertex_t start) {
    const struct circuit *circuit = flow->circuit;
    size_t weakest = 0, length = 0;
    float least = -current_out(circuit, currents, flow->cursors[path[0]]);
    do {
        const float current = -current_out(circuit, currents, flow->cursors[path[length]]);
        if (current <= least) {
            least = current;
            weakest = length;
        }
    } while (path[length++] != start);
    for (size_t at = 0; at < length; at++) {
        const uint32_t end = circuit->link_wires[flow->cursors[path[at]]];
        currents[end / 2] += end % 2 ? -least : least;
        if (at < weakest)
            flow->marks[path[at]] = UNSEEN;
    }
    return weakest;
}

// Orders the nodes by a depth-first search against the currents, whose path grows down from the end
// of `order`. Starting from each node in turn keeps the search shallow and the order local.
static void order_nodes(struct trimmed_flow *flow, float *currents) {
    const struct circuit *circuit = flow->circuit;
    const vertex_t count = circuit->node_count;
    memcpy(flow->cursors, circuit->first, count * sizeof *flow->cursors);
    memset(flow->marks, UNSEEN, count);
    flow->marks[SOURCE_NODE] = flow->marks[SINK_NODE] = ORDERED;
    vertex_t *ordered = flow->order, *const bottom = flow->order + count, *path = bottom;
    *ordered++ = SOURCE_NODE;
    for (vertex_t start = FIRST_INNER_NODE; start < count; start++) {
        if (flow->marks[start] == UNSEEN)
            *--path = start;
        while (path < bottom) {
            const vertex_t node = *path;
            flow->marks[node] = ON_PATH;
            uint32_t link = flow->cursors[node];
            while (link < circuit->first[node + 1] &&
                   (flow->marks[circuit->links[link].node] == ORDERED ||
                    current_out(circuit, currents, link) >= 0))
                link++;
            flow->cursors[node] = link;
            if (link == circuit->first[node + 1]) {
                flow->marks[node] = ORDERED;
                *ordered++ = *path++;
            } else if (flow->marks[circuit->links[link].node] == UNSEEN) {
                *--path = circuit->links[link].node;
            } else {
                path += cancel_cycle(flow, currents, path, circuit->links[link].node);
            }
        }
    }
}

static void split_inflow(struct trimmed_flow *flow, const float *currents, vertex_t node,
                         double scale) {
    const struct circuit *circuit = flow->circuit;
    double total = 0;
    for (uint32_t link = circuit->first[node]; link < circuit->first[node + 1]; link++) {
        const float current = current_out(circuit, currents, link);
        total += MAX(current, 0);
    }
    int64_t left = flow->inflows[node];
    const double per_current = total > 0 ? (double)left / total : 0;
    for (uint32_t link = circuit->first[node]; link < circuit->first[node + 1]; link++) {
        const float current = current_out(circuit, currents, link);
        if (current <= 0 || circuit->links[link].node == SOURCE_NODE)
            continue;
        const uint32_t end = circuit->link_wires[link];
        const double most = MIN(circuit->capacities[end / 2] * scale, (double)left);
        const int64_t amount = (int64_t)MIN(current * per_current + 0.5, most);
        flow->amounts[end / 2] = end % 2 ? -amount : amount;
        flow->inflows[circuit->links[link].node] += amount;
        left -= amount;
    }
}

int64_t trim_send(struct trimmed_flow *flow, float *currents, int64_t supply, double scale) {
    const struct circuit *circuit = flow->circuit;
    order_nodes(flow, currents);
    memset(flow->amounts, 0, circuit->wire_count * sizeof *flow->amounts);
    memset(flow->inflows, 0, circuit->node_count * sizeof *flow->inflows);
    flow->inflows[SOURCE_NODE] = supply;
    for (vertex_t at = 0; at < circuit->node_count - 1; at++)
        split_inflow(flow, currents, flow->order[at], scale);
    return flow->inflows[SINK_NODE];
}

void trim_withdraw(struct trimmed_flow *flow) {
    const struct circuit *circuit = flow->circuit;
    for (vertex_t at = circuit->node_count - 2; at > 0; at--) {
        const vertex_t node = flow->order[at];
        int64_t excess = 0;
        for (uint32_t link = circuit->first[node]; link < circuit->first[node + 1]; link++) {
            const uint32_t end = circuit->link_wires[link];
            excess += end % 2 ? flow->amounts[end / 2] : -flow->amounts[end / 2];
        }
        for (uint32_t link = circuit->first[node]; excess > 0; link++) {
            const uint32_t end = circuit->link_wires[link];
            const int64_t inflow = end % 2 ? flow->amounts[end / 2] : -flow->amounts[end / 2];
            const int64_t taken = MIN(MAX(inflow, 0), excess);
            flow->amounts[end / 2] -= end % 2 ? taken : -taken;
            excess -= taken;
        }
    }
}

enum status trim_begin(const struct circuit *circuit, struct pool *pool,
                       struct trimmed_flow *flow) {
    flow->circuit = circuit;
    flow->amounts = pool_array(pool, circuit->wire_count, sizeof *flow->amounts);
    flow->inflows = pool_array(pool, circuit->node_count, sizeof *flow->inflows);
    flow->order = pool_array(pool, circuit->node_count, sizeof *flow->order);
    flow->cursors = pool_array(pool, circuit->node_count, sizeof *flow->cursors);
    flow->marks = pool_array(pool, circuit->node_count, sizeof *flow->marks);
    return pool->failed ? STATUS_NO_MEMORY : STATUS_OK;
}
