// Every method's tree against the definition: each edge weighs as much as the cut that it leaves,
// and as the maximum flow between its ends.
#include "base/threads.h"
#include "cuttree/cut_sides.h"
#include "cuttree/queries.h"
#include "flow/max_flow.h"
#include "support/check.h"
#include "support/families.h"
#include "support/networks.h"
#include "support/spread.h"
#include "support/statistics.h"

#include <string.h>

enum {
    THREADED_EDGES = 10000,
    SPREAD_EDGES = 24000, // enough for the coarse pieces to be threaded too
    SAMPLED_FLOWS = 8,
};

// The tree hung from vertex 0.
struct hung_tree {
    struct hung_vertex {
        vertex_t parent, jump, depth; // jumps make a skew-binary skip list
        amount_t weight, crossing;
    } * vertices;
    vertex_t *leaves_first;
    struct pool pool;
};

// Peels leaves off. A vertex's remaining edges are kept as their count and their numbers xored.
static struct hung_tree hang(const struct cut_tree *tree) {
    struct hung_tree hung = {0};
    struct hung_vertex *vertices = hung.vertices =
        pool_zeroed(&hung.pool, tree->vertex_count, sizeof *vertices);
    hung.leaves_first = pool_array(&hung.pool, tree->vertex_count, sizeof(vertex_t));
    uint32_t *counts = pool_zeroed(&hung.pool, tree->vertex_count, sizeof *counts);
    uint32_t *edges = pool_zeroed(&hung.pool, tree->vertex_count, sizeof *edges);
    CHECK(!hung.pool.failed);
    for (uint32_t end = 0; end < 2 * tree->edge_count; end++) {
        const vertex_t v = end % 2 ? tree->ends[end / 2].to : tree->ends[end / 2].from;
        CHECK(v < tree->vertex_count);
        counts[v]++;
        edges[v] ^= end / 2;
    }
    size_t peeled = 0;
    for (vertex_t start = 1; start < tree->vertex_count; start++)
        for (vertex_t v = start; v != 0 && counts[v] == 1; v = vertices[v].parent) {
            const vertex_t parent = tree->ends[edges[v]].from ^ tree->ends[edges[v]].to ^ v;
            vertices[v] = (struct hung_vertex){parent, .weight = tree->weights[edges[v]]};
            edges[parent] ^= edges[v];
            counts[parent]--;
            counts[v] = 0;
            hung.leaves_first[peeled++] = v;
        }
    CHECK(peeled == tree->vertex_count - 1);
    while (peeled > 0) {
        struct hung_vertex *vertex = &vertices[hung.leaves_first[--peeled]];
        const struct hung_vertex *parent = &vertices[vertex->parent];
        const struct hung_vertex *far = &vertices[parent->jump];
        const bool doubles = parent->depth - far->depth == far->depth - vertices[far->jump].depth;
        vertex->depth = parent->depth + 1;
        vertex->jump = doubles ? far->jump : vertex->parent;
    }
    return hung;
}

static vertex_t common_ancestor(const struct hung_vertex *vertices, vertex_t a, vertex_t b) {
    if (vertices[a].depth < vertices[b].depth)
        return common_ancestor(vertices, b, a);
    while (vertices[a].depth > vertices[b].depth)
        a = vertices[vertices[a].jump].depth >= vertices[b].depth ? vertices[a].jump
                                                                  : vertices[a].parent;
    while (a != b) {
        const bool jumps = vertices[a].jump != vertices[b].jump;
        a = jumps ? vertices[a].jump : vertices[a].parent;
        b = jumps ? vertices[b].jump : vertices[b].parent;
    }
    return a;
}

static void check_weights_are_cuts(const struct network *network, const struct cut_tree *tree) {
    CHECK(tree->edge_count == network->vertex_count - 1);
    struct hung_tree hung = hang(tree);
    struct hung_vertex *vertices = hung.vertices;
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const struct vertex_pair ends = network->ends[edge];
        const amount_t capacity = network_capacity(network, edge);
        vertices[ends.from].crossing += capacity;
        vertices[ends.to].crossing += capacity;
        vertices[common_ancestor(vertices, ends.from, ends.to)].crossing -= 2 * capacity;
    }
    for (size_t i = 0; i < tree->edge_count; i++) {
        const struct hung_vertex *vertex = &vertices[hung.leaves_first[i]];
        CHECK(vertex->crossing == vertex->weight);
        vertices[vertex->parent].crossing += vertex->crossing;
    }
    pool_release(&hung.pool);
}

static struct cut_tree tree_of_cuts(const struct network *network, enum cut_tree_method method) {
    struct cut_tree tree;
    CHECK_OK(cut_tree_build(network, method, fresh_monitor(), &tree));
    check_weights_are_cuts(network, &tree);
    return tree;
}

// Among trees whose weights are cuts, the cut trees are just those of least total weight.
static amount_t total_weight(const struct network *network, enum cut_tree_method method) {
    struct cut_tree tree = tree_of_cuts(network, method);
    amount_t total = 0;
    for (size_t edge = 0; edge < tree.edge_count; edge++)
        total += tree.weights[edge];
    cut_tree_free(&tree);
    return total;
}

static void check_edge_is_minimum(const struct network *network, const struct cut_tree *tree,
                                  size_t edge) {
    const struct terminals terminals = {&tree->ends[edge].from, &tree->ends[edge].to, 1, 1};
    struct certified_flow flow = {0};
    CHECK_OK(max_flow(network, &terminals, NULL, &flow));
    CHECK(flow.value == tree->weights[edge]);
}

static void every_method_matches_plain_flows(struct random *random) {
    struct network network = random_network(random, between(random, 0, 3) ? 12 : 30, false);
    struct cut_tree tree = tree_of_cuts(&network, CUT_TREE_AUTO);
    amount_t total = 0;
    for (size_t edge = 0; edge < tree.edge_count; edge++)
        total += plain_pair_flow(&network, tree.ends[edge].from, tree.ends[edge].to);
    for (enum cut_tree_method method = CUT_TREE_AUTO; method <= CUT_TREE_GRAU; method++) {
        CHECK(total_weight(&network, method) == total);
        CHECK(recorded("flows") + recorded("cuts_saved") == (double)tree.edge_count ||
              method == CUT_TREE_AUTO);
    }
    cut_tree_free(&tree);
    network_free(&network);
}

static void methods_agree_on_the_hard_families(struct random *random) {
    const enum family family = between(random, 0, FAMILY_COUNT - 1);
    struct network network = family_network(random, family, (int)between(random, 20, 600));
    const enum cut_tree_method other = between(random, CUT_TREE_GOMORY_HU, CUT_TREE_GRAU);
    CHECK(total_weight(&network, CUT_TREE_AUTO) == total_weight(&network, other));
    network_free(&network);
}

static void spread_weights_give_the_tree_of_plain_flows(struct random *random) {
    static unsigned round;
    struct network network =
        spread_network(random, round++ % SPREAD_FAMILY_COUNT, (int)between(random, 200, 1500));
    CHECK(total_weight(&network, CUT_TREE_AUTO) == total_weight(&network, CUT_TREE_GUSFIELD));
    network_free(&network);
}

static void shuffle_vertices(struct random *random, struct network *network) {
    vertex_t *name = memory_zeroed(network->vertex_count, sizeof *name);
    CHECK(name);
    for (vertex_t v = 0; v < network->vertex_count; v++) {
        const int64_t other = between(random, 0, v);
        name[v] = name[other];
        name[other] = v;
    }
    for (struct vertex_pair *ends = network->ends; ends < network->ends + network->edge_count;
         ends++)
        *ends = (struct vertex_pair){name[ends->from], name[ends->to]};
    memory_free(name);
}

// Other vertex numbers give other flows, so a cut that is not minimum would change the total.
static void check_large_tree(struct random *random, struct network network) {
    threads_set_count((unsigned)between(random, 2, 7));
    struct cut_tree tree = tree_of_cuts(&network, CUT_TREE_AUTO), again;
    threads_set_count(1);
    CHECK_OK(cut_tree_build(&network, CUT_TREE_AUTO, NULL, &again));
    CHECK(memcmp(tree.ends, again.ends, tree.edge_count * sizeof *tree.ends) == 0);
    for (int i = 0; i < SAMPLED_FLOWS; i++)
        check_edge_is_minimum(&network, &tree, random_below(random, tree.edge_count));
    amount_t total = 0;
    for (size_t edge = 0; edge < tree.edge_count; edge++)
        total += tree.weights[edge];
    shuffle_vertices(random, &network);
    CHECK(total_weight(&network, CUT_TREE_AUTO) == total);
    cut_tree_free(&tree);
    cut_tree_free(&again);
    network_free(&network);
}

static void large_trees_depend_on_neither_threads_nor_numbering(struct random *random) {
    static unsigned round;
    check_large_tree(random, family_network(random, round++ % FAMILY_COUNT, THREADED_EDGES));
}

static void nor_do_large_trees_of_spread_weights(struct random *random) {
    static unsigned round;
    check_large_tree(random, spread_network(random, round++ % SPREAD_FAMILY_COUNT, SPREAD_EDGES));
}

static struct cut_tree random_tree(struct random *random, vertex_t vertex_count) {
    struct cut_tree tree = {vertex_count, vertex_count - 1,
                            memory_array(vertex_count, sizeof *tree.ends),
                            memory_array(vertex_count, sizeof *tree.weights)};
    CHECK(tree.ends && tree.weights);
    const int64_t span = between(random, 1, vertex_count), most = between(random, 0, 1000);
    const int shift = between(random, 0, 1) ? 0 : 60;
    for (vertex_t v = 1; v < vertex_count; v++) {
        tree.ends[v - 1] = (struct vertex_pair){v, v - between(random, 1, MIN(span, v))};
        tree.weights[v - 1] = (amount_t)between(random, 0, most) << shift;
    }
    return tree;
}

// For a random_tree, in which edge v - 1 leads from v to a lower vertex.
static amount_t lightest_on_path(const struct cut_tree *tree, vertex_t one, vertex_t other) {
    amount_t lightest = -1;
    while (one != other) {
        vertex_t *higher = one > other ? &one : &other;
        const amount_t weight = tree->weights[*higher - 1];
        lightest = lightest < 0 ? weight : MIN(lightest, weight);
        *higher = tree->ends[*higher - 1].to;
    }
    return lightest;
}

static void queries_and_clusters_follow_the_lightest_edge(struct random *random) {
    const vertex_t vertex_count = between(random, 2, between(random, 0, 1) ? 70 : 1000);
    struct cut_tree tree = random_tree(random, vertex_count);
    struct cut_index index;
    CHECK_OK(cut_index_build(&tree, &index));
    vertex_t *cluster = memory_array(vertex_count, sizeof *cluster);
    CHECK(cluster);
    const int64_t tenths = between(random, 0, 5000);
    cut_tree_clusters(&tree, (struct unit){.exponent = -2}, (struct decimal){tenths, -3}, cluster);
    for (int query = 0; query < 200; query++) {
        const vertex_t one = between(random, 0, vertex_count - 1);
        const vertex_t other = (one + between(random, 1, vertex_count - 1)) % vertex_count;
        const amount_t cut = lightest_on_path(&tree, one, other);
        CHECK(cut_index_between(&index, one, other) == cut);
        CHECK((cluster[one] == cluster[other]) == (10 * cut >= tenths));
    }
    memory_free(cluster);
    cut_index_free(&index);
    cut_tree_free(&tree);
}

// In a tree, a minimum cut is a single edge.
static void check_side(const struct side_index *index, vertex_t inside, vertex_t outside) {
    const struct cut_tree *tree = index->tree;
    struct stretch side[2];
    const amount_t cut = side_index_between(index, inside, outside, side);
    bool *is_inside = memory_zeroed(tree->vertex_count, sizeof *is_inside);
    CHECK(is_inside && cut == lightest_on_path(tree, inside, outside));
    for (size_t i = 0; i < COUNT_OF(side); i++)
        for (vertex_t at = side[i].begin; at < side[i].end; at++)
            is_inside[index->preorder[at]] = true;
    CHECK(is_inside[inside] && !is_inside[outside]);
    size_t crossing = 0;
    for (size_t edge = 0; edge < tree->edge_count; edge++)
        if (is_inside[tree->ends[edge].from] != is_inside[tree->ends[edge].to])
            CHECK(++crossing == 1 && tree->weights[edge] == cut);
    memory_free(is_inside);
}

static void sides_are_what_the_lightest_edge_leaves(struct random *random) {
    const vertex_t count = between(random, 2, 300);
    struct cut_tree tree = random_tree(random, count);
    struct side_index index;
    CHECK_OK(side_index_build(&tree, &index));
    for (vertex_t inside = 0; inside < count; inside++)
        check_side(&index, inside, (inside + between(random, 1, count - 1)) % count);
    pool_release(&index.pool);
    cut_tree_free(&tree);
}

int main(void) {
    RUN(every_method_matches_plain_flows, 200);
    RUN(methods_agree_on_the_hard_families, 40);
    RUN(large_trees_depend_on_neither_threads_nor_numbering, FAMILY_COUNT);
    RUN(spread_weights_give_the_tree_of_plain_flows, 8 * SPREAD_FAMILY_COUNT);
    RUN(nor_do_large_trees_of_spread_weights, SPREAD_FAMILY_COUNT);
    RUN(sides_are_what_the_lightest_edge_leaves, 50);
    RUN(queries_and_clusters_follow_the_lightest_edge, 50);
    return 0;
}
