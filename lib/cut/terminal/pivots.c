#include "cut/terminal/pivots.h"

#include <math.h>
#include <string.h>

struct part_divider divider_new(struct pool *pool, const struct digraph *graph,
                                const struct digraph *reversed) {
    const vertex_t count = graph->vertex_count;
    struct part_divider divider = {.arcs = {graph, reversed}};
    divider.order = pool_array(pool, count, sizeof *divider.order);
    divider.part_end = pool_array(pool, count, sizeof *divider.part_end);
    divider.is_open = pool_zeroed(pool, count, sizeof *divider.is_open);
    divider.queue = pool_array(pool, count, sizeof *divider.queue);
    divider.parent = pool_array(pool, count, sizeof *divider.parent);
    divider.below = pool_array(pool, count, sizeof *divider.below);
    for (vertex_t v = 0; !pool->failed && v < count; v++)
        divider.order[v] = v;
    return divider;
}

static void open_stretch(const struct part_divider *divider, struct stretch stretch) {
    for (vertex_t at = stretch.begin; at < stretch.end; at++)
        divider->is_open[divider->order[at]] = true;
}

// Searches the open vertices breadth first, along the arcs of the branches from `first` to `last`.
// Closes them, queues them from the place `end` on, and returns where they end.
static vertex_t search(const struct part_divider *divider, vertex_t start, vertex_t end,
                       enum pivot_branch first, enum pivot_branch last) {
    divider->is_open[start] = false;
    divider->queue[end] = start;
    for (vertex_t at = end++; at < end; at++)
        for (unsigned branch = first; branch <= last; branch++) {
            const struct digraph *graph = divider->arcs[branch];
            const vertex_t vertex = divider->queue[at];
            for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
                if (divider->is_open[graph->heads[arc]]) {
                    divider->is_open[graph->heads[arc]] = false;
                    divider->parent[end] = at;
                    divider->queue[end++] = graph->heads[arc];
                }
        }
    return end;
}

static vertex_t search_both_ways(const struct part_divider *divider, vertex_t start, vertex_t end) {
    return search(divider, start, end, PIVOT_HELD, PIVOT_LACKING);
}

vertex_t divide_at_pivot(const struct part_divider *divider, struct stretch stretch, vertex_t pivot,
                         enum pivot_branch branch) {
    open_stretch(divider, stretch);
    const vertex_t decided =
        pivot == NO_VERTEX ? stretch.begin : search(divider, pivot, stretch.begin, branch, branch);
    for (vertex_t at = stretch.begin, end = decided; end < stretch.end; at++)
        if (divider->is_open[divider->order[at]]) {
            const vertex_t begin = end;
            end = divider->part_end[begin] = search_both_ways(divider, divider->order[at], begin);
        }
    memcpy(divider->order + stretch.begin, divider->queue + stretch.begin,
           (stretch.end - stretch.begin) * sizeof *divider->order);
    return decided;
}

// The centroid of the tree that a search of the whole part has just made.
static vertex_t centroid(const struct part_divider *divider, struct stretch part) {
    for (vertex_t at = part.begin; at < part.end; at++)
        divider->below[at] = 1;
    vertex_t at = part.end - 1;
    for (; divider->below[at] <= (part.end - part.begin) / 2; at--)
        divider->below[divider->parent[at]] += divider->below[at];
    return divider->queue[at];
}

static vertex_t busiest(const struct part_divider *divider, struct stretch part) {
    vertex_t best = NO_VERTEX;
    uint64_t most = 0;
    for (vertex_t at = part.begin; at < part.end; at++) {
        const vertex_t vertex = divider->queue[at];
        const uint64_t paths = (digraph_degree(divider->arcs[PIVOT_HELD], vertex) + (uint64_t)1) *
                               (digraph_degree(divider->arcs[PIVOT_LACKING], vertex) + (uint64_t)1);
        best = paths > most ? vertex : best;
        most = MAX(most, paths);
    }
    return best;
}

// The work that a pivot leaves, as a share of the part's, if a part's grows as its size cubed.
static double work_left(const struct part_divider *divider, struct stretch part, vertex_t pivot) {
    double work = 0;
    for (enum pivot_branch branch = PIVOT_HELD; branch < PIVOT_BRANCHES; branch++)
        for (vertex_t at = divide_at_pivot(divider, part, pivot, branch); at < part.end;
             at = divider->part_end[at]) {
            const double share = (double)(divider->part_end[at] - at) / (part.end - part.begin);
            work += share * share * share;
        }
    return work;
}

// The candidates suit trees, long narrow graphs, and graphs with hubs.
vertex_t choose_pivot(const struct part_divider *divider, struct stretch part) {
    vertex_t least = NO_VERTEX;
    for (vertex_t at = part.begin; at < part.end; at++)
        least = MIN(least, divider->order[at]);
    open_stretch(divider, part);
    search_both_ways(divider, least, part.begin);
    open_stretch(divider, part);
    search_both_ways(divider, divider->queue[part.end - 1], part.begin);
    const vertex_t candidates[] = {centroid(divider, part),
                                   divider->queue[part.begin + (part.end - part.begin) / 2],
                                   busiest(divider, part)};
    vertex_t best = NO_VERTEX;
    double least_work = INFINITY;
    // A half is what is left where both branches halve the part.
    for (size_t i = 0; i < COUNT_OF(candidates) && least_work > 0.5; i++) {
        const double work = work_left(divider, part, candidates[i]);
        best = work < least_work ? candidates[i] : best;
        least_work = fmin(least_work, work);
    }
    return best;
}
