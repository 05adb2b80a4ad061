// msf: a minimum spanning forest, its weight, or single-linkage clusters.
#include "base/memory.h"
#include "cli/answers/print.h"
#include "cli/answers/print_kept.h"
#include "cli/inputs/forest_file.h"
#include "cli/inputs/point_input.h"
#include "forest/origins.h"
#include "forest/points/point_tree.h"
#include "forest/total.h"
#include "io/points/pairs.h"

enum answer {
    ANSWER_EDGES,
    ANSWER_VALUE,
    ANSWER_CLUSTERS,
    ANSWER_THRESHOLD,
    ANSWER_VERIFY,
};

static int answer, form;
static uint64_t cluster_count;
static struct decimal threshold;
static const char *forest_path, *name_column, *coordinate_columns;
static bool heaviest;

static const char *const methods[] = {
    [FOREST_AUTO] = "auto",       [FOREST_KKT] = "kkt",   [FOREST_BORUVKA] = "boruvka",
    [FOREST_KRUSKAL] = "kruskal", [FOREST_PRIM] = "prim", NULL,
};

static const struct option options[] = {
    {"value", .help = "print the forest's weight instead", .choice = &answer,
     .chosen = ANSWER_VALUE},
    {"clusters", "K", "print K single-linkage clusters instead, as VERTEX CLUSTER",
     .integer = &cluster_count, .least = 1, .choice = &answer, .chosen = ANSWER_CLUSTERS},
    {"threshold", "T", "print the clusters that edges of at most T join instead",
     .decimal = &threshold, .choice = &answer, .chosen = ANSWER_THRESHOLD},
    {"verify", "FOREST", "print the edges that would improve that forest instead",
     .text = &forest_path, .choice = &answer, .chosen = ANSWER_VERIFY},
    {"max", .help = "find the heaviest forest, and print it heaviest first", .given = &heaviest},
    {"keep", .help = "print the forest's edges as they came: whole rows, or DOT", .choice = &form,
     .chosen = FORM_KEPT},
    {"draw", .help = "print the whole graph as DOT, with the forest in colour", .choice = &form,
     .chosen = FORM_DRAWN},
    {"coordinates", "LIST", "with -f points: their columns, as x,y or 2-5",
     .text = &coordinate_columns},
    {"names", "COLUMN", "with -f points: the column that names them", .text = &name_column},
    {0},
};

static const struct command command = {
    .name = "msf",
    .summary = "Print a minimum spanning forest as U V W lines, lightest first.\n"
               "With -f points, read rows of coordinates, and weigh each pair by its distance.",
    .example = "printf 'a b 3\\nb c 1\\nc a 2\\n' | msf",
    .methods = methods,
    .options = options,
    .takes_points = true,
    .unlisted = (const char *const[]){"directed", NULL},
};

struct spanning {
    struct forest forest;
    struct kept_input *kept; // may be NULL
    bool streams;            // keeps just the forest whenever the edges crowd
};

static enum status accept_edges(struct edge_sink *sink, const struct edge_list *batch,
                                vertex_t vertex_count) {
    struct spanning *spanning = sink->context;
    TRY(forest_add(&spanning->forest, batch, vertex_count));
    if ((spanning->streams && forest_is_crowded(&spanning->forest)) ||
        (spanning->kept && kept_input_is_crowded(spanning->kept, vertex_count)))
        sink->wants_rest = true;
    return STATUS_OK;
}

static bool *mark_origins(const struct spanning *spanning, enum origin_rule rule) {
    const struct edge_list *edges = &spanning->kept->edges;
    bool *marks = cli_allocated(memory_array(edges->count, sizeof *marks));
    cli_check(forest_mark_origins(&spanning->forest, edges, rule, marks));
    return marks;
}

static enum status thin_edges(struct edge_sink *sink) {
    struct spanning *spanning = sink->context;
    TRY(forest_solve(&spanning->forest));
    if (spanning->kept && spanning->kept->is_prunable) {
        // Only the end of the file tells whether it is mirrored.
        bool *marks = mark_origins(spanning, ORIGIN_TWINS);
        kept_input_prune(spanning->kept, marks);
        memory_free(marks);
    }
    return STATUS_OK;
}

static void print_origins(struct cli *cli, const struct spanning *spanning) {
    const enum origin_rule rule = cli->duplicates == DUPLICATES_SUM ? ORIGIN_SUMMANDS
                                  : cli->kept->mirrored             ? ORIGIN_TWINS
                                                                    : ORIGIN_FIRST;
    bool *marks = mark_origins(spanning, rule);
    cli_print_kept(cli, marks);
    memory_free(marks);
}

// The tree arrives in order, and so leaves the forest solved.
static enum status add_point_tree(struct forest *forest, const struct point_set *points) {
    struct edge_list tree;
    cli_check(pair_list_create(&tree, points->count - 1));
    double *lengths = cli_allocated(memory_array(tree.count, sizeof *lengths));
    cli_check(point_tree(points, forest, tree.ends, lengths));
    const enum status status = weigh_pairs(points, lengths, &tree);
    memory_free(lengths);
    cli_check(forest_add(forest, &tree, points->count));
    edge_list_free(&tree);
    return status;
}

static void span(struct cli *cli, struct spanning *spanning, struct graph_facts *facts) {
    struct forest *forest = &spanning->forest;
    struct edge_sink sink = {.accept = accept_edges, .rest = thin_edges, .context = spanning};
    cli_stream_edges(cli, WEIGHTS_SIGNED, &sink, facts);
    const struct point_set *points = &facts->points;
    if (points->count > 0 && point_tree_applies(forest)) {
        cli_check_distances(add_point_tree(forest, points));
    } else {
        spanning->streams = true;
        cli_check_distances(feed_pairs(points, true, 0, &sink));
        cli_check(forest_finish(forest));
    }
    // Of all the pairs of points, only the tree is drawn.
    for (size_t edge = 0; cli->kept && points->count > 0 && edge < forest_size(forest); edge++)
        cli_check(edge_list_push(&cli->kept->edges, forest_ends(forest, edge),
                                 forest_weight(forest, edge)));
}

static void print_total(struct cli *cli, const struct forest *forest, enum format format) {
    struct forest_total total = forest_total(forest);
    if (format == FORMAT_POINTS)
        total = total_as_real(total);
    if (total.is_rounded)
        cli_note("the forest's weight was rounded to 37 digits");
    cli_print_number(cli, total.digits, total.exponent, '\n');
}

static struct printed_edge fetch_edge(const void *context, size_t index) {
    const struct decimal weight = forest_weight(context, index);
    return (struct printed_edge){forest_ends(context, index), weight.exponent, weight.digits};
}

static void print_clusters(struct cli *cli, const struct names *names,
                           const struct forest *forest) {
    const vertex_t vertex_count = names_count(names);
    vertex_t *cluster = cli_allocated(memory_array(vertex_count, sizeof *cluster));
    const uint64_t wanted = answer == ANSWER_CLUSTERS
                                ? cluster_count
                                : vertex_count - forest_edges_within(forest, threshold);
    const vertex_t found = forest_clusters(forest, vertex_count, wanted, cluster);
    if (found > wanted)
        cli_note("the graph has %u components, more than --clusters asks for: each is a cluster",
                 found);
    else if (found < wanted && found > 0)
        cli_note("the graph has fewer vertices than --clusters asks for: each is a cluster");
    cli_print_clusters(cli, names, cluster);
    memory_free(cluster);
}

static void print_forest(struct cli *cli, struct graph_facts *facts) {
    struct spanning spanning = {
        {(enum forest_method)cli->method, heaviest, cli->seed, .monitor = cli->monitor},
        cli->kept,
        cli->method == FOREST_AUTO};
    struct forest *forest = &spanning.forest;
    span(cli, &spanning, facts);
    if (cli->kept)
        print_origins(cli, &spanning);
    else if (answer == ANSWER_EDGES)
        cli_print_edges(cli, facts->names,
                        &(struct edge_report){forest_size(forest), fetch_edge, .context = forest});
    else if (answer == ANSWER_VALUE)
        print_total(cli, forest, facts->format);
    else
        print_clusters(cli, facts->names, forest);
    forest_free(forest);
}

static enum status check_pairs(struct edge_sink *sink, const struct edge_list *batch,
                               vertex_t vertex_count) {
    (void)vertex_count;
    return forest_check_edges(sink->context, batch);
}

// The forest can only be read once the vertices are known, so the edges wait for it.
static void print_light_edges(struct cli *cli, struct graph_facts *facts) {
    struct edge_list edges = {0};
    struct edge_sink sink = collecting_sink(&edges);
    cli_stream_edges(cli, WEIGHTS_SIGNED, &sink, facts);
    struct forest_file file = cli_read_forest(cli, forest_path, facts);
    struct forest_check check = {&file.edges, names_count(facts->names), .heaviest = heaviest};
    if (facts->points.count > 0) {
        sink = (struct edge_sink){check_pairs, .context = &check};
        cli_check_distances(feed_pairs(&facts->points, true, forest_check_batch(&check), &sink));
    } else {
        size_t *matches = cli_allocated(memory_array(file.edges.count, sizeof *matches));
        cli_check(forest_match_edges(&check, &edges, file.has_weights, matches));
        cli_match_forest(&file, facts->names, &edges, matches);
        memory_free(matches);
        cli_check(forest_check_edges(&check, &edges));
    }
    const struct edge_report report = report_of_list(&check.light_edges);
    cli_print_edges(cli, facts->names, &report);
    edge_list_free(&check.light_edges);
    edge_list_free(&edges);
    forest_file_free(&file);
}

static void settle_options(struct cli *cli) {
    if (answer != ANSWER_EDGES && form != FORM_PLAIN)
        cli_usage_error("--keep and --draw show the forest's edges, and so exclude --value, "
                        "--clusters, --threshold and --verify");
    if (answer != ANSWER_EDGES && answer != ANSWER_VERIFY)
        cli_require_plain_output(cli);
    if (forest_path && cli->method != FOREST_AUTO && cli->method != FOREST_KKT)
        cli_usage_error("--verify has one method, that of -a kkt");
    if (forest_path && strcmp(forest_path, "-") == 0 && strcmp(cli->operands.items[0], "-") == 0)
        cli_usage_error("the graph and the forest cannot both come from standard input");
    cli_keep_input(cli, (enum answer_form)form);
    cli_take_points(cli, name_column, coordinate_columns);
}

int main(int argc, char **argv) {
    struct cli cli;
    cli_start(&cli, &command, argc, argv);
    settle_options(&cli);
    struct graph_facts facts;
    if (answer == ANSWER_VERIFY)
        print_light_edges(&cli, &facts);
    else
        print_forest(&cli, &facts);
    graph_facts_free(&facts);
    return cli_finish(&cli);
}
