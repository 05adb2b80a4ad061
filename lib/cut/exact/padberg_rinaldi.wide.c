// The tests of Padberg and Rinaldi (1990), in O(m). With every degree at or above the bound, the
// edge uv may be contracted if
//   1. it weighs as much as the bound (first_contraction.h and the scan find those);
//   2. it carries half of u's degree, since moving u to v's side makes no cut heavier;
//   3. with the edges to a common neighbour, it carries over half the degree of both u and v;
//   4. with the two-edge paths from u to v, it weighs as much as the bound.
// Tests 1, 3 and 4 lose no minimum cut below the bound. Test 2 may lose some but never all: each
// vertex follows one neighbour, so a cut can be mended by moving each leader before its followers.
#include "cut/exact/padberg_rinaldi.h"

#include "base/memory.h"
#include "base/threads.h"
#include "base/union_find.h"
#include "graph/capacities/capacity.h"

enum {
    TASK_VERTICES = 1 << 12,
    // The triangle tests start with an allowance of arcs to look at, and each success earns some
    // more mean lists. A larger one finds more merges, and wastes more on graphs without triangles.
    FIRST_ALLOWANCE = 1 << 14,
    ALLOWANCE_PER_MEAN_LIST = 8,
};

struct degree_job {
    const struct adjacency *graph;
    capacity_t *degree;
    bool *follows; // by vertex: whether it passes test 2
};

static void measure_degrees(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct degree_job *job = context;
    const struct adjacency graph = *job->graph;
    for (size_t v = begin; v < end; v++) {
        capacity_t degree = 0, heaviest = 0;
        for (size_t arc = graph.first[v]; arc < graph.first[v + 1]; arc++) {
            degree += graph.neighbours[arc].capacity;
            heaviest = MAX(heaviest, graph.neighbours[arc].capacity);
        }
        job->degree[v] = degree;
        job->follows[v] = heaviest > 0 && 2 * heaviest >= degree;
    }
}

void test_degrees(struct shrinking_graph *shrinking, capacity_t *degree) {
    const struct adjacency *graph = &shrinking->graph;
    struct degree_job job = {graph, degree, shrinking->marks};
    parallel_ranges(graph->vertex_count, TASK_VERTICES, measure_degrees, &job);
    vertex_t lightest = 0, lightest_pair[2] = {0, 0};
    capacity_t pair_cut = CAPACITY_MAX;
    for (vertex_t v = 0; v < graph->vertex_count; v++) {
        if (degree[v] < degree[lightest])
            lightest = v;
        if (!job.follows[v])
            continue;
        // Of two equal edges take the later, so that a path's vertices all face one way.
        const struct neighbour *leader = graph->neighbours + graph->first[v + 1] - 1;
        while (2 * leader->capacity < degree[v])
            leader--;
        sets_join(shrinking->sets, v, leader->vertex);
        const capacity_t cut = degree[v] + degree[leader->vertex] - 2 * leader->capacity;
        if (cut < pair_cut && graph->vertex_count > 2) {
            pair_cut = cut;
            lightest_pair[0] = v;
            lightest_pair[1] = leader->vertex;
        }
    }
    shrinking_offer(shrinking, pair_cut, lightest_pair, 2);
    shrinking_offer(shrinking, degree[lightest], &lightest, 1);
}

// `from_u` holds the capacity from u to each vertex.
static bool triangles_bind(const struct shrinking_graph *shrinking, const capacity_t *degree,
                           const capacity_t *from_u, vertex_t u, vertex_t v) {
    const struct adjacency *graph = &shrinking->graph;
    const capacity_t direct = from_u[v];
    capacity_t paths = direct;
    for (size_t arc = graph->first[v]; arc < graph->first[v + 1]; arc++) {
        const capacity_t at_u = from_u[graph->neighbours[arc].vertex];
        const capacity_t at_v = graph->neighbours[arc].capacity;
        if (at_u > 0 && 2 * (direct + at_u) > degree[u] && 2 * (direct + at_v) > degree[v])
            return true;
        paths += MIN(at_u, at_v);
    }
    return paths >= shrinking->bound;
}

// Tries the edges to neighbours with lists no longer than u's, up to the first that passes. Returns
// whether one did.
static bool bind_to_neighbour(struct shrinking_graph *shrinking, const capacity_t *degree,
                              capacity_t *from_u, vertex_t u, int64_t *allowance) {
    const struct adjacency *graph = &shrinking->graph;
    const uint32_t begin = graph->first[u], end = graph->first[u + 1];
    for (uint32_t arc = begin; arc < end; arc++)
        from_u[graph->neighbours[arc].vertex] = graph->neighbours[arc].capacity;
    *allowance -= end - begin;
    bool bound = false;
    for (uint32_t arc = begin; arc < end && !bound && *allowance > 0; arc++) {
        const vertex_t v = graph->neighbours[arc].vertex;
        const uint32_t length = graph->first[v + 1] - graph->first[v];
        if (length > end - begin || sets_find(shrinking->sets, u) == sets_find(shrinking->sets, v))
            continue;
        *allowance -= length;
        bound = triangles_bind(shrinking, degree, from_u, u, v) && sets_join(shrinking->sets, u, v);
    }
    for (uint32_t arc = begin; arc < end; arc++)
        from_u[graph->neighbours[arc].vertex] = 0;
    return bound;
}

enum status test_triangles(struct shrinking_graph *shrinking, const capacity_t *degree) {
    const vertex_t vertex_count = shrinking->graph.vertex_count;
    capacity_t *from_u = memory_zeroed(vertex_count, sizeof *from_u);
    if (!from_u)
        return STATUS_NO_MEMORY;
    const int64_t mean_list = shrinking->graph.first[vertex_count] / vertex_count;
    int64_t allowance = FIRST_ALLOWANCE;
    for (vertex_t u = 0; u < vertex_count && allowance > 0; u++)
        if (bind_to_neighbour(shrinking, degree, from_u, u, &allowance))
            allowance += ALLOWANCE_PER_MEAN_LIST * mean_list;
    memory_free(from_u);
    return STATUS_OK;
}
