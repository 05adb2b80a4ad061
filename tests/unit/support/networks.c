#include "networks.h"

#include "base/memory.h"
#include "check.h"

#include <string.h>

enum shape {
    SPARSE,
    DENSE,
    RING,
    GRID,
    CLUSTERS,
    TREE
};

static bool joined(struct random *random, enum shape shape, int n, int stride, int u, int v) {
    switch (shape) {
    case SPARSE:
        return between(random, 1, n) <= 4;
    case DENSE:
        return between(random, 1, n) <= MIN(16, n * 3 / 4);
    case RING:
        return v - u <= 1 + stride % 2 || u + n - v <= 1 + stride % 2;
    case GRID:
        return (v == u + 1 && v % stride != 0) || v == u + stride;
    case CLUSTERS:
        return u / stride == v / stride || between(random, 1, n) == 1;
    default:
        return u == (v - 1) / (stride - 1);
    }
}

struct network make_network(vertex_t vertex_count, size_t edge_count,
                            const struct vertex_pair *ends, const amount_t *capacities,
                            enum width width, bool directed) {
    struct network network = {vertex_count, edge_count, .width = width, .directed = directed};
    network.ends = memory_array(edge_count, sizeof *ends);
    network.capacities = memory_array(edge_count, (size_t)4 << width);
    CHECK(network.ends && network.capacities);
    for (size_t edge = 0; edge < edge_count; edge++) {
        network.ends[edge] = ends[edge];
        if (width == WIDTH_32)
            ((int32_t *)network.capacities)[edge] = (int32_t)capacities[edge];
        else if (width == WIDTH_64)
            ((int64_t *)network.capacities)[edge] = (int64_t)capacities[edge];
        else
            ((int128 *)network.capacities)[edge] = capacities[edge];
    }
    return network;
}

// Half of the time the total comes close to the most that the width allows.
static void draw_capacities(struct random *random, amount_t *capacities, size_t count,
                            enum width width) {
    static const int ranges[][2] = {{1, 1}, {1, 1}, {0, 3}, {1, 3}, {1, 100}, {1, 1000}};
    const int *range = ranges[between(random, 0, COUNT_OF(ranges) - 1)];
    const amount_t most_total = ((amount_t)1 << ((32 << width) - 3)) - 1;
    const amount_t unit = between(random, 0, 1) ? 1 : most_total / range[1] / (amount_t)(count + 1);
    for (size_t edge = 0; edge < count; edge++)
        capacities[edge] = unit * between(random, range[0], range[1]);
}

struct network random_network(struct random *random, int most_vertices, bool directed) {
    const int n = (int)between(random, 2, most_vertices), stride = (int)between(random, 2, 7);
    const enum shape shape = between(random, SPARSE, TREE);
    struct pool pool = {0};
    vertex_t *name = pool_zeroed(&pool, n, sizeof *name);
    struct vertex_pair *ends = pool_array(&pool, (size_t)n * n + 3, sizeof *ends);
    amount_t *capacities = pool_array(&pool, (size_t)n * n + 3, sizeof *capacities);
    CHECK(!pool.failed);
    for (int v = 0; v < n; v++) {
        const int64_t other = between(random, 0, v);
        name[v] = name[other];
        name[other] = v;
    }
    size_t count = 0;
    for (int u = 0; u < n; u++)
        for (int v = u + 1; v < n; v++) {
            if (!joined(random, shape, n, stride, u, v))
                continue;
            const int64_t ways = between(random, 0, directed ? 3 : 1);
            if (ways != 0)
                ends[count++] = (struct vertex_pair){name[u], name[v]};
            if (ways != 1)
                ends[count++] = (struct vertex_pair){name[v], name[u]};
        }
    for (int64_t extra = between(random, -2, 3); extra > 0; extra--) {
        const vertex_t from = between(random, 0, n - 1);
        ends[count++] = (struct vertex_pair){from, (from + between(random, 1, n - 1)) % n};
    }
    const enum width width = between(random, WIDTH_32, WIDTH_128);
    draw_capacities(random, capacities, count, width);
    const struct network network = make_network(n, count, ends, capacities, width, directed);
    pool_release(&pool);
    return network;
}

amount_t plain_cut(const struct network *network, const bool *side) {
    amount_t total = 0;
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const bool from = side[network->ends[edge].from], to = side[network->ends[edge].to];
        if (from != to && (from || !network->directed))
            total += network_capacity(network, edge);
    }
    return total;
}

// Marks in `came` how the sources reach each vertex, and returns a sink among them, if any.
static vertex_t search(size_t n, const amount_t *room, const struct terminals *terminals,
                       vertex_t *came, vertex_t *queue) {
    memset(came, 0xff, n * sizeof *came);
    size_t queued = 0;
    for (size_t i = 0; i < terminals->source_count; i++)
        queue[queued++] = came[terminals->sources[i]] = terminals->sources[i];
    for (size_t at = 0; at < queued; at++)
        for (vertex_t v = 0; v < n; v++)
            if (came[v] == NO_VERTEX && room[queue[at] * n + v] > 0) {
                came[v] = queue[at];
                queue[queued++] = v;
            }
    for (size_t i = 0; i < terminals->sink_count; i++)
        if (came[terminals->sinks[i]] != NO_VERTEX)
            return terminals->sinks[i];
    return NO_VERTEX;
}

amount_t plain_max_flow(const struct network *network, const struct terminals *terminals,
                        bool *side) {
    const size_t n = network->vertex_count;
    struct pool pool = {0};
    amount_t *room = pool_zeroed(&pool, n * n, sizeof *room);
    vertex_t *came = pool_array(&pool, n, sizeof *came);
    vertex_t *queue = pool_array(&pool, n, sizeof *queue);
    CHECK(!pool.failed);
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const struct vertex_pair ends = network->ends[edge];
        room[ends.from * n + ends.to] += network_capacity(network, edge);
        room[ends.to * n + ends.from] += network->directed ? 0 : network_capacity(network, edge);
    }
    amount_t value = 0;
    for (vertex_t sink; (sink = search(n, room, terminals, came, queue)) != NO_VERTEX;) {
        amount_t sent = room[came[sink] * n + sink];
        for (vertex_t v = sink; came[v] != v; v = came[v])
            sent = MIN(sent, room[came[v] * n + v]);
        for (vertex_t v = sink; came[v] != v; v = came[v]) {
            room[came[v] * n + v] -= sent;
            room[v * n + came[v]] += sent;
        }
        value += sent;
    }
    for (size_t v = 0; side && v < n; v++)
        side[v] = came[v] != NO_VERTEX;
    pool_release(&pool);
    return value;
}

amount_t plain_pair_flow(const struct network *network, vertex_t source, vertex_t sink) {
    return plain_max_flow(network, &(struct terminals){&source, &sink, 1, 1}, NULL);
}
