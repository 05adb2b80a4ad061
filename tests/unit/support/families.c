#include "families.h"

#include "base/memory.h"
#include "check.h"
#include "networks.h"

#include <math.h>

enum weighting {
    EQUAL,
    FEW_VALUES,
    UNIFORM,
    FAR_APART,
    RISING,
};

enum {
    HEAVY = 20,
    MOST_EDGES_AT_ONCE = 16,
    CLIQUE = 5,
};

struct builder {
    struct random *random;
    enum weighting weighting;
    struct vertex_pair *ends;
    amount_t *capacities;
    size_t count;
};

static void join(struct builder *builder, int64_t from, int64_t to, int factor) {
    const int64_t weights[] = {1, between(builder->random, 1, 3), between(builder->random, 1, 100),
                               (int64_t)1 << between(builder->random, 0, 12), from + 1};
    if (from == to)
        return;
    builder->ends[builder->count] = (struct vertex_pair){from, to};
    builder->capacities[builder->count++] = (amount_t)weights[builder->weighting] * factor;
}

static int64_t earlier(struct builder *builder, int64_t vertex) {
    return between(builder->random, 0, vertex - 1);
}

static void add_vertex(struct builder *builder, enum family family, int64_t v, int64_t side) {
    struct random *random = builder->random;
    switch (family) {
    case FAMILY_GRID:
    case FAMILY_ROADS:
        if (v % side != 0 && (family == FAMILY_GRID || between(random, 0, 4)))
            join(builder, v, v - 1, 1);
        if (v >= side && (family == FAMILY_GRID || between(random, 0, 4)))
            join(builder, v, v - side, 1);
        break;
    case FAMILY_SOCIAL:
        join(builder, v, earlier(builder, v), 1);
        for (int64_t more = between(random, 0, between(random, 1, 8)); more > 0; more--)
            join(builder, v, builder->ends[earlier(builder, (int64_t)builder->count)].to, 1);
        break;
    case FAMILY_RING:
        join(builder, v, v - 1, 1);
        join(builder, v, MAX(v - 2 - side % 2, 0), 1);
        break;
    case FAMILY_WHEEL:
        join(builder, v, v - 1, HEAVY);
        join(builder, v, side % 2 ? v % 2 : 0, 1);
        break;
    case FAMILY_HEAVY_TREE:
        join(builder, v, side % 2 ? v - 1 : earlier(builder, v), HEAVY);
        join(builder, v, earlier(builder, v), 1);
        break;
    default:
        for (int64_t mate = v - v % CLIQUE; mate < v; mate++)
            join(builder, v, mate, 1);
        if (between(random, 0, 2))
            join(builder, v, earlier(builder, v), 1);
    }
}

struct network family_network(struct random *random, enum family family, int edge_count) {
    struct pool pool = {0};
    struct builder builder = {random, .weighting = between(random, EQUAL, RISING)};
    builder.ends = pool_array(&pool, edge_count + MOST_EDGES_AT_ONCE, sizeof *builder.ends);
    builder.capacities = pool_array(&pool, edge_count + MOST_EDGES_AT_ONCE, sizeof(amount_t));
    CHECK(!pool.failed);
    const int64_t side = (int64_t)sqrt(edge_count / 2.0) + between(random, 1, 2);
    vertex_t vertex_count = 1;
    while (builder.count < (size_t)edge_count)
        add_vertex(&builder, family, vertex_count++, side);
    if (family == FAMILY_RING)
        join(&builder, vertex_count - 1, 0, 1);

    amount_t total = 0;
    for (size_t edge = 0; edge < builder.count; edge++)
        total += builder.capacities[edge];
    const enum width width =
        between(random, total < INT32_MAX / 4 ? WIDTH_32 : WIDTH_64, WIDTH_128);
    for (size_t edge = 0; width == WIDTH_128 && edge < builder.count; edge++)
        builder.capacities[edge] *= (amount_t)INT64_MAX * 3;
    const struct network network =
        make_network(vertex_count, builder.count, builder.ends, builder.capacities, width, false);
    pool_release(&pool);
    return network;
}
