#include "spread.h"

#include "base/memory.h"
#include "check.h"
#include "networks.h"

#include <math.h>

struct spread_edge {
    int64_t head, weight;
};

static int64_t wide_weight(struct random *random) {
    return (int64_t)pow(1e6, random_unit(random));
}

// One of the edges that the vertex brings, of which `turn` is the number.
static struct spread_edge edge_from(struct random *random, enum spread_family family, int64_t v,
                                    int turn, int64_t n) {
    const int64_t side = (int64_t)sqrt((double)n), any = between(random, 0, n - 1);
    switch (family) {
    case SPREAD_GRID:
        return (struct spread_edge){turn ? v + side : v + 1, wide_weight(random)};
    case SPREAD_EXPANDER:
        return (struct spread_edge){any, wide_weight(random)};
    case SPREAD_HEAVY_PATH:
    case SPREAD_HEAVY_LADDER:
        if (turn <= (family == SPREAD_HEAVY_LADDER))
            return (struct spread_edge){v + 1 + turn, between(random, 1, 10000)};
        return (struct spread_edge){any, between(random, 1, 100)};
    case SPREAD_HEAVY_ROWS:
        return turn ? (struct spread_edge){(v + side) % n, 1}
                    : (struct spread_edge){v - v % side + (v + 1) % side, 1000};
    case SPREAD_NESTED: {
        const int64_t level = between(random, 1, bit_length(n));
        return (struct spread_edge){v ^ between(random, 1, (1 << level) - 1),
                                    between(random, 1, 9) << 2 * (bit_length(n) - level)};
    }
    case SPREAD_STRIP:
        return (struct spread_edge){v + 1 + 2 * turn, between(random, 1, 100)};
    default:
        return (struct spread_edge){(v + 1 + turn) % n, v + 1};
    }
}

struct network spread_network(struct random *random, enum spread_family family, int edge_count) {
    static const int turns[SPREAD_FAMILY_COUNT] = {2, 5, 4, 5, 2, 6, 2, 2};
    const int n = edge_count / turns[family];
    struct pool pool = {0};
    struct vertex_pair *ends = pool_array(&pool, edge_count, sizeof *ends);
    amount_t *capacities = pool_array(&pool, edge_count, sizeof *capacities), total = 0;
    CHECK(!pool.failed);
    size_t count = 0;
    for (int v = 0; v < n; v++)
        for (int turn = 0; turn < turns[family]; turn++) {
            const struct spread_edge edge = edge_from(random, family, v, turn, n);
            if (edge.head == v || edge.head >= n)
                continue;
            ends[count] = (struct vertex_pair){v, edge.head};
            total += capacities[count++] = edge.weight;
        }
    const enum width width =
        between(random, total < INT32_MAX / 4 ? WIDTH_32 : WIDTH_64, WIDTH_128);
    for (size_t edge = 0; width == WIDTH_128 && edge < count; edge++)
        capacities[edge] *= INT64_MAX;
    const struct network network = make_network(n, count, ends, capacities, width, false);
    pool_release(&pool);
    return network;
}
