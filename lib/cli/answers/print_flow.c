#include "cli/answers/print_flow.h"

#include "base/memory.h"
#include "base/sort.h"
#include "cli/answers/print.h"

struct flow_listing {
    const struct network *network;
    const amount_t *edge_flows;
    const uint32_t *edges;
    int exponent;
};

void cli_merge_parallel_flows(const struct network *network, amount_t *edge_flows) {
    struct keyed *edges = cli_allocated(memory_array(network->edge_count, sizeof *edges));
    size_t count = 0;
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const uint64_t from = network->ends[edge].from, to = network->ends[edge].to;
        if (edge_flows[edge] != 0)
            edges[count++] =
                (struct keyed){MIN(from, to) * network->vertex_count + MAX(from, to), edge};
    }
    cli_check(sort_keyed(edges, count));
    for (size_t at = 1, first = 0; at < count; at++) {
        if (edges[at].key != edges[first].key) {
            first = at;
            continue;
        }
        const size_t kept = edges[first].value, edge = edges[at].value;
        const bool aligned = network->ends[edge].from == network->ends[kept].from;
        edge_flows[kept] += aligned ? edge_flows[edge] : -edge_flows[edge];
        edge_flows[edge] = 0;
    }
    memory_free(edges);
}

static struct printed_edge fetch_flow(const void *context, size_t index) {
    const struct flow_listing *listing = context;
    const size_t edge = listing->edges[index];
    const struct vertex_pair ends = listing->network->ends[edge];
    const amount_t amount = listing->edge_flows[edge];
    if (amount > 0)
        return (struct printed_edge){ends, listing->exponent, amount};
    return (struct printed_edge){{ends.to, ends.from}, listing->exponent, -amount};
}

void cli_print_flow(struct cli *cli, const struct named_network *loaded, const amount_t *edge_flows,
                    int exponent) {
    const struct network *network = &loaded->network;
    uint32_t *edges = cli_allocated(memory_array(network->edge_count, sizeof *edges));
    const struct flow_listing listing = {network, edge_flows, edges, exponent};
    struct edge_report report = {.fetch = fetch_flow, .context = &listing, .directed = true};
    for (size_t edge = 0; edge < network->edge_count; edge++)
        if (edge_flows[edge] != 0)
            edges[report.count++] = (uint32_t)edge;
    cli_print_edges(cli, loaded->names, &report);
    memory_free(edges);
}

struct path_printer cli_path_printer(struct cli *cli, const struct names *names, int exponent) {
    struct path_printer printer = {.buffer = &cli->output.pending, .exponent = exponent};
    cli_check(labels_build(names, LABELS_TRAILING, &printer.labels));
    return printer;
}

bool cli_print_path(void *printer, amount_t amount, const vertex_t *vertices, size_t count) {
    const struct path_printer path = *(struct path_printer *)printer;
    for (size_t at = 0; at < count; at++)
        __builtin_prefetch(path.labels.slots[vertices[at]]);
    buffer_put_number(path.buffer, amount, path.exponent);
    for (size_t at = 0; at < count; at++) {
        char *out = buffer_reserve(path.buffer, path.labels.room + 1);
        if (!out)
            return false;
        *out = '\t';
        buffer_commit(path.buffer, label_copy(&path.labels, vertices[at], out + 1));
    }
    buffer_put_char(path.buffer, '\n');
    return !path.buffer->failed;
}

struct split_cut {
    const struct split_network *split;
    vertex_t vertex_count; // before splitting; exits are numbered from here
    const uint32_t *arcs;
};

static vertex_t unsplit(const struct split_cut *cut, vertex_t vertex) {
    if (vertex < cut->vertex_count)
        return vertex;
    return cut->split->network.ends[cut->split->first_vertex_arc + vertex - cut->vertex_count].from;
}

static struct printed_edge fetch_split_arc(const void *context, size_t index) {
    const struct split_cut *cut = context;
    const struct network *network = &cut->split->network;
    const size_t arc = cut->arcs[index];
    const struct vertex_pair ends = {unsplit(cut, network->ends[arc].from),
                                     unsplit(cut, network->ends[arc].to)};
    if (cut->split->original.count > 0) {
        const struct decimal weight = edge_weight(&cut->split->original, arc);
        return (struct printed_edge){ends, weight.exponent, weight.digits};
    }
    const amount_t capacity = network_capacity(network, arc);
    return (struct printed_edge){ends, amount_exponent(network_unit(network), capacity), capacity};
}

void cli_print_split_cut(struct cli *cli, const struct named_network *loaded,
                         const struct split_network *split, const bool *side) {
    const struct network *network = &split->network;
    uint32_t *arcs = cli_allocated(memory_array(network->edge_count, sizeof *arcs));
    const struct split_cut cut = {split, loaded->network.vertex_count, arcs};
    struct edge_report report = {0, fetch_split_arc, &cut, loaded->network.directed, false};
    for (uint32_t arc = 0; arc < network->edge_count; arc++)
        if (side[network->ends[arc].from] && !side[network->ends[arc].to])
            arcs[report.count++] = arc;
    cli_print_edges(cli, loaded->names, &report);
    memory_free(arcs);
}
