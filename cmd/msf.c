// msf: a minimum spanning forest, its weight, or single-linkage clusters.
#include "base/memory.h"
#include "cli/print.h"
#include "cli/print_kept.h"
#include "forest/origins.h"
#include "forest/total.h"

enum answer {
    ANSWER_EDGES,
    ANSWER_VALUE,
    ANSWER_CLUSTERS,
};

static int answer, form;
static uint64_t cluster_count;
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
    {"max", .help = "find the heaviest forest, and print it heaviest first", .given = &heaviest},
    {"keep", .help = "print the forest's edges as they came: whole rows, or DOT", .choice = &form,
     .chosen = FORM_KEPT},
    {"draw", .help = "print the whole graph as DOT, with the forest in colour", .choice = &form,
     .chosen = FORM_DRAWN},
    {0},
};

static const struct command command = {
    .name = "msf",
    .summary = "Print a minimum spanning forest as U V W lines, lightest first.",
    .example = "printf 'a b 3\\nb c 1\\nc a 2\\n' | msf",
    .methods = methods,
    .options = options,
    .unlisted = (const char *const[]){"directed", NULL},
};

struct spanning {
    struct forest forest;
    struct kept_input *kept; // may be NULL
};

static enum status accept_edges(struct edge_sink *sink, const struct edge_list *batch,
                                vertex_t vertex_count) {
    struct spanning *spanning = sink->context;
    TRY(forest_add(&spanning->forest, batch, vertex_count));
    if (forest_is_crowded(&spanning->forest) ||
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

static void print_total(struct cli *cli, const struct forest *forest) {
    const struct total total = forest_total(forest);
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
    const vertex_t found = forest_clusters(forest, vertex_count, cluster_count, cluster);
    if (found > cluster_count)
        cli_note("the graph has %u components, more than --clusters asks for: each is a cluster",
                 found);
    else if (found < cluster_count && found > 0)
        cli_note("the graph has fewer vertices than --clusters asks for: each is a cluster");
    cli_print_clusters(cli, names, cluster);
    memory_free(cluster);
}

int main(int argc, char **argv) {
    struct cli cli;
    cli_start(&cli, &command, argc, argv);
    if (answer != ANSWER_EDGES && form != FORM_PLAIN)
        cli_usage_error("--keep and --draw show edges, and so exclude --value and --clusters");
    if (answer != ANSWER_EDGES)
        cli_require_plain_output(&cli);
    cli_keep_input(&cli, (enum answer_form)form);

    struct spanning spanning = {
        {(enum forest_method)cli.method, heaviest, cli.seed, .monitor = cli.monitor}, cli.kept};
    struct forest *forest = &spanning.forest;
    struct edge_sink sink = {.accept = accept_edges, .rest = thin_edges, .context = &spanning};
    struct graph_facts facts;
    cli_stream_edges(&cli, WEIGHTS_SIGNED, &sink, &facts);
    cli_check(forest_finish(forest));

    if (cli.kept)
        print_origins(&cli, &spanning);
    else if (answer == ANSWER_EDGES)
        cli_print_edges(&cli, facts.names,
                        &(struct edge_report){forest_size(forest), fetch_edge, .context = forest});
    else if (answer == ANSWER_CLUSTERS)
        print_clusters(&cli, facts.names, forest);
    else
        print_total(&cli, forest);
    forest_free(forest);
    graph_facts_free(&facts);
    return cli_finish(&cli);
}
