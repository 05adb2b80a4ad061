#include "cli/answers/print_kept.h"

#include "base/memory.h"
#include "cli/answers/print.h"
#include "io/writers/drawing.h"
#include "io/writers/kept_dot.h"

static void print_rows(struct cli *cli, const bool *chosen) {
    struct kept_input *kept = cli->kept;
    kept_input_prune(kept, chosen);
    if (kept->facts.heading)
        buffer_put(&cli->output.pending, kept->facts.heading, kept->facts.heading_length);
    if (kept->text)
        output_write(&cli->output, kept->text, kept->text_length);
}

// Both arcs of a mirrored pair stay only in DIMACS from DIMACS, where they read back as one edge.
static void print_listed_edges(struct cli *cli, const bool *chosen) {
    struct kept_input *kept = cli->kept;
    kept_input_prune(kept, chosen);
    struct edge_report report = report_of_list(&kept->edges);
    report.directed = kept->directed;
    report.unweighted = !kept->has_weights;
    if (kept->facts.format == FORMAT_DIMACS && cli->output_format == OUTPUT_DEFAULT)
        cli->output_format = OUTPUT_DIMACS;
    if (kept->facts.format == FORMAT_DIMACS && cli->output_format == OUTPUT_DIMACS)
        report.directed = kept->facts.orientation == ORIENTATION_DIRECTED;
    else if (kept->mirrored)
        cli_check(fold_mirrored(&kept->edges, &kept->mirrored));
    report.count = kept->edges.count;
    cli_print_edges(cli, kept->facts.names, &report);
}

static void draw(struct cli *cli, struct drawing drawing) {
    drawing.edges = &cli->kept->edges;
    drawing.directed = cli->kept->directed;
    drawing.points = &cli->kept->facts.points;
    cli_check(write_drawing(&cli->output, cli->kept->facts.names, &drawing));
}

void cli_print_kept(struct cli *cli, const bool *chosen) {
    const struct kept_input *kept = cli->kept;
    if (is_drawn(cli))
        draw(cli, (struct drawing){.is_marked_edge = chosen});
    else if (kept->facts.document)
        cli_check(write_kept_dot(&cli->output, kept->facts.document, chosen));
    else if (cli->output_format == OUTPUT_DEFAULT && (kept->row_ends || kept->facts.heading))
        print_rows(cli, chosen);
    else
        print_listed_edges(cli, chosen);
}

static bool *mark_cut(const struct kept_input *kept, const bool *side) {
    bool *marks = cli_allocated(memory_array(kept->edges.count, sizeof *marks));
    for (size_t edge = 0; edge < kept->edges.count; edge++) {
        const struct vertex_pair ends = kept->edges.ends[edge];
        marks[edge] = side[ends.from] != side[ends.to] && (side[ends.from] || !kept->directed);
    }
    return marks;
}

void cli_print_kept_cut(struct cli *cli, const bool *side) {
    bool *marks = mark_cut(cli->kept, side);
    if (is_drawn(cli))
        draw(cli, (struct drawing){.is_marked_edge = marks, .is_marked_vertex = side});
    else
        cli_print_kept(cli, marks);
    memory_free(marks);
}

struct drawn_flow {
    amount_t *amounts; // for each drawn edge
    int exponent;
};

static struct printed_edge fetch_drawn_flow(const void *context, size_t edge) {
    const struct drawn_flow *flow = context;
    const amount_t amount = flow->amounts[edge];
    return (struct printed_edge){.exponent = amount == 0 ? 0 : flow->exponent, .digits = amount};
}

void cli_draw_flow(struct cli *cli, const bool *side, const amount_t *edge_flows, int exponent) {
    const struct edge_list *edges = &cli->kept->edges;
    const struct drawn_flow flow = {cli_allocated(memory_array(edges->count, sizeof(amount_t))),
                                    exponent};
    // The network has the drawn edges but the loops.
    for (size_t edge = 0; edge < edges->count; edge++)
        flow.amounts[edge] = edges->ends[edge].from == edges->ends[edge].to ? 0 : *edge_flows++;
    bool *marks = mark_cut(cli->kept, side);
    draw(cli, (struct drawing){.is_marked_edge = marks,
                               .is_marked_vertex = side,
                               .fetch_flow = fetch_drawn_flow,
                               .context = &flow});
    memory_free(marks);
    memory_free(flow.amounts);
}
