// Bytes as a graph, on which every method must agree with the others and with plain flows.
// The first byte sets the size and the width; then each three bytes are an edge.
#include "base/threads.h"
#include "closure/closure.h"
#include "cut/all_cuts.h"
#include "cut/min_cut.h"
#include "cuttree/cut_tree.h"
#include "electrical/flows/electrical_flow.h"
#include "forest/forest.h"

#include "../unit/support/check.h"
#include "../unit/support/networks.h"

enum {
    MOST_VERTICES = 17,
    MOST_EDGES = 64
};

static void check_tree_edge(const struct network *network, const struct cut_tree *tree,
                            size_t removed) {
    bool side[MOST_VERTICES] = {false};
    side[tree->ends[removed].from] = true;
    for (vertex_t round = 0; round < network->vertex_count; round++)
        for (size_t edge = 0; edge < tree->edge_count; edge++)
            if (edge != removed && (side[tree->ends[edge].from] || side[tree->ends[edge].to]))
                side[tree->ends[edge].from] = side[tree->ends[edge].to] = true;
    CHECK(!side[tree->ends[removed].to] && plain_cut(network, side) == tree->weights[removed]);
}

// Returns the lightest cut. If each edge weighs what its cut does, no tree is lighter than a true
// one, so equal totals prove them all.
static amount_t check_cut_trees(const struct network *network) {
    amount_t lightest = -1, first_total = 0;
    for (int method = CUT_TREE_AUTO; method <= CUT_TREE_GRAU; method++) {
        struct cut_tree tree;
        CHECK_OK(cut_tree_build(network, method, NULL, &tree));
        CHECK(tree.edge_count + 1 == network->vertex_count);
        amount_t total = 0;
        for (size_t edge = 0; edge < tree.edge_count; edge++) {
            const amount_t weight = tree.weights[edge];
            check_tree_edge(network, &tree, edge);
            CHECK(method != CUT_TREE_AUTO ||
                  weight == plain_pair_flow(network, tree.ends[edge].from, tree.ends[edge].to));
            lightest = lightest < 0 ? weight : MIN(lightest, weight);
            total += weight;
        }
        first_total = method == CUT_TREE_AUTO ? total : first_total;
        CHECK(total == first_total);
        cut_tree_free(&tree);
    }
    return lightest;
}

static void check_global_cuts(const struct network *network, amount_t lightest) {
    bool side[MOST_VERTICES];
    for (int method = CUT_AUTO; method <= CUT_KARGER_STEIN; method++) {
        struct cut cut = {.side = side};
        CHECK_OK(min_cut(network, &(struct cut_options){.method = method, .trials = 1}, &cut));
        CHECK(cut.value == plain_cut(network, side));
        CHECK(method >= CUT_KARGER ? cut.value >= lightest : cut.value == lightest);
    }
    struct all_cuts cuts;
    CHECK_OK(all_cuts_find(network, NULL, &cuts));
    CHECK_OK(all_cuts_most_even(&cuts, side));
    CHECK(cuts.value == lightest && plain_cut(network, side) == lightest);
    all_cuts_free(&cuts);
}

static void check_flows(const struct network *network) {
    const vertex_t source = 0, sink = 1;
    const struct terminals terminals = {&source, &sink, 1, 1};
    const amount_t best = plain_max_flow(network, &terminals, NULL);
    struct certified_flow flow = {0};
    CHECK_OK(max_flow(network, &terminals, NULL, &flow));
    CHECK(flow.value == best);
    if (network->directed)
        return;
    int decimals;
    const struct electrical_options options = {.epsilon = 0.25};
    CHECK_OK(electrical_flow(network, &terminals, &options, &flow, &decimals));
    const amount_t scaled = best * power_of_ten(decimals);
    CHECK(flow.value <= scaled && flow.cut >= scaled && flow.cut - flow.value <= flow.cut / 4);
}

static void check_forests(const struct edge_list *edges, vertex_t vertex_count) {
    struct forest forests[FOREST_PRIM + 1];
    for (int method = FOREST_AUTO; method <= FOREST_PRIM; method++) {
        struct forest *forest = &forests[method];
        *forest = (struct forest){.method = method};
        CHECK_OK(forest_add(forest, edges, vertex_count));
        CHECK_OK(forest_solve(forest));
        CHECK(forest_size(forest) == forest_size(forests));
        for (size_t i = 0; i < forest_size(forest); i++)
            CHECK(forest_ends(forest, i).from == forest_ends(forests, i).from &&
                  forest_ends(forest, i).to == forest_ends(forests, i).to);
    }
    for (int method = FOREST_AUTO; method <= FOREST_PRIM; method++)
        forest_free(&forests[method]);
}

static void check_closures(const struct edge_list *edges, vertex_t vertex_count) {
    uint64_t counts[CLOSURE_BITSETS + 1];
    for (int method = CLOSURE_AUTO; method <= CLOSURE_BITSETS; method++) {
        const struct closure_job job = {.method = method,
                                        .vertex_count = vertex_count,
                                        .arcs = edges->ends,
                                        .arc_count = edges->count};
        CHECK_OK(closure_count(&job, &counts[method]));
        CHECK(counts[method] == counts[CLOSURE_AUTO]);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    if (length < 4 || length > 1 + 3 * MOST_EDGES)
        return 0;
    threads_set_count(1);
    const vertex_t vertex_count = 2 + bytes[0] % (MOST_VERTICES - 1);
    const enum width width = bytes[0] / 16 % 3;
    struct vertex_pair ends[MOST_EDGES];
    int64_t digits[MOST_EDGES];
    amount_t capacities[MOST_EDGES];
    const struct edge_list edges = {.count = (length - 1) / 3, .ends = ends, .digits = digits};
    for (size_t edge = 0; edge < edges.count; edge++) {
        const uint8_t *at = bytes + 1 + 3 * edge;
        const vertex_t from = at[0] % vertex_count;
        ends[edge] =
            (struct vertex_pair){from, (from + 1 + at[1] % (vertex_count - 1)) % vertex_count};
        digits[edge] = at[2];
        capacities[edge] = (amount_t)(at[2] % 16) << (at[2] / 16 * (1 + 2 * width));
    }
    check_forests(&edges, vertex_count);
    check_closures(&edges, vertex_count);
    struct network network =
        make_network(vertex_count, edges.count, ends, capacities, width, false);
    check_global_cuts(&network, check_cut_trees(&network));
    check_flows(&network);
    network.directed = true;
    check_flows(&network);
    network_free(&network);
    return 0;
}
