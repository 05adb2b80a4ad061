#include "flows.h"

#include "check.h"
#include "flow/terminal_roles.h"
#include "networks.h"

enum layering {
    LATTICE,
    PATHS,
    LADDERS,
    RANDOM_LINKS
};

void replace_network(struct flow_case *test, struct network network) {
    network_free(&test->network);
    test->network = network;
    test->flow.side = pool_array(&test->pool, network.vertex_count, sizeof(bool));
    test->flow.edge_flows = pool_array(&test->pool, network.edge_count, sizeof(amount_t));
    CHECK(!test->pool.failed);
}

// Takes the first of `vertices` as sources, and the next as sinks.
static struct flow_case new_case(struct network network, const vertex_t *vertices,
                                 size_t source_count, size_t sink_count) {
    struct flow_case test = {0};
    vertex_t *kept = pool_array(&test.pool, source_count + sink_count, sizeof *kept);
    replace_network(&test, network);
    for (size_t i = 0; i < source_count + sink_count; i++)
        kept[i] = vertices[i];
    test.terminals = (struct terminals){kept, kept + source_count, source_count, sink_count};
    return test;
}

struct flow_case small_flow_case(struct random *random, int most_vertices, bool directed) {
    const struct network network = random_network(random, most_vertices, directed);
    vertex_t chosen[6];
    const int64_t count = between(random, 2, MIN(COUNT_OF(chosen), network.vertex_count));
    const int64_t start = between(random, 0, network.vertex_count - 1);
    for (size_t i = 0; i < COUNT_OF(chosen); i++)
        chosen[i] = (start + i) % network.vertex_count;
    return new_case(network, chosen, (count + 1) / 2, count / 2);
}

static amount_t draw_capacity(struct random *random, int64_t spread) {
    if (spread == 0)
        return 1;
    if (spread == 1)
        return between(random, 0, 100);
    if (spread == 2)
        return (amount_t)1 << between(random, 0, 40);
    return between(random, 0, 3) ? between(random, 1, 9) : INT64_MAX;
}

struct flow_case layered_flow_case(struct random *random, int vertex_count, bool directed) {
    const int breadth = (int)between(random, 3, MAX(3, vertex_count / 40));
    const int inner_count = vertex_count / breadth * breadth;
    const enum layering layering = between(random, LATTICE, RANDOM_LINKS);
    struct pool pool = {0};
    struct vertex_pair *ends = pool_array(&pool, 4 * (size_t)inner_count + 1, sizeof *ends);
    amount_t *capacities = pool_array(&pool, 4 * (size_t)inner_count + 1, sizeof *capacities);
    CHECK(!pool.failed);
    size_t count = 0;
    ends[count++] = (struct vertex_pair){0, 1};
    for (int cell = 0; cell < inner_count; cell++) {
        const vertex_t v = 2 + cell, row = cell % breadth;
        const bool last = cell + breadth >= inner_count;
        if (cell < breadth)
            ends[count++] = (struct vertex_pair){0, v};
        ends[count++] = (struct vertex_pair){v, last ? 1 : v + breadth};
        if (row > 0 && (layering == LATTICE || (layering == LADDERS && row % 2)))
            ends[count++] = between(random, 0, 1) ? (struct vertex_pair){v, v - 1}
                                                  : (struct vertex_pair){v - 1, v};
        if (layering == RANDOM_LINKS && !last)
            ends[count++] =
                (struct vertex_pair){v, v - row + between(random, breadth, 2 * breadth - 1)};
    }
    const int64_t spread = between(random, 0, 3);
    for (size_t edge = 0; edge < count; edge++)
        capacities[edge] = draw_capacity(random, spread);
    const enum width width = spread < 2 ? WIDTH_32 : spread == 2 ? WIDTH_64 : WIDTH_128;
    const struct network network =
        make_network(2 + inner_count, count, ends, capacities, width, directed);
    pool_release(&pool);
    return new_case(network, (const vertex_t[]){0, 1}, 1, 1);
}

void flow_case_free(struct flow_case *test) {
    network_free(&test->network);
    pool_release(&test->pool);
}

// Whether amount x 10^-decimals <= capacity, without overflow.
static bool fits(amount_t amount, amount_t capacity, amount_t scale) {
    return amount <= 0 || (amount - 1) / scale < capacity;
}

void check_certificate(const struct flow_case *test, double epsilon, int decimals) {
    const struct network *network = &test->network;
    const struct certified_flow *flow = &test->flow;
    amount_t scale = 1;
    while (decimals-- > 0)
        scale *= 10;
    struct pool pool = {0};
    amount_t *outflow = pool_zeroed(&pool, network->vertex_count, sizeof *outflow);
    uint8_t *roles = pool_zeroed(&pool, network->vertex_count, sizeof *roles);
    CHECK(!pool.failed);
    mark_roles(&test->terminals, roles);
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const amount_t amount = flow->edge_flows[edge], capacity = network_capacity(network, edge);
        CHECK(fits(amount, capacity, scale));
        CHECK(fits(-amount, network->directed ? 0 : capacity, scale));
        outflow[network->ends[edge].from] += amount;
        outflow[network->ends[edge].to] -= amount;
    }
    amount_t value = 0;
    for (vertex_t v = 0; v < network->vertex_count; v++) {
        CHECK(roles[v] == ROLE_INNER ? outflow[v] == 0
                                     : flow->side[v] == (roles[v] == ROLE_SOURCE));
        value += roles[v] == ROLE_SOURCE ? outflow[v] : 0;
    }
    CHECK(value == flow->value);
    CHECK(plain_cut(network, flow->side) * scale == flow->cut);
    CHECK((double)(flow->cut - value) <= epsilon * (double)flow->cut);
    pool_release(&pool);
}
