#include "cli/print_kept.h"

#include "base/memory.h"
#include "cli/print.h"

static void print_rows(struct cli *cli, const bool *chosen) {
    struct kept_input *kept = cli->kept;
    kept_input_prune(kept, chosen);
    if (kept->facts.heading)
        buffer_put(&cli->output.pending, kept->facts.heading, kept->facts.heading_length);
    if (kept->text)
        output_write(&cli->output, kept->text, kept->text_length);
}

static struct printed_edge fetch_listed_edge(const void *context, size_t index) {
    const struct edge_list *edges = context;
    const struct decimal weight = edge_weight(edges, index);
    return (struct printed_edge){edges->ends[index], weight.exponent, weight.digits};
}

// Twins stay only in DIMACS from DIMACS, where they are known to read back as one edge.
static void print_listed_edges(struct cli *cli, const bool *chosen) {
    struct kept_input *kept = cli->kept;
    kept_input_prune(kept, chosen);
    struct edge_report report = {.fetch = fetch_listed_edge,
                                 .context = &kept->edges,
                                 .directed = kept->directed,
                                 .unweighted = !kept->has_weights};
    if (kept->facts.format == FORMAT_DIMACS && cli->output_format == OUTPUT_DEFAULT)
        cli->output_format = OUTPUT_DIMACS;
    if (kept->facts.format == FORMAT_DIMACS && cli->output_format == OUTPUT_DIMACS)
        report.directed = kept->facts.orientation == ORIENTATION_DIRECTED;
    else if (kept->mirrored)
        cli_check(fold_mirrored(&kept->edges, &kept->mirrored));
    report.count = kept->edges.count;
    cli_print_edges(cli, kept->facts.names, &report);
}

void cli_print_kept(struct cli *cli, const bool *chosen) {
    const struct kept_input *kept = cli->kept;
    if (cli->output_format == OUTPUT_DEFAULT && (kept->row_ends || kept->facts.heading))
        print_rows(cli, chosen);
    else
        print_listed_edges(cli, chosen);
}

void cli_print_kept_cut(struct cli *cli, const bool *side) {
    const struct kept_input *kept = cli->kept;
    bool *chosen = cli_allocated(memory_array(kept->edges.count, sizeof *chosen));
    for (size_t edge = 0; edge < kept->edges.count; edge++) {
        const struct vertex_pair ends = kept->edges.ends[edge];
        chosen[edge] = side[ends.from] != side[ends.to] && (side[ends.from] || !kept->directed);
    }
    cli_print_kept(cli, chosen);
    memory_free(chosen);
}
