// Gomory and Hu's method with flow-component decomposition (Grau, 2007).
//
// The strong components of a maximum flow's residual graph, in topological order, give a chain of
// minimum cuts that do not cross (Picard and Queyranne), and the supernode is split along them all.
// For a middle part, the chain's cuts are those of the flow's terminals, not of its own. How well
// its terminals hold to the chain is still unknown, so its two links, P and Q, are a pending pair:
//
// - If a later minimum cut parts P from Q, then by posimodularity its terminals hold to P at least
//   as well as Q does. The pair is settled, and a flow is saved.
// - If the terminals run out first, P becomes one itself: an empty node of a relaxed tree.
//
// In the end each empty node is merged along its heaviest edge. A path through the node uses two
// of its edges, so no path's lightest edge changes. There are at most n - 1 flows, each followed
// by a linear pass over its graph.
//
// Grau's full method lets maximum-adjacency orders take turns with these flows. An order cuts off
// only single terminals, which parts no pending pair.
#include "base/union_find.h"
#include "cuttree/classic/adjacency_orders.h"
#include "cuttree/ranking.h"
#include "graph/capacities/capacity.h"
#include "graph/strong_components.h"

#include <string.h>

enum {
    NODES_PER_VERTEX = 3 // every flow, and every flow saved, allows one empty node
};

struct flow_decomposition {
    struct cut_tree relaxed; // its nodes are the vertices, and then the empty ones
    bool *pending;           // by tree edge: its `to` link is a P, and the next vertex its Q
    struct digraph residual;
    vertex_t *part_of_rank;
    uint64_t long_chains;
    struct adjacency_orders *orders; // NULL for flows alone
};

static bool *pending_flag(const struct flow_decomposition *state, label_t label) {
    const bool is_pending =
        is_link(label) && label == link_to(link_edge(label)) && state->pending[link_edge(label)];
    return is_pending ? &state->pending[link_edge(label)] : NULL;
}

static void add_empty_nodes(struct flow_decomposition *state, struct piece *piece) {
    for (vertex_t v = 0; v < piece->vertex_count && piece->terminal_count < 2; v++) {
        if (!pending_flag(state, piece->labels[v]))
            continue;
        close_link(&state->relaxed, piece->labels[v], state->relaxed.vertex_count);
        piece->labels[v] = state->relaxed.vertex_count++;
        piece->terminal_count++;
    }
}

// Whether every vertex outside the source's side can reach the sink, so that there is only one
// minimum cut. That is the common case, and quicker to see than the components.
static bool has_one_cut(const struct splitting *splitting, vertex_t sink) {
    const struct local_graph *graph = &splitting->graph;
    vertex_t *reached = splitting->parts, *queue = splitting->queue, queued = 0;
    memset(reached, 0, graph->vertex_count * sizeof *reached);
    reached[sink] = 1;
    queue[queued++] = sink;
    for (vertex_t at = 0; at < queued; at++) {
        const struct arc_span span = local_arcs(graph, queue[at]);
        for (uint32_t arc = span.first; arc < span.end; arc++) {
            const struct local_arc ends = graph->arcs[arc];
            const vertex_t joins =
                (splitting->flow.residuals[ends.reverse] > 0) & ~reached[ends.head];
            reached[ends.head] |= joins;
            queue[queued] = ends.head;
            queued += joins;
        }
    }
    return queued + local_flow_side(&splitting->flow).count == graph->vertex_count;
}

static void list_residual_arcs(const struct local_flow *flow, struct digraph *residual) {
    const struct local_graph *graph = flow->graph;
    uint32_t count = 0;
    residual->vertex_count = graph->vertex_count;
    for (vertex_t v = 0; v < graph->vertex_count; v++) {
        residual->first[v] = count;
        for (uint32_t arc = graph->first[v]; arc < graph->first[v + 1]; arc++) {
            residual->heads[count] = graph->arcs[arc].head;
            count += flow->residuals[arc] > 0;
        }
    }
    residual->first[graph->vertex_count] = count;
}

// Ranks the vertices so that no residual arc leads to a higher rank, from 0 for the source's side
// to `*last` for the sink's.
static enum status rank_components(struct flow_decomposition *state, struct splitting *splitting,
                                   vertex_t sink, vertex_t *last) {
    vertex_t *ranks = splitting->parts, component_count;
    *last = 1;
    if (has_one_cut(splitting, sink))
        return STATUS_OK; // which has ranked them so
    list_residual_arcs(&splitting->flow, &state->residual);
    TRY(strong_components(&state->residual, ranks, &component_count));
    *last = ranks[sink] + 1;
    for (vertex_t v = 0; v < splitting->graph.vertex_count; v++)
        ranks[v] = MIN(ranks[v] + 1, *last);
    const struct vertex_set side = local_flow_side(&splitting->flow);
    for (vertex_t i = 0; i < side.count; i++)
        ranks[side.members[i]] = 0;
    return STATUS_OK;
}

// Turns ranks into parts, and returns their number. A part ends only after a terminal, or after the
// first link of a pending pair.
static vertex_t form_parts(const struct flow_decomposition *state, struct splitting *splitting,
                           vertex_t last) {
    const struct piece *piece = splitting->piece;
    vertex_t *ranks = splitting->parts, *part_of_rank = state->part_of_rank, count = 0;
    for (vertex_t rank = 0; rank <= last; rank++)
        part_of_rank[rank] = 0;
    for (vertex_t v = 0; v < piece->vertex_count; v++)
        if (!is_link(piece->labels[v]))
            part_of_rank[ranks[v]] = 1;
        else if (pending_flag(state, piece->labels[v]))
            part_of_rank[MIN(ranks[v], ranks[v + 1])] = 1;
    for (vertex_t rank = 0; rank <= last; rank++) {
        const vertex_t ends_part = part_of_rank[rank];
        part_of_rank[rank] = count;
        count += ends_part;
    }
    for (vertex_t v = 0; v < piece->vertex_count; v++)
        splitting->parts[v] = part_of_rank[ranks[v]];
    return count;
}

static void update_pending(struct flow_decomposition *state, const struct splitting *splitting,
                           vertex_t part_count) {
    for (vertex_t v = 0; v < splitting->piece->vertex_count; v++) {
        bool *pending = pending_flag(state, splitting->piece->labels[v]);
        if (pending)
            *pending = splitting->parts[v] == splitting->parts[v + 1];
    }
    for (vertex_t middle = 1; middle + 1 < part_count; middle++)
        state->pending[splitting->next_edge + middle - 1] = true;
    state->long_chains += part_count > 2;
}

static enum status split_once(struct flow_decomposition *state, struct splitting *splitting) {
    const struct pair_cut cut = splitting_flow(splitting);
    vertex_t last;
    TRY(rank_components(state, splitting, cut.sink, &last));
    const vertex_t part_count = last == 1 ? 2 : form_parts(state, splitting, last);
    if (part_count == 2 && local_flow_side(&splitting->flow).count == 1) {
        local_flow_undo(&splitting->flow);
        splitting_cut_off(splitting, cut.source);
        return STATUS_OK;
    }
    update_pending(state, splitting, part_count);
    return splitting_split(splitting, part_count, cut.value);
}

static enum status split_by_components(struct splitting *splitting, void *context) {
    struct flow_decomposition *state = context;
    add_empty_nodes(state, splitting->piece);
    while (splitting_goes_on(splitting)) {
        if (!state->orders || !try_adjacency_order(state->orders, splitting))
            TRY(split_once(state, splitting));
        if (!splitting->is_split)
            add_empty_nodes(state, splitting->piece);
    }
    return STATUS_OK;
}

// A set's root is its least member, so it is a vertex as soon as the set holds one.
static enum status remove_empty_nodes(const struct cut_tree *relaxed, struct pool *pool,
                                      struct cut_tree *tree) {
    uint32_t *order = pool_array(pool, relaxed->edge_count, sizeof *order);
    uint32_t *sets = pool_array(pool, relaxed->vertex_count, sizeof *sets);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    TRY(rank_tree_edges(relaxed, order));
    sets_reset(sets, relaxed->vertex_count);
    size_t kept = 0;
    for (size_t i = 0; i < relaxed->edge_count; i++) {
        const struct vertex_pair ends = relaxed->ends[order[i]];
        const vertex_t from = sets_find(sets, ends.from), to = sets_find(sets, ends.to);
        if (MAX(from, to) >= tree->vertex_count) {
            sets_join(sets, from, to);
        } else {
            tree->ends[kept] = (struct vertex_pair){from, to};
            tree->weights[kept++] = relaxed->weights[order[i]];
        }
    }
    return STATUS_OK;
}

static enum status decompose(const struct network *network, struct tree_job *job,
                             struct adjacency_orders *orders) {
    const size_t vertex_count = network->vertex_count, most_nodes = NODES_PER_VERTEX * vertex_count;
    if (most_nodes > MAX_VERTICES)
        return STATUS_TOO_LARGE;
    struct pool pool = {0};
    struct flow_decomposition state = {.relaxed.vertex_count = network->vertex_count,
                                       .orders = orders};
    state.relaxed.ends = pool_array(&pool, most_nodes, sizeof *state.relaxed.ends);
    state.relaxed.weights = pool_array(&pool, most_nodes, sizeof *state.relaxed.weights);
    state.pending = pool_zeroed(&pool, most_nodes, sizeof *state.pending);
    // A contracted graph is never larger than the network.
    state.residual.first = pool_array(&pool, vertex_count + 1, sizeof *state.residual.first);
    state.residual.heads = pool_array(&pool, 2 * network->edge_count + 1, sizeof(vertex_t));
    state.part_of_rank = pool_array(&pool, vertex_count + 1, sizeof *state.part_of_rank);
    enum status status =
        pool.failed ? STATUS_NO_MEMORY
                    : split_supernodes(network, job, &state.relaxed, split_by_components, &state);
    if (status == STATUS_OK)
        status = remove_empty_nodes(&state.relaxed, &pool, job->tree);
    monitor_count(job->monitor, "chains", state.long_chains);
    monitor_count(job->monitor, "empty_nodes", state.relaxed.vertex_count - vertex_count);
    pool_release(&pool);
    return status;
}

enum status WIDTH_NAME(tree_by_components)(const struct network *network, struct tree_job *job) {
    return decompose(network, job, NULL);
}

enum status WIDTH_NAME(tree_by_grau)(const struct network *network, struct tree_job *job) {
    struct pool pool = {0};
    struct adjacency_orders orders = adjacency_orders_new(&pool, network->vertex_count);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : decompose(network, job, &orders);
    monitor_count(job->monitor, "orders", orders.count);
    pool_release(&pool);
    return status;
}
