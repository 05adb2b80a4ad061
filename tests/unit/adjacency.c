// Adjacency arrays, contraction and the vertex heap, against plain matrices and scans.
#define CAPACITY_BITS 64

#include "graph/capacities/contract.h"
#include "graph/capacities/vertex_heap.h"
#include "support/check.h"
#include "support/networks.h"

// Large enough, now and then, to be cut into several tasks.
static struct network random_multigraph(struct random *random) {
    const vertex_t n = between(random, 2, between(random, 0, 1) ? 12 : 700);
    const size_t m = between(random, 0, between(random, 0, 3) ? 3 * n : 200000);
    struct network network = {n, m, memory_array(m, sizeof *network.ends),
                              memory_array(m, sizeof(capacity_t)), .width = WIDTH_64};
    CHECK(network.ends && network.capacities);
    for (size_t edge = 0; edge < m; edge++) {
        const vertex_t from = between(random, 0, between(random, 0, n - 1));
        network.ends[edge] = (struct vertex_pair){from, (from + between(random, 1, n - 1)) % n};
        ((capacity_t *)network.capacities)[edge] = between(random, 0, 5);
    }
    return network;
}

static void check_graph(const struct adjacency *graph, const struct network *network,
                        const vertex_t *group) {
    const size_t n = graph->vertex_count;
    capacity_t *matrix = memory_zeroed(n * n, sizeof *matrix);
    CHECK(matrix && graph->first[0] == 0);
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const vertex_t a = group[network->ends[edge].from], b = group[network->ends[edge].to];
        if (a != b)
            matrix[b * n + a] = matrix[a * n + b] += network_capacities(network)[edge];
    }
    for (size_t v = 0; v < n; v++)
        for (uint32_t arc = graph->first[v]; arc < graph->first[v + 1]; arc++) {
            const struct neighbour neighbour = graph->neighbours[arc];
            CHECK(neighbour.capacity > 0 && matrix[v * n + neighbour.vertex] == neighbour.capacity);
            matrix[v * n + neighbour.vertex] = 0;
        }
    for (size_t cell = 0; cell < n * n; cell++)
        CHECK(matrix[cell] == 0);
    memory_free(matrix);
}

static void building_and_contracting_keep_every_capacity(struct random *random) {
    struct network network = random_multigraph(random), smaller;
    struct adjacency graph, contracted;
    vertex_t group[700];
    for (vertex_t v = 0; v < COUNT_OF(group); v++)
        group[v] = v;
    CHECK_OK(adjacency_build(&network, &graph));
    check_graph(&graph, &network, group);

    const vertex_t groups = between(random, 1, network.vertex_count);
    for (vertex_t v = 0; v < network.vertex_count; v++)
        group[v] = between(random, 0, groups - 1);
    CHECK_OK(adjacency_contract(&graph, group, groups, &contracted));
    check_graph(&contracted, &network, group);
    adjacency_free(&contracted);

    CHECK_OK(network_contract(&network, group, groups, &smaller));
    CHECK_OK(adjacency_build(&smaller, &contracted));
    check_graph(&contracted, &network, group);
    adjacency_free(&contracted);
    adjacency_free(&graph);
    network_free(&smaller);
    network_free(&network);
}

static void the_heap_yields_the_greatest_key(struct random *random) {
    capacity_t keys[60] = {0};
    struct pool pool = {0};
    struct vertex_heap heap = heap_new(&pool, COUNT_OF(keys));
    CHECK(!pool.failed);
    for (int step = 0; step < 500; step++) {
        const vertex_t vertex = between(random, 0, COUNT_OF(keys) - 1);
        const capacity_t amount = between(random, 1, 9);
        CHECK(heap_holds(&heap, vertex) == (keys[vertex] > 0));
        heap_add(&heap, vertex, amount);
        keys[vertex] += amount;
        while (heap.count > 0 && between(random, 0, 3) == 0) {
            const struct heap_entry top = heap_pop(&heap);
            CHECK(top.key == keys[top.vertex]);
            for (size_t v = 0; v < COUNT_OF(keys); v++)
                CHECK(keys[v] <= top.key);
            keys[top.vertex] = 0;
        }
    }
    pool_release(&pool);
}

int main(void) {
    RUN(building_and_contracting_keep_every_capacity, 60);
    RUN(the_heap_yields_the_greatest_key, 30);
}
