#include "cli/answers/print.h"

#include "base/memory.h"

void cli_print_number(struct cli *cli, int128 digits, int exponent, char ending) {
    buffer_put_number(&cli->output.pending, digits, exponent);
    buffer_put_char(&cli->output.pending, ending);
}

void cli_print_amount(struct cli *cli, struct unit unit, amount_t amount, char ending) {
    cli_print_number(cli, amount, amount_exponent(unit, amount), ending);
}

void cli_note_infinite_cut(const char *file) {
    cli_note("%s: every cut is infinite, and this is just one of them", file);
}

void cli_print_edges(struct cli *cli, const struct names *names, const struct edge_report *report) {
    cli_check(write_edges(&cli->output, cli->output_format, names, report));
}

static struct printed_edge fetch_listed_edge(const void *context, size_t index) {
    const struct edge_list *edges = context;
    const struct decimal weight = edge_weight(edges, index);
    return (struct printed_edge){edges->ends[index], weight.exponent, weight.digits};
}

struct edge_report report_of_list(const struct edge_list *edges) {
    return (struct edge_report){edges->count, fetch_listed_edge, .context = edges};
}

void cli_print_label(struct cli *cli, const struct labels *labels, vertex_t vertex, char ending) {
    char *out = buffer_reserve(&cli->output.pending, labels->room + 1);
    if (!out)
        return;
    out = label_copy(labels, vertex, out);
    *out = ending;
    buffer_commit(&cli->output.pending, out + 1);
}

void cli_print_side(struct cli *cli, const struct names *names, const bool *side) {
    struct labels labels;
    cli_check(labels_build(names, LABELS_LEADING, &labels));
    for (vertex_t vertex = 0, count = names_count(names); vertex < count; vertex++)
        if (side[vertex])
            cli_print_label(cli, &labels, vertex, '\n');
    labels_free(&labels);
}

struct cut_edges {
    const struct named_network *loaded;
    const bool *side;
    uint32_t *edges;
};

// Every edge is printed from the side outwards. Parallel edges then never look like twins, which
// the mirror rule would halve when they are read back.
static struct printed_edge fetch_cut_edge(const void *context, size_t index) {
    const struct cut_edges *cut = context;
    const struct network *network = &cut->loaded->network;
    const size_t edge = cut->edges[index];
    struct vertex_pair ends = network->ends[edge];
    if (!cut->side[ends.from])
        ends = (struct vertex_pair){ends.to, ends.from};
    const amount_t capacity = network_capacity(network, edge);
    if (cut->loaded->original.count == 0)
        return (struct printed_edge){ends, amount_exponent(network_unit(network), capacity),
                                     capacity};
    const struct decimal weight = edge_weight(&cut->loaded->original, edge);
    return (struct printed_edge){ends, weight.exponent, weight.digits};
}

void cli_print_cut_edges(struct cli *cli, const struct named_network *loaded, const bool *side) {
    const struct network *network = &loaded->network;
    struct cut_edges cut = {loaded, side, NULL};
    struct edge_report report = {0, fetch_cut_edge, &cut, network->directed, false};
    size_t room = 0;
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const bool from = side[network->ends[edge].from], to = side[network->ends[edge].to];
        if (from == to || (to && network->directed))
            continue;
        if (!memory_reserve(&cut.edges, &room, report.count + 1, sizeof *cut.edges))
            cli_check(STATUS_NO_MEMORY);
        cut.edges[report.count++] = (uint32_t)edge;
    }
    cli_print_edges(cli, loaded->names, &report);
    memory_free(cut.edges);
}

void cli_print_clusters(struct cli *cli, const struct names *names, const vertex_t *cluster) {
    const vertex_t count = names_count(names);
    vertex_t *printed_as = cli_allocated(memory_zeroed(count, sizeof *printed_as));
    struct labels labels;
    cli_check(labels_build(names, LABELS_LEADING, &labels));
    vertex_t clusters = 0;
    for (vertex_t vertex = 0; vertex < count; vertex++) {
        if (printed_as[cluster[vertex]] == 0)
            printed_as[cluster[vertex]] = ++clusters;
        cli_print_label(cli, &labels, vertex, '\t');
        cli_print_number(cli, printed_as[cluster[vertex]], 0, '\n');
    }
    labels_free(&labels);
    memory_free(printed_as);
}

void cli_require_plain_output(const struct cli *cli) {
    static const char *const names[] = {
        [OUTPUT_DOT] = "dot", [OUTPUT_DIMACS] = "dimacs", [OUTPUT_GRAPHML] = "graphml"};
    if (cli->output_format >= OUTPUT_DOT && cli->output_format <= OUTPUT_GRAPHML)
        cli_usage_error("-T %s is for edges, and this answer is no list of edges",
                        names[cli->output_format]);
}
