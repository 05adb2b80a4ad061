// The edges that would improve a forest, against a search for a path that is no worse.
#include "base/union_find.h"
#include "forest/origins.h"
#include "support/check.h"

enum {
    MOST_VERTICES = 40
};

static struct decimal draw_weight(struct random *random, int exponents) {
    const int128 digits = between(random, -4, 4) * (exponents > 2 ? 1000000000000000001 : 1);
    return decimal_from(digits, (int)between(random, -exponents, exponents), &(bool){false});
}

static bool improves(const struct forest_check *check, struct vertex_pair ends,
                     struct decimal weight) {
    vertex_t sets[MOST_VERTICES] = {0};
    sets_reset(sets, check->vertex_count);
    for (size_t edge = 0; edge < check->forest->count; edge++)
        if (decimal_compare(edge_weight(check->forest, edge), weight) *
                (check->heaviest ? -1 : 1) <=
            0)
            sets_join(sets, check->forest->ends[edge].from, check->forest->ends[edge].to);
    return sets_join(sets, ends.from, ends.to);
}

static void check_matches(const struct forest_check *check, const struct edge_list *edges) {
    size_t matches[MOST_VERTICES];
    CHECK_OK(forest_match_edges(check, edges, true, matches));
    for (size_t edge = 0; edge < check->forest->count; edge++) {
        const struct vertex_pair own = check->forest->ends[edge];
        CHECK(matches[edge] < edges->count);
        const struct vertex_pair found = edges->ends[matches[edge]];
        CHECK(MIN(own.from, own.to) == MIN(found.from, found.to) &&
              MAX(own.from, own.to) == MAX(found.from, found.to));
        CHECK(decimal_compare(edge_weight(check->forest, edge),
                              edge_weight(edges, matches[edge])) == 0);
    }
}

static void light_edges_are_those_that_improve(struct random *random) {
    const vertex_t count = (vertex_t)between(random, 1, MOST_VERTICES);
    const int exponents = (int)between(random, 0, 4);
    struct edge_list edges = {0}, forest = {0};
    vertex_t trees[MOST_VERTICES] = {0};
    sets_reset(trees, count);
    for (int64_t left = between(random, 0, 200); left > 0; left--) {
        const struct vertex_pair ends = {(vertex_t)random_below(random, count),
                                         (vertex_t)random_below(random, count)};
        const struct decimal weight = draw_weight(random, exponents);
        CHECK_OK(edge_list_push(&edges, ends, weight));
        if (random_below(random, 2) && sets_join(trees, ends.from, ends.to))
            CHECK_OK(edge_list_push(&forest, ends, weight));
    }
    struct forest_check check = {&forest, count, .heaviest = random_below(random, 2)};
    CHECK_OK(forest_check_edges(&check, &edges));
    size_t found = 0;
    for (size_t edge = 0; edge < edges.count; edge++) {
        if (!improves(&check, edges.ends[edge], edge_weight(&edges, edge)))
            continue;
        CHECK(found < check.light_edges.count);
        CHECK(check.light_edges.ends[found].from == edges.ends[edge].from &&
              check.light_edges.ends[found].to == edges.ends[edge].to);
        CHECK(decimal_compare(edge_weight(&check.light_edges, found++),
                              edge_weight(&edges, edge)) == 0);
    }
    CHECK(found == check.light_edges.count);
    check_matches(&check, &edges);
    edge_list_free(&check.light_edges);
    edge_list_free(&edges);
    edge_list_free(&forest);
}

int main(void) {
    RUN(light_edges_are_those_that_improve, 2000);
    return 0;
}
