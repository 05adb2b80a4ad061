// msf: a minimum spanning forest, its weight, or single-linkage clusters.
#include "base/memory.h"
#include "cli/print.h"
#include "forest/total.h"

enum answer {
    ANSWER_EDGES,
    ANSWER_VALUE,
    ANSWER_CLUSTERS,
};

static int answer;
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
    {0},
};

static const struct command command = {
    .name = "msf",
    .summary = "Print a minimum spanning forest as U V W lines, lightest first.",
    .example = "printf 'a b 3\\nb c 1\\nc a 2\\n' | msf",
    .methods = methods,
    .options = options,
};

static enum status accept_edges(struct edge_sink *sink, const struct edge_list *batch,
                                vertex_t vertex_count) {
    TRY(forest_add(sink->context, batch, vertex_count));
    if (forest_is_crowded(sink->context))
        sink->wants_rest = true;
    return STATUS_OK;
}

static enum status thin_edges(struct edge_sink *sink) {
    return forest_solve(sink->context);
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
    if (answer != ANSWER_EDGES)
        cli_require_plain_output(&cli);

    struct forest forest = {(enum forest_method)cli.method, heaviest, cli.seed,
                            .monitor = cli.monitor};
    struct edge_sink sink = {.accept = accept_edges, .rest = thin_edges, .context = &forest};
    struct names *names = cli_stream_edges(&cli, WEIGHTS_FINITE, &sink);
    cli_check(forest_finish(&forest));

    if (answer == ANSWER_EDGES) {
        const struct edge_report report = {forest_size(&forest), fetch_edge, .context = &forest};
        cli_print_edges(&cli, names, &report);
    } else if (answer == ANSWER_CLUSTERS) {
        print_clusters(&cli, names, &forest);
    } else {
        const struct total total = forest_total(&forest);
        if (total.is_rounded)
            cli_note("the forest's weight was rounded to 37 digits");
        cli_print_number(&cli, total.digits, total.exponent, '\n');
    }
    forest_free(&forest);
    names_free(names);
    return cli_finish(&cli);
}
