#include "cli/print_flow.h"

#include "base/memory.h"
#include "base/sort.h"
#include "cli/print.h"

struct flow_listing {
    const struct network *network;
    const amount_t *edge_flows;
    const struct keyed *edges; // their numbers, as values
    int exponent;
};

// Moves the flow between each pair of vertices onto one edge. `edges` is scratch.
static void merge_parallel_flows(const struct network *network, amount_t *edge_flows,
                                 struct keyed *edges) {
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
}

static struct printed_edge fetch_flow(const void *context, size_t index) {
    const struct flow_listing *listing = context;
    const size_t edge = listing->edges[index].value;
    const struct vertex_pair ends = listing->network->ends[edge];
    const amount_t amount = listing->edge_flows[edge];
    if (amount > 0)
        return (struct printed_edge){ends, listing->exponent, amount};
    return (struct printed_edge){{ends.to, ends.from}, listing->exponent, -amount};
}

void cli_print_flow(struct cli *cli, const struct named_network *loaded, amount_t *edge_flows,
                    int exponent) {
    const struct network *network = &loaded->network;
    struct keyed *edges = cli_allocated(memory_array(network->edge_count, sizeof *edges));
    merge_parallel_flows(network, edge_flows, edges);
    const struct flow_listing listing = {network, edge_flows, edges, exponent};
    struct edge_report report = {.fetch = fetch_flow, .context = &listing, .directed = true};
    for (size_t edge = 0; edge < network->edge_count; edge++)
        if (edge_flows[edge] != 0)
            edges[report.count++].value = edge;
    cli_print_edges(cli, loaded->names, &report);
    memory_free(edges);
}
