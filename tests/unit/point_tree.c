// The tree of a set of points, against Kruskal's algorithm on all their pairs.
#include "forest/points/point_tree.h"
#include "base/memory.h"
#include "base/union_find.h"
#include "support/check.h"

#include <math.h>
#include <stdlib.h>

enum spread {
    SPREAD_UNIFORM,
    SPREAD_LATTICE,
    SPREAD_TENTHS, // a lattice whose ties rounding breaks at random
    SPREAD_CLUSTERS,
    SPREAD_SKEWED,
    SPREAD_EXTREME,
    SPREAD_SUBNORMAL,
    SPREAD_LINE,
    SPREAD_COUNT
};

static double draw_coordinate(struct random *random, enum spread spread) {
    const double whole = (double)between(random, -3, 3), unit = random_unit(random);
    switch (spread) {
    case SPREAD_LATTICE:
        return whole;
    case SPREAD_TENTHS:
        return 0.1 * whole;
    case SPREAD_CLUSTERS:
        return 100 * whole + unit;
    case SPREAD_SKEWED:
        return exp(40 * unit);
    case SPREAD_EXTREME:
        return ldexp(whole, 500 * (int)between(random, -2, 2));
    case SPREAD_SUBNORMAL:
        return ldexp(20 * unit, -1074);
    default:
        return 30 * unit;
    }
}

static struct point_set draw_points(struct random *random) {
    static const size_t dimensions[] = {1, 2, 2, 3, 5, 20, 130};
    struct point_set points = {.count = (vertex_t)between(random, 2, 1 << between(random, 1, 8)),
                               .dimensions =
                                   dimensions[random_below(random, COUNT_OF(dimensions))]};
    const enum spread spread = (enum spread)random_below(random, SPREAD_COUNT);
    if (random_below(random, 2)) {
        points.metric = (enum metric)between(random, METRIC_ROUNDED, METRIC_GEO);
        points.dimensions = points.metric == METRIC_GEO ? 2 : (size_t)between(random, 2, 3);
    }
    const double angle = pow(10, (double)-between(random, 0, 4));
    points.coordinates = memory_array(points.count * points.dimensions, sizeof(double));
    CHECK(points.coordinates);
    for (size_t at = 0; at < points.count * points.dimensions; at++) {
        const double drawn = spread == SPREAD_LINE && at % points.dimensions > 0
                                 ? points.coordinates[at - 1]
                                 : draw_coordinate(random, spread);
        points.coordinates[at] = points.metric == METRIC_GEO ? fmod(drawn, 3) * angle : drawn;
    }
    return points;
}

struct listed_pair {
    double key;
    struct vertex_pair ends;
};

static int compare_pairs(const void *left, const void *right) {
    const struct listed_pair *a = left, *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return a->ends.from != b->ends.from ? (int)a->ends.from - (int)b->ends.from
                                        : (int)a->ends.to - (int)b->ends.to;
}

// Leaves the tree at the front of `pairs`.
static void span_by_sorting(const struct point_set *points, bool heaviest,
                            struct listed_pair *pairs, vertex_t *sets) {
    size_t count = 0, kept = 0;
    for (struct vertex_pair ends = {0, 0}; ends.from < points->count; ends.from++)
        for (ends.to = ends.from + 1; ends.to < points->count; ends.to++)
            pairs[count++] =
                (struct listed_pair){(heaviest ? -1 : 1) * point_distance(points, ends), ends};
    qsort(pairs, count, sizeof *pairs, compare_pairs);
    sets_reset(sets, points->count);
    for (size_t at = 0; at < count; at++)
        if (sets_join(sets, pairs[at].ends.from, pairs[at].ends.to))
            pairs[kept++] = pairs[at];
}

static void methods_find_the_first_tree(struct random *random) {
    static const char *const cpus[] = {"portable", "avx2", "avx512"};
    static const enum forest_method methods[] = {FOREST_AUTO, FOREST_BORUVKA, FOREST_PRIM};
    struct point_set points = draw_points(random);
    const bool heaviest = random_below(random, 4) == 0;
    struct pool pool = {0};
    struct listed_pair *pairs = pool_array(&pool, point_pair_count(&points), sizeof *pairs);
    vertex_t *sets = pool_array(&pool, points.count, sizeof *sets);
    struct vertex_pair *edges = pool_array(&pool, points.count, sizeof *edges);
    double *lengths = pool_array(&pool, points.count, sizeof *lengths);
    CHECK(!pool.failed);
    span_by_sorting(&points, heaviest, pairs, sets);
    for (size_t index = 0; index < COUNT_OF(methods); index++) {
        const struct forest settings = {.method = methods[index], .heaviest = heaviest};
        if (!point_tree_applies(&settings))
            continue;
        CHECK(setenv("EDGEKIT_CPU", cpus[random_below(random, COUNT_OF(cpus))], 1) == 0);
        CHECK_OK(point_tree(&points, &settings, edges, lengths));
        for (size_t at = 0; at + 1 < points.count; at++)
            CHECK(edges[at].from == pairs[at].ends.from && edges[at].to == pairs[at].ends.to &&
                  lengths[at] == fabs(pairs[at].key));
    }
    pool_release(&pool);
    point_set_free(&points);
}

static void distances_are_right_at_any_scale(struct random *random) {
    const double scale = ldexp(1, (int)between(random, -1070, 1015));
    double coordinates[] = {scale, 2 * scale, 4 * scale, 6 * scale};
    const struct point_set points = {2, 2, .coordinates = coordinates};
    CHECK(point_distance(&points, (struct vertex_pair){0, 1}) == 5 * scale);
}

int main(void) {
    RUN(methods_find_the_first_tree, 600);
    RUN(distances_are_right_at_any_scale, 500);
    return 0;
}
