// ghtree: the minimum cuts between all pairs of vertices, as a Gomory-Hu tree.
#include "cli/answers/print.h"
#include "cli/answers/print_pairs.h"
#include "cuttree/cut_sides.h"
#include "cuttree/queries.h"
#include "io/number/number.h"

// In the order of enum cut_tree_method.
static const char *const methods[] = {"auto",       "gomory-hu", "gusfield", "adjacency",
                                      "components", "grau",      NULL};

enum answer {
    ANSWER_TREE,
    ANSWER_PAIRS,
    ANSWER_QUERIES,
    ANSWER_CLUSTERS,
};

struct settings {
    int answer;
    const char *query_path;
    bool wants_sides;
    struct decimal least_cut;
};

static void start(struct cli *cli, struct settings *settings, int argc, char **argv) {
    const char *least_cut = NULL;
    const struct option options[] = {
        {"pairs", NULL, "print the cut of every pair instead", .choice = &settings->answer,
         .chosen = ANSWER_PAIRS},
        {"query", "FILE", "print the cuts of the pairs in FILE instead",
         .text = &settings->query_path, .choice = &settings->answer, .chosen = ANSWER_QUERIES},
        {"sides", NULL, "with --query, add the vertices on the first one's side",
         .given = &settings->wants_sides},
        {"clusters", "K", "print the groups that no cut under K divides instead",
         .text = &least_cut, .choice = &settings->answer, .chosen = ANSWER_CLUSTERS},
        {0},
    };
    const struct command command = {
        .name = "ghtree",
        .summary = "Print a Gomory-Hu tree of an undirected graph, as U V WEIGHT lines. The\n"
                   "lightest edge between two vertices gives their minimum cut in the graph.",
        .example = "printf 'a b 3\\nb c 1\\nc a 2\\n' | ghtree",
        .methods = methods,
        .options = options,
        .unlisted = (const char *const[]){"directed", "seed", NULL},
    };
    cli_start(cli, &command, argc, argv);
    if (settings->wants_sides && settings->answer != ANSWER_QUERIES)
        cli_usage_error("--sides needs --query");
    if (settings->wants_sides || least_cut)
        cli_require_plain_output(cli);
    if (!least_cut)
        return;
    struct decimal *value = &settings->least_cut;
    if (parse_decimal(least_cut, strlen(least_cut), '.', value) >= NUMBER_OUT_OF_RANGE ||
        value->exponent >= DECIMAL_INFINITE || value->digits < 0)
        cli_usage_error("--clusters needs a number that is not negative, not '%s'", least_cut);
}

struct scaled_tree {
    struct cut_tree tree;
    struct unit unit;
};

static struct printed_edge fetch_tree_edge(const void *context, size_t edge) {
    const struct scaled_tree *scaled = context;
    const amount_t cut = scaled->tree.weights[edge];
    return (struct printed_edge){scaled->tree.ends[edge], amount_exponent(scaled->unit, cut), cut};
}

static amount_t fetch_cut(const void *index, struct vertex_pair pair) {
    return cut_index_between(index, pair.from, pair.to);
}

static void print_cuts(struct cli *cli, const struct names *names, const struct scaled_tree *scaled,
                       const struct edge_list *queries) {
    struct cut_index index;
    cli_check(cut_index_build(&scaled->tree, &index));
    cli_print_pairs(cli, names, &(struct pair_report){queries, fetch_cut, &index, scaled->unit});
    cut_index_free(&index);
}

static amount_t fetch_side(const void *index, struct vertex_pair pair, struct stretch side[2]) {
    return side_index_between(index, pair.from, pair.to, side);
}

static void print_sides(struct cli *cli, const struct names *names,
                        const struct scaled_tree *scaled, const struct edge_list *queries) {
    struct side_index index;
    cli_check(side_index_build(&scaled->tree, &index));
    cli_print_pair_sides(
        cli, names,
        &(struct pair_side_report){queries, index.preorder, fetch_side, &index, scaled->unit});
    pool_release(&index.pool);
}

static void print_clusters(struct cli *cli, const struct names *names,
                           const struct scaled_tree *scaled, struct decimal least_cut) {
    vertex_t *cluster = cli_allocated(memory_array(scaled->tree.vertex_count, sizeof *cluster));
    cut_tree_clusters(&scaled->tree, scaled->unit, least_cut, cluster);
    cli_print_clusters(cli, names, cluster);
    memory_free(cluster);
}

int main(int argc, char **argv) {
    struct cli cli;
    struct settings settings = {.answer = ANSWER_TREE};
    start(&cli, &settings, argc, argv);

    struct named_network loaded;
    cli_load_network(&cli, &(struct network_request){.direction = ALWAYS_UNDIRECTED}, &loaded);
    edge_list_free(&loaded.original);
    struct edge_list queries = {0};
    if (settings.answer == ANSWER_QUERIES)
        queries = cli_read_queries(&cli, settings.query_path, loaded.names);

    struct scaled_tree scaled = {.unit = network_unit(&loaded.network)};
    cli_check(cut_tree_replace(&loaded.network, (enum cut_tree_method)cli.method, cli.monitor,
                               &scaled.tree));

    const struct edge_report edges = {scaled.tree.edge_count, fetch_tree_edge, .context = &scaled};
    if (settings.answer == ANSWER_TREE)
        cli_print_edges(&cli, loaded.names, &edges);
    else if (settings.answer == ANSWER_CLUSTERS)
        print_clusters(&cli, loaded.names, &scaled, settings.least_cut);
    else if (settings.wants_sides)
        print_sides(&cli, loaded.names, &scaled, &queries);
    else
        print_cuts(&cli, loaded.names, &scaled, settings.answer == ANSWER_PAIRS ? NULL : &queries);
    cut_tree_free(&scaled.tree);
    edge_list_free(&queries);
    return cli_finish(&cli);
}
