// After Even (1975), and Henzinger, Rao and Gabow (2000). Each vertex is split into an entry and an
// exit, joined by an arc of its weight. A sink grows from a root by one exit after another, and
// each first sends it a flow: a fan of paths to the vertices before it. A cut that does not hold
// the root is found at the first vertex on its far side. Those flows are local (growing_sink.h).
//
// A minimal cut that holds the root parts two of the root's neighbours (Esfahanian and Hakimi,
// 1984). So these serve as roots in turn, each with only the later ones as sources, until those
// that have served weigh too much to lie in a lighter cut together.
#include "cut/vertex/fans.h"

#include "base/sort.h"
#include "cut/sink/gather.h"
#include "cut/sink/reverse_arcs.h"

enum {
    FLOWS_PER_REPORT = 1 << 10
};

struct fan_search {
    struct simple_graph graph;
    const amount_t *weights;
    bool is_reversed;
    struct separation *best;
    const struct monitor *monitor;
    uint64_t flows, arcs_searched;

    struct adjacency split;
    uint32_t *reverse;
    struct growing_sink sink;
    vertex_t root;
};

static vertex_t entry_of(vertex_t vertex) {
    return 2 * vertex;
}

static vertex_t exit_of(vertex_t vertex) {
    return 2 * vertex + 1;
}

// No more can enter a vertex than can leave it, so every arc into it may have its weight too. That
// tells a search how much each of a source's arcs can carry.
static capacity_t capacity_into(const struct fan_search *search, vertex_t vertex) {
    return (capacity_t)MIN(search->weights[vertex], search->best->weight);
}

static enum status build_split_graph(struct fan_search *search) {
    const struct digraph *in = &search->graph.in;
    const size_t arc_count = (size_t)digraph_arc_count(in) + in->vertex_count;
    struct network network = {2 * in->vertex_count, .directed = true};
    network.ends = memory_array(arc_count, sizeof *network.ends);
    capacity_t *capacities = network.capacities = memory_array(arc_count, sizeof *capacities);
    enum status status = network.ends && capacities ? STATUS_OK : STATUS_NO_MEMORY;
    for (vertex_t v = 0; status == STATUS_OK && v < in->vertex_count; v++) {
        const capacity_t weight = capacity_into(search, v);
        capacities[network.edge_count] = weight;
        network.ends[network.edge_count++] = (struct vertex_pair){entry_of(v), exit_of(v)};
        for (uint32_t arc = in->first[v]; arc < in->first[v + 1]; arc++) {
            capacities[network.edge_count] = weight;
            network.ends[network.edge_count++] =
                (struct vertex_pair){exit_of(in->heads[arc]), entry_of(v)};
        }
    }
    if (status == STATUS_OK)
        status = adjacency_build(&network, &search->split);
    network_free(&network);
    TRY(status);
    search->reverse = pair_reverse_arcs(&search->split);
    return search->reverse ? STATUS_OK : STATUS_NO_MEMORY;
}

// Of each pair of arcs, the one with capacity leaves an entry for its own exit, or an exit for
// another's entry.
static void clear_split_flow(const struct fan_search *search) {
    const struct adjacency *split = &search->split;
    for (vertex_t v = 0; v < search->graph.in.vertex_count; v++)
        for (uint32_t arc = split->first[entry_of(v)]; arc < split->first[exit_of(v)]; arc++) {
            struct neighbour *forth = &split->neighbours[arc];
            struct neighbour *back = &split->neighbours[search->reverse[arc]];
            const capacity_t total = capacity_into(search, v);
            forth->capacity = forth->vertex == exit_of(v) ? total : 0;
            back->capacity = total - forth->capacity;
        }
}

static void absorb_vertex(struct fan_search *search, vertex_t vertex) {
    const struct digraph *in = &search->graph.in;
    for (uint32_t arc = in->first[vertex]; arc < in->first[vertex + 1]; arc++)
        sink_propose(&search->sink, exit_of(in->heads[arc]));
    sink_absorb(&search->sink, exit_of(vertex));
}

// No cut parts the root from a vertex with an arc to it.
static enum status start_at_root(struct fan_search *search, vertex_t root) {
    search->arcs_searched += search->sink.arcs_searched;
    pool_release(&search->sink.pool);
    clear_split_flow(search);
    TRY(sink_open(&search->sink, &search->split, search->reverse));
    TRY(sink_track_opened_arcs(&search->sink));
    sink_set_demand(&search->sink, (capacity_t)search->best->weight);
    search->root = root;
    absorb_vertex(search, root);
    const struct digraph *in = &search->graph.in;
    for (uint32_t arc = in->first[root]; arc < in->first[root + 1]; arc++)
        absorb_vertex(search, in->heads[arc]);
    return STATUS_OK;
}

static void note_lighter_cut(struct fan_search *search) {
    struct growing_sink *sink = &search->sink;
    struct separation *best = search->best;
    sink_set_demand(sink, sink->search.gathered);
    *best = (struct separation){sink->demand, best->side, 0, search->is_reversed, search->root};
    for (vertex_t i = 0; i < sink->search.reached_count; i++)
        if (sink->search.reached[i] == exit_of(sink->search.reached[i] / 2))
            best->side[best->side_count++] = sink->search.reached[i] / 2;
}

static void send_fan(struct fan_search *search, vertex_t source) {
    if (sink_is_sealed(&search->sink, exit_of(source)))
        return;
    if (++search->flows % FLOWS_PER_REPORT == 0)
        monitor_progress(search->monitor, "flow %zu", (size_t)search->flows);
    if (!sink_gather(&search->sink, exit_of(source), search->sink.demand))
        note_lighter_cut(search);
    absorb_vertex(search, source);
}

// `roots` holds the first root and then its neighbours. No cut weighs less than `floor`.
static enum status search_from_roots(struct fan_search *search, const struct keyed *roots,
                                     size_t root_count, amount_t floor) {
    TRY(build_split_graph(search));
    TRY(start_at_root(search, (vertex_t)roots->value));
    for (vertex_t next;
         search->best->weight > floor && (next = sink_next_source(&search->sink)) != NO_VERTEX;)
        send_fan(search, next / 2);
    amount_t served = search->weights[roots->value];
    for (size_t i = 1; i + 1 < root_count && MAX(served, floor) < search->best->weight; i++) {
        TRY(start_at_root(search, (vertex_t)roots[i].value));
        for (size_t later = i + 1; later < root_count; later++)
            send_fan(search, (vertex_t)roots[later].value);
        served += search->weights[roots[i].value];
    }
    return STATUS_OK;
}

// One that is too heavy to lie in a lighter cut, or else one with the fewest neighbours.
static vertex_t choose_first_root(const struct fan_search *search) {
    vertex_t best = 0;
    uint64_t fewest = UINT64_MAX;
    for (vertex_t v = 0; v < search->graph.in.vertex_count; v++) {
        if (search->weights[v] >= search->best->weight)
            return v;
        const uint64_t arcs =
            (uint64_t)digraph_degree(&search->graph.in, v) + digraph_degree(&search->graph.out, v);
        best = arcs < fewest ? v : best;
        fewest = MIN(fewest, arcs);
    }
    return best;
}

// The first root, and then its neighbours from the heaviest down. Returns how many those are.
static size_t list_roots(const struct fan_search *search, bool *listed, struct keyed *roots,
                         struct keyed *spare) {
    const vertex_t first = choose_first_root(search);
    const struct digraph *ways[] = {&search->graph.in, &search->graph.out};
    size_t count = 0;
    roots[count++].value = first;
    for (size_t way = 0; way < COUNT_OF(ways); way++)
        for (uint32_t arc = ways[way]->first[first]; arc < ways[way]->first[first + 1]; arc++) {
            const vertex_t other = ways[way]->heads[arc];
            const double share = (double)search->weights[other] / (double)search->best->weight;
            if (!listed[other])
                roots[count++] = (struct keyed){(uint64_t)(UINT32_MAX / (1 + share)), other};
            listed[other] = true;
        }
    sort_keyed_using(roots + 1, count - 1, spare);
    return count;
}

enum status WIDTH_NAME(separate_by_fans)(const struct simple_graph *graph, const amount_t *weights,
                                         const struct monitor *monitor, struct separation *best) {
    const vertex_t vertex_count = graph->in.vertex_count;
    struct fan_search search = {*graph, weights, .best = best, .monitor = monitor};
    struct pool pool = {0};
    bool *listed = pool_zeroed(&pool, vertex_count, sizeof *listed);
    struct keyed *roots = pool_array(&pool, 2 * (size_t)vertex_count, sizeof *roots);
    enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    const size_t root_count =
        pool.failed ? 0 : list_roots(&search, listed, roots, roots + vertex_count);
    amount_t lightest = best->weight;
    for (vertex_t v = 0; v < vertex_count; v++)
        lightest = MIN(lightest, weights[v]);
    // A directed cut may also keep the root from the others.
    for (int way = 0; way < 1 + graph->directed && status == STATUS_OK && best->weight > lightest;
         way++) {
        status = search_from_roots(&search, roots, root_count, lightest);
        adjacency_free(&search.split);
        memory_free(search.reverse);
        search.reverse = NULL;
        search.graph = simple_graph_reversed(graph);
        search.is_reversed = true;
    }
    monitor_count(monitor, "flows", search.flows);
    monitor_count(monitor, "arcs_searched", search.arcs_searched + search.sink.arcs_searched);
    pool_release(&search.sink.pool);
    pool_release(&pool);
    return status;
}
