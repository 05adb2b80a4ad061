// A joint has two edges, so the exclusive or of their numbers leads from either to the other, and
// chains are walked in O(m) without adjacency arrays. Edges of capacity 0 are left out.
#include "flow/global/edge_chains.h"

#include <string.h>

enum {
    MANY = 3
};

struct chain_vertex {
    uint32_t edges; // the exclusive or of their numbers
    union {
        struct {
            uint16_t leaving, entering; // counted up to MANY
        };
        vertex_t short_name; // once the counting is over; NO_VERTEX for a joint
    };
};

// A place on a chain: an edge, and the end of it that lies ahead.
struct walk {
    uint32_t edge;
    vertex_t ahead;
};

static struct walk start_walk(const struct chains *chains, uint32_t first_edge) {
    const struct vertex_pair ends = chains->original->ends[first_edge / 2];
    return (struct walk){first_edge / 2, first_edge % 2 ? ends.from : ends.to};
}

static bool is_joint(const struct chains *chains, vertex_t vertex) {
    return chains->vertices[vertex].short_name == NO_VERTEX;
}

// False at the end of the chain.
static bool step(const struct chains *chains, struct walk *walk) {
    if (!is_joint(chains, walk->ahead))
        return false;
    walk->edge ^= chains->vertices[walk->ahead].edges;
    const struct vertex_pair ends = chains->original->ends[walk->edge];
    walk->ahead ^= ends.from ^ ends.to;
    return true;
}

// Names the vertices that stay, and returns how many edges can stay at most.
static size_t find_joints(struct chains *chains, const struct terminals *terminals) {
    const struct network *network = chains->original;
    struct chain_vertex *vertices = chains->vertices;
    for (uint32_t edge = 0; edge < network->edge_count; edge++) {
        if (network_capacity(network, edge) == 0)
            continue;
        struct chain_vertex *from = &vertices[network->ends[edge].from];
        struct chain_vertex *to = &vertices[network->ends[edge].to];
        from->edges ^= edge;
        from->leaving = (uint16_t)MIN(from->leaving + 1, MANY);
        to->edges ^= edge;
        to->entering = (uint16_t)MIN(to->entering + 1, MANY);
    }
    for (size_t i = 0; i < terminals->source_count; i++)
        vertices[terminals->sources[i]].leaving = MANY;
    for (size_t i = 0; i < terminals->sink_count; i++)
        vertices[terminals->sinks[i]].leaving = MANY;
    for (vertex_t v = 0; v < network->vertex_count; v++) {
        const bool joint = vertices[v].leaving + vertices[v].entering == 2 &&
                           (!network->directed || vertices[v].leaving == 1);
        vertices[v].short_name = joint ? NO_VERTEX : chains->shortened.vertex_count++;
    }
    return network->edge_count - (network->vertex_count - chains->shortened.vertex_count);
}

// Adds the chain that starts so, and returns its last edge.
static uint32_t add_chain(struct chains *chains, uint32_t first_edge, vertex_t start) {
    const struct network *network = chains->original;
    struct walk walk = start_walk(chains, first_edge);
    uint32_t weakest = walk.edge;
    while (step(chains, &walk))
        if (network_capacity(network, walk.edge) < network_capacity(network, weakest))
            weakest = walk.edge;
    struct network *shortened = &chains->shortened;
    const size_t edge = shortened->edge_count++, size = sizeof(int32_t) << network->width;
    chains->first_edges[edge] = first_edge;
    shortened->ends[edge] = (struct vertex_pair){chains->vertices[start].short_name,
                                                 chains->vertices[walk.ahead].short_name};
    memcpy((char *)shortened->capacities + edge * size,
           (const char *)network->capacities + weakest * size, size);
    return walk.edge;
}

static const vertex_t *rename_all(const struct chains *chains, const vertex_t *vertices,
                                  size_t count, struct pool *pool) {
    vertex_t *names = pool_array(pool, count, sizeof *names);
    for (size_t i = 0; names && i < count; i++)
        names[i] = chains->vertices[vertices[i]].short_name;
    return names;
}

enum status chains_shorten(const struct network *network, const struct terminals *terminals,
                           struct pool *pool, struct chains *chains) {
    *chains = (struct chains){network, *network, *terminals, .vertices = NULL};
    struct network *shortened = &chains->shortened;
    shortened->edge_count = shortened->vertex_count = 0;
    chains->vertices = pool_zeroed(pool, network->vertex_count, sizeof *chains->vertices);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    const size_t most_edges = find_joints(chains, terminals);
    chains->terminals.sources =
        rename_all(chains, terminals->sources, terminals->source_count, pool);
    chains->terminals.sinks = rename_all(chains, terminals->sinks, terminals->sink_count, pool);
    chains->first_edges = pool_array(pool, most_edges, sizeof *chains->first_edges);
    shortened->ends = pool_array(pool, most_edges, sizeof *shortened->ends);
    shortened->capacities = pool_array(pool, most_edges, sizeof(int32_t) << network->width);
    bool *walked = pool_zeroed(pool, network->edge_count, sizeof *walked);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    for (uint32_t edge = 0; edge < network->edge_count; edge++) {
        const struct vertex_pair ends = network->ends[edge];
        if (walked[edge] || network_capacity(network, edge) == 0)
            continue;
        if (!is_joint(chains, ends.from))
            walked[add_chain(chains, 2 * edge, ends.from)] = true;
        else if (!is_joint(chains, ends.to) && !network->directed)
            walked[add_chain(chains, 2 * edge + 1, ends.to)] = true;
    }
    return STATUS_OK;
}

static void expand_flow(const struct chains *chains, size_t edge, amount_t amount,
                        amount_t *edge_flows) {
    struct walk walk = start_walk(chains, chains->first_edges[edge]);
    do
        edge_flows[walk.edge] =
            chains->original->ends[walk.edge].to == walk.ahead ? amount : -amount;
    while (step(chains, &walk));
}

// A chain that leaves the source side is full, and is cut at the weakest edge nearest that side.
static void expand_side(const struct chains *chains, size_t edge, const bool *short_side,
                        bool *side) {
    const struct vertex_pair ends = chains->shortened.ends[edge];
    const bool starts_in = short_side[ends.from], ends_in = short_side[ends.to];
    if (!starts_in && (!ends_in || chains->original->directed))
        return;
    const amount_t least = network_capacity(&chains->shortened, edge);
    struct walk walk = start_walk(chains, chains->first_edges[edge]);
    if (!starts_in) {
        while (step(chains, &walk))
            continue;
        const struct vertex_pair last = chains->original->ends[walk.edge];
        walk.ahead ^= last.from ^ last.to;
    }
    do {
        if (starts_in != ends_in && network_capacity(chains->original, walk.edge) == least)
            return;
        side[walk.ahead] = true;
    } while (step(chains, &walk));
}

void chains_expand(const struct chains *chains, const struct certified_flow *shortened,
                   struct certified_flow *flow) {
    const struct network *network = chains->original;
    flow->value = shortened->value;
    flow->cut = shortened->cut;
    if (flow->edge_flows) {
        memset(flow->edge_flows, 0, network->edge_count * sizeof *flow->edge_flows);
        for (size_t edge = 0; edge < chains->shortened.edge_count; edge++)
            expand_flow(chains, edge, shortened->edge_flows[edge], flow->edge_flows);
    }
    if (flow->side) {
        for (vertex_t v = 0; v < network->vertex_count; v++)
            flow->side[v] = !is_joint(chains, v) && shortened->side[chains->vertices[v].short_name];
        for (size_t edge = 0; edge < chains->shortened.edge_count; edge++)
            expand_side(chains, edge, shortened->side, flow->side);
    }
}
