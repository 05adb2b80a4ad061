// Every method's tree against the definition: each edge weighs as much as the cut that it leaves,
// and as the maximum flow between its ends.
#include "cuttree/cut_tree.h"
#include "base/memory.h"
#include "base/union_find.h"
#include "support/check.h"
#include "support/networks.h"

static void check_edge_is_its_cut(const struct network *network, const struct cut_tree *tree,
                                  size_t removed) {
    struct pool pool = {0};
    uint32_t *sets = pool_array(&pool, tree->vertex_count, sizeof *sets);
    bool *side = pool_array(&pool, tree->vertex_count, sizeof *side);
    CHECK(!pool.failed);
    sets_reset(sets, tree->vertex_count);
    for (size_t edge = 0; edge < tree->edge_count; edge++)
        CHECK(edge == removed || sets_join(sets, tree->ends[edge].from, tree->ends[edge].to));
    for (vertex_t v = 0; v < tree->vertex_count; v++)
        side[v] = sets_find(sets, v) == sets_find(sets, tree->ends[removed].from);
    CHECK(!side[tree->ends[removed].to]);
    CHECK(plain_cut(network, side) == tree->weights[removed]);
    pool_release(&pool);
}

static void check_method(struct random *random, enum cut_tree_method method) {
    struct network network = random_network(random, between(random, 0, 3) ? 12 : 40, false);
    struct cut_tree tree;
    CHECK_OK(cut_tree_build(&network, method, NULL, &tree));
    CHECK(tree.edge_count == network.vertex_count - 1);
    for (size_t edge = 0; edge < tree.edge_count; edge++) {
        const struct vertex_pair ends = tree.ends[edge];
        check_edge_is_its_cut(&network, &tree, edge);
        CHECK(plain_pair_flow(&network, ends.from, ends.to) == tree.weights[edge]);
    }
    cut_tree_free(&tree);
    network_free(&network);
}

static void auto_gives_a_cut_tree(struct random *random) {
    check_method(random, CUT_TREE_AUTO);
}

static void gomory_hu_gives_a_cut_tree(struct random *random) {
    check_method(random, CUT_TREE_GOMORY_HU);
}

static void gusfield_gives_a_cut_tree(struct random *random) {
    check_method(random, CUT_TREE_GUSFIELD);
}

static void adjacency_gives_a_cut_tree(struct random *random) {
    check_method(random, CUT_TREE_ADJACENCY);
}

static void components_gives_a_cut_tree(struct random *random) {
    check_method(random, CUT_TREE_COMPONENTS);
}

int main(void) {
    RUN(gomory_hu_gives_a_cut_tree, 400);
    RUN(gusfield_gives_a_cut_tree, 400);
    RUN(adjacency_gives_a_cut_tree, 400);
    RUN(components_gives_a_cut_tree, 400);
    RUN(auto_gives_a_cut_tree, 1500);
    return 0;
}
