// No cut below the bound crosses an edge that weighs as much as the bound. In graphs with varied
// weights, or with a vertex of degree 1, that is most edges, and they go in a few O(m) passes.
//
// One rough pass on all threads joins most of their ends, and union-find finishes the job on what
// is left. So the outcome does not depend on how the threads met.
#include "cut/exact/first_contraction.h"

#include "base/memory.h"
#include "base/threads.h"
#include "base/union_find.h"
#include "graph/capacities/capacity.h"

struct edge_pass {
    const struct network *network;
    size_t slice_edges;
    capacity_t *degrees; // a row of vertex_count for each slice
    capacity_t heaviest[MAX_THREADS];
    struct shrinking_graph *shrinking;
};

static void add_degrees(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct edge_pass *pass = context;
    const struct vertex_pair *ends = pass->network->ends;
    const capacity_t *capacities = network_capacities(pass->network);
    const size_t slice = begin / pass->slice_edges;
    capacity_t *degree = pass->degrees + slice * pass->network->vertex_count, heaviest = 0;
    for (size_t edge = begin; edge < end; edge++) {
        const struct vertex_pair pair = ends[edge];
        const capacity_t capacity = capacities[edge];
        degree[pair.from] += capacity;
        degree[pair.to] += capacity;
        heaviest = MAX(heaviest, capacity);
    }
    pass->heaviest[slice] = heaviest;
}

static enum status offer_least_degree(struct edge_pass *pass, size_t slices) {
    const size_t vertex_count = pass->network->vertex_count;
    pass->degrees = memory_zeroed(slices * vertex_count, sizeof *pass->degrees);
    if (!pass->degrees)
        return STATUS_NO_MEMORY;
    parallel_ranges(pass->network->edge_count, pass->slice_edges, add_degrees, pass);
    vertex_t lightest = 0;
    capacity_t least = CAPACITY_MAX;
    for (vertex_t v = 0; v < vertex_count; v++) {
        capacity_t degree = 0;
        for (size_t slice = 0; slice < slices; slice++)
            degree += pass->degrees[slice * vertex_count + v];
        if (degree < least) {
            least = degree;
            lightest = v;
        }
    }
    memory_free(pass->degrees);
    shrinking_offer(pass->shrinking, least, &lightest, 1);
    return STATUS_OK;
}

// Gives both ends of each heavy edge the lower of their parents, without a branch. A link may be
// overwritten and lost, but every parent is a lower vertex that heavy edges lead to.
static void hook_heavy_edges(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct edge_pass *pass = context;
    const struct vertex_pair *ends = pass->network->ends;
    const capacity_t *capacities = network_capacities(pass->network),
                     bound = pass->shrinking->bound;
    vertex_t *parent = pass->shrinking->sets;
    for (size_t edge = begin; edge < end; edge++) {
        vertex_t *at_from = &parent[ends[edge].from], *at_to = &parent[ends[edge].to];
        const vertex_t from = __atomic_load_n(at_from, __ATOMIC_RELAXED);
        const vertex_t to = __atomic_load_n(at_to, __ATOMIC_RELAXED);
        const vertex_t if_light = capacities[edge] >= bound ? 0 : NO_VERTEX;
        __atomic_store_n(at_from, MIN(from, to | if_light), __ATOMIC_RELAXED);
        __atomic_store_n(at_to, MIN(to, from | if_light), __ATOMIC_RELAXED);
    }
}

static void join_heavy_edges(struct shrinking_graph *shrinking, const struct network *network) {
    const capacity_t *capacities = network_capacities(network), bound = shrinking->bound;
    vertex_t *parent = shrinking->sets;
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        const struct vertex_pair ends = network->ends[edge];
        if (capacities[edge] >= bound && parent[ends.from] != parent[ends.to])
            sets_join(parent, ends.from, ends.to);
    }
}

// Contracts `*network` if the sets are at most half as many as the input's vertices. The result is
// kept in `own`, whose earlier contents are freed.
static enum status contract_if_halved(struct shrinking_graph *shrinking,
                                      const struct network **network, struct network *own) {
    if (shrinking_set_count(shrinking) > shrinking->input_count / 2)
        return STATUS_OK;
    const vertex_t groups = shrinking->graph.vertex_count = shrinking_number_sets(shrinking);
    struct network contracted = {.vertex_count = 1};
    if (groups > 1)
        TRY(network_contract(*network, shrinking->sets, groups, &contracted));
    sets_reset(shrinking->sets, groups);
    network_free(own);
    *own = contracted;
    *network = own;
    return STATUS_OK;
}

static enum status contract_heavy_edges(struct edge_pass *pass, struct network *own) {
    parallel_ranges(pass->network->edge_count, pass->slice_edges, hook_heavy_edges, pass);
    TRY(contract_if_halved(pass->shrinking, &pass->network, own));
    join_heavy_edges(pass->shrinking, pass->network);
    return contract_if_halved(pass->shrinking, &pass->network, own);
}

enum status load_without_heavy_edges(struct shrinking_graph *shrinking,
                                     const struct network *network) {
    const size_t slices = edge_slice_count(network);
    struct edge_pass pass = {network, network->edge_count / slices + 1, .shrinking = shrinking};
    TRY(offer_least_degree(&pass, slices));
    if (shrinking->bound == 0)
        return STATUS_OK;
    bool any_heavy = false;
    for (size_t slice = 0; slice < slices; slice++)
        any_heavy |= pass.heaviest[slice] >= shrinking->bound;
    struct network contracted = {0};
    enum status status = any_heavy ? contract_heavy_edges(&pass, &contracted) : STATUS_OK;
    if (status == STATUS_OK)
        status = adjacency_build(pass.network, &shrinking->graph);
    network_free(&contracted);
    return status;
}
