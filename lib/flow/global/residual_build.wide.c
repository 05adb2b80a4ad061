// A counting sort of the inner edges by each end. Slices of the edge list are counted and placed
// side by side, each with its own cursors, so the result is the same however many slices there are.
#include "flow/global/residual_build.h"

#include "base/threads.h"
#include "flow/global/edge_pairs.h"

enum {
    LEAST_SLICE_EDGES = 1 << 15,
    MOST_SLICES = 8, // each costs an array over the vertices
    PREFETCH_EDGES = 16,
    // Paths are taken to be short where excesses, and deficits too, are at one vertex in so many.
    SCATTERED_SHARE = 16,
    LEAST_SCATTERED_VERTICES = 1 << 13, // a smaller graph stays in cache, and needs no special care
};

enum edge_kind {
    EDGE_INNER,
    EDGE_IDLE, // can carry nothing of use
    EDGE_DIRECT,
    EDGE_SUPPLY,
    EDGE_DRAIN,
};

// An edge, turned the way that flow takes if it touches a terminal.
struct oriented_edge {
    enum edge_kind kind;
    vertex_t from, to;
    excess_t capacity;
};

static ALWAYS_INLINE struct oriented_edge orient(const struct network *network,
                                                 const uint8_t *roles, size_t index) {
    const struct vertex_pair ends = network->ends[index];
    struct oriented_edge edge = {EDGE_INNER, ends.from, ends.to,
                                 (excess_t)network_capacity(network, index)};
    if (LIKELY(is_inner_edge(roles, ends) && ends.from != ends.to))
        return edge;
    const bool backward = roles[ends.from] == ROLE_SINK || roles[ends.to] == ROLE_SOURCE;
    if (backward) {
        edge.from = ends.to;
        edge.to = ends.from;
    }
    if (roles[ends.from] == roles[ends.to] || (backward && network->directed))
        edge.kind = EDGE_IDLE;
    else if (roles[edge.from] == ROLE_SOURCE)
        edge.kind = roles[edge.to] == ROLE_SINK ? EDGE_DIRECT : EDGE_SUPPLY;
    else
        edge.kind = EDGE_DRAIN;
    return edge;
}

struct arc_scatter {
    struct residual_network *built;
    size_t slices, slice_edges;
    uint32_t *cursors; // a row of vertex_count for each slice
};

static uint32_t *cursors_of(const struct arc_scatter *scatter, size_t slice) {
    return scatter->cursors + slice * scatter->built->graph.vertex_count;
}

static void count_arcs(const struct arc_scatter *scatter, size_t slice) {
    const struct network *network = scatter->built->survey->network;
    const struct vertex_pair *ends = network->ends;
    const uint8_t *roles = scatter->built->survey->roles;
    const uint32_t *partners = scatter->built->partners;
    uint32_t *count = cursors_of(scatter, slice);
    const size_t end = MIN((slice + 1) * scatter->slice_edges, network->edge_count);
    for (size_t edge = slice * scatter->slice_edges; edge < end; edge++) {
        const struct vertex_pair pair = ends[edge];
        if (partners[edge] != SECOND_OF_PAIR && is_inner_edge(roles, pair) &&
            pair.from != pair.to) {
            count[pair.from]++;
            count[pair.to]++;
        }
    }
}

static uint32_t start_cursors(const struct arc_scatter *scatter) {
    const struct residual_graph graph = scatter->built->graph;
    uint32_t placed = 0;
    for (size_t v = 0; v < graph.vertex_count; v++) {
        graph.first[v] = placed;
        for (size_t slice = 0; slice < scatter->slices; slice++) {
            const uint32_t count = scatter->cursors[slice * graph.vertex_count + v];
            scatter->cursors[slice * graph.vertex_count + v] = placed;
            placed += count;
        }
    }
    return graph.first[graph.vertex_count] = placed;
}

static void place_arcs(void *context, size_t slice, unsigned worker) {
    (void)worker;
    const struct arc_scatter *scatter = context;
    const struct network network = *scatter->built->survey->network;
    const uint8_t *roles = scatter->built->survey->roles;
    const uint32_t *partners = scatter->built->partners;
    const bool is_reversed = scatter->built->is_reversed;
    struct residual_arc *arcs = scatter->built->graph.arcs;
    uint32_t *next = cursors_of(scatter, slice);
    const size_t end = MIN((slice + 1) * scatter->slice_edges, network.edge_count);
    for (size_t edge = slice * scatter->slice_edges; edge < end; edge++) {
        const struct vertex_pair pair = network.ends[edge];
        __builtin_prefetch(&arcs[next[network.ends[MIN(edge + PREFETCH_EDGES, end - 1)].to]], 1);
        if (partners[edge] == SECOND_OF_PAIR || !is_inner_edge(roles, pair) || pair.from == pair.to)
            continue;
        capacity_t along = (capacity_t)network_capacity(&network, edge), against = 0;
        if (partners[edge] != UNPAIRED)
            against = (capacity_t)network_capacity(&network, partners[edge]);
        if (!network.directed)
            along = against += along;
        if (is_reversed) {
            const capacity_t turned = along;
            along = against;
            against = turned;
        }
        const uint32_t forward = next[pair.from]++, backward = next[pair.to]++;
        arcs[forward] = (struct residual_arc){pair.to & HEAD_MASK, against > 0, backward, along};
        arcs[backward] = (struct residual_arc){pair.from & HEAD_MASK, along > 0, forward, against};
    }
}

static void set_balances(struct residual_network *built) {
    const struct network network = *built->survey->network;
    const uint8_t *roles = built->survey->roles;
    excess_t *balance = built->graph.balance, value = 0;
    for (size_t index = 0; index < network.edge_count; index++) {
        const struct oriented_edge edge = orient(&network, roles, index);
        if (edge.kind == EDGE_SUPPLY) {
            balance[edge.to] += edge.capacity;
        } else if (edge.kind == EDGE_DRAIN || edge.kind == EDGE_DIRECT) {
            value += edge.capacity;
            balance[edge.from] -= edge.kind == EDGE_DRAIN ? edge.capacity : 0;
        }
    }
    for (vertex_t v = 0; v < network.vertex_count; v++)
        value += MIN(balance[v], 0);
    built->direct_value = value;
}

static void count_or_balance(void *context, size_t task, unsigned worker) {
    (void)worker;
    const struct arc_scatter *scatter = context;
    if (task == 0)
        set_balances(scatter->built);
    else
        count_arcs(scatter, task - 1);
}

// Excess that cannot arrive is what costs time, so the scarcer of supply and demand is made the
// excess. Where paths are long, only a clear difference tells which will be left over. A balance at
// a vertex without arcs counts for neither.
static void choose_direction(struct residual_network *built) {
    const struct residual_graph graph = built->graph;
    excess_t supply = 0, demand = 0;
    size_t excesses = 0, deficits = 0;
    for (vertex_t v = 0; v < graph.vertex_count; v++) {
        const excess_t balance = graph.first[v + 1] > graph.first[v] ? graph.balance[v] : 0;
        supply += MAX(balance, 0);
        demand -= MIN(balance, 0);
        excesses += balance > 0;
        deficits += balance < 0;
    }
    built->has_short_paths = graph.vertex_count >= LEAST_SCATTERED_VERTICES &&
                             MIN(excesses, deficits) >= graph.vertex_count / SCATTERED_SHARE;
    built->is_reversed = supply > (built->has_short_paths ? demand : 2 * demand);
    for (vertex_t v = 0; built->is_reversed && v < graph.vertex_count; v++)
        graph.balance[v] = -graph.balance[v];
}

enum status residual_build(const struct edge_survey *survey, struct pool *pool,
                           struct residual_network *built) {
    const size_t count = survey->network->vertex_count, edge_count = survey->network->edge_count;
    *built = (struct residual_network){survey, .graph.vertex_count = (vertex_t)count};
    built->graph.first = pool_array(pool, count + 1, sizeof *built->graph.first);
    built->graph.balance = pool_zeroed(pool, count, sizeof *built->graph.balance);
    built->partners = pool_zeroed(pool, edge_count, sizeof *built->partners);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    TRY(pair_opposite_edges(survey, built->partners));
    const size_t slices =
        MIN(edge_count / LEAST_SLICE_EDGES + 1, MIN(threads_count(), MOST_SLICES));
    struct arc_scatter scatter = {built, slices, edge_count / slices + 1,
                                  memory_zeroed(slices * count, sizeof *scatter.cursors)};
    if (!scatter.cursors)
        return STATUS_NO_MEMORY;
    if (slices > 1) {
        parallel_for(slices + 1, count_or_balance, &scatter);
    } else {
        set_balances(built);
        count_arcs(&scatter, 0);
    }
    built->graph.arcs =
        pool_array(pool, start_cursors(&scatter) + (size_t)1, sizeof *built->graph.arcs);
    choose_direction(built);
    if (built->graph.arcs)
        parallel_for(slices, place_arcs, &scatter);
    memory_free(scatter.cursors);
    return pool->failed ? STATUS_NO_MEMORY : STATUS_OK;
}

// The same in the direction of the residual graph.
static struct oriented_edge orient_as_built(const struct residual_network *built, size_t index) {
    struct oriented_edge edge = orient(built->survey->network, built->survey->roles, index);
    if (!built->is_reversed)
        return edge;
    const enum edge_kind kind = edge.kind == EDGE_SUPPLY  ? EDGE_DRAIN
                                : edge.kind == EDGE_DRAIN ? EDGE_SUPPLY
                                                          : edge.kind;
    return (struct oriented_edge){kind, edge.to, edge.from, edge.capacity};
}

void read_sink_edges(struct residual_network *built, amount_t *edge_flows) {
    const struct network network = *built->survey->network;
    excess_t *balance = built->graph.balance;
    for (size_t index = 0; index < network.edge_count; index++) {
        const struct oriented_edge edge = orient_as_built(built, index);
        edge_flows[index] = edge.kind == EDGE_DIRECT ? edge.capacity : 0;
        if (edge.kind == EDGE_DRAIN) {
            const excess_t unused = MIN(MAX(-balance[edge.from], 0), edge.capacity);
            balance[edge.from] += unused;
            edge_flows[index] = edge.capacity - unused;
        }
    }
    for (size_t index = 0; index < network.edge_count; index++) {
        const struct oriented_edge edge = orient_as_built(built, index);
        if (edge.kind == EDGE_SUPPLY)
            balance[edge.to] -= edge.capacity;
    }
}

// The edge takes what it can of its pair's net flow, and its partner the rest.
static void share_net_flow(const struct network *network, size_t edge, uint32_t partner,
                           capacity_t residual, amount_t *edge_flows) {
    const amount_t capacity = network_capacity(network, edge);
    amount_t net = capacity - residual;
    if (partner != UNPAIRED) {
        net += network->directed ? 0 : network_capacity(network, partner);
        const amount_t least = network->directed ? 0 : -capacity;
        const amount_t own = MIN(MAX(net, least), capacity);
        edge_flows[partner] = own - net;
        net = own;
    }
    edge_flows[edge] = net;
}

// Walks the arcs in the order in which they were placed.
void read_other_edges(struct residual_network *built, amount_t *edge_flows) {
    const struct network network = *built->survey->network;
    const struct residual_graph graph = built->graph;
    for (size_t index = 0; index < network.edge_count; index++) {
        const struct oriented_edge edge = orient_as_built(built, index);
        if (edge.kind == EDGE_INNER && built->partners[index] != SECOND_OF_PAIR) {
            share_net_flow(&network, index, built->partners[index],
                           graph.arcs[graph.first[edge.from]++].residual, edge_flows);
            graph.first[edge.to]++;
        } else if (edge.kind == EDGE_SUPPLY) {
            const excess_t used = MIN(-graph.balance[edge.to], edge.capacity);
            graph.balance[edge.to] += used;
            edge_flows[index] = used;
        }
        if ((built->is_reversed ? edge.to : edge.from) != network.ends[index].from)
            edge_flows[index] = -edge_flows[index];
    }
}
