// Both contractions count what survives, and then copy it to places that the counts fix. So one
// giant group is shared among the threads like any other part of the graph.
#include "graph/capacities/contract.h"

#include "base/memory.h"
#include "base/threads.h"
#include "graph/capacities/capacity.h"

enum {
    TASK_VERTICES = 1 << 12,
    WORD_EDGES = 64,
    TASK_EDGES = 1024 * WORD_EDGES,
};

#define NO_PLACE UINT32_MAX

struct list_copy {
    const struct adjacency *graph;
    const vertex_t *group;
    struct adjacency *contracted;
    uint32_t *place; // by vertex: first how many of its arcs survive, then where they go
};

static void count_arcs(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct list_copy *copy = context;
    const struct adjacency *graph = copy->graph;
    for (size_t v = begin; v < end; v++) {
        uint32_t count = 0;
        for (uint32_t arc = graph->first[v]; arc < graph->first[v + 1]; arc++)
            count += copy->group[graph->neighbours[arc].vertex] != copy->group[v];
        copy->place[v] = count;
    }
}

static void assign_places(const struct list_copy *copy) {
    uint32_t *next = copy->contracted->first + 1;
    for (vertex_t v = 0; v < copy->graph->vertex_count; v++)
        next[copy->group[v] + 1] += copy->place[v];
    for (vertex_t group = 0; group < copy->contracted->vertex_count; group++)
        next[group + 1] += next[group];
    for (vertex_t v = 0; v < copy->graph->vertex_count; v++) {
        const uint32_t count = copy->place[v];
        copy->place[v] = count > 0 ? next[copy->group[v]] : NO_PLACE;
        next[copy->group[v]] += count;
    }
}

static void copy_arcs(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct list_copy *copy = context;
    const struct adjacency *graph = copy->graph;
    for (size_t v = begin; v < end; v++) {
        if (copy->place[v] == NO_PLACE)
            continue;
        struct neighbour *out = copy->contracted->neighbours + copy->place[v];
        const vertex_t own = copy->group[v];
        for (uint32_t arc = graph->first[v], stop = graph->first[v + 1]; arc < stop; arc++) {
            const vertex_t other = copy->group[graph->neighbours[arc].vertex];
            if (other != own)
                *out++ = (struct neighbour){other, graph->neighbours[arc].capacity};
        }
    }
}

enum status adjacency_contract(const struct adjacency *graph, const vertex_t *group,
                               vertex_t group_count, struct adjacency *contracted) {
    *contracted = (struct adjacency){.vertex_count = group_count};
    contracted->first = memory_zeroed((size_t)group_count + 2, sizeof *contracted->first);
    struct list_copy copy = {graph, group, contracted, NULL};
    copy.place = memory_array(graph->vertex_count, sizeof *copy.place);
    if (contracted->first && copy.place) {
        parallel_ranges(graph->vertex_count, TASK_VERTICES, count_arcs, &copy);
        assign_places(&copy);
        contracted->neighbours =
            memory_array(contracted->first[group_count], sizeof *contracted->neighbours);
    }
    if (contracted->neighbours)
        parallel_ranges(graph->vertex_count, TASK_VERTICES, copy_arcs, &copy);
    memory_free(copy.place);
    if (contracted->neighbours)
        return adjacency_merge_parallel(contracted);
    adjacency_free(contracted);
    return STATUS_NO_MEMORY;
}

struct edge_copy {
    const struct network *network;
    const vertex_t *group;
    struct network *contracted;
    size_t *start;       // by task: where its surviving edges go
    uint64_t *survivors; // a bit for each edge
};

static void count_edges(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct edge_copy *copy = context;
    const struct vertex_pair *ends = copy->network->ends;
    size_t count = 0;
    for (size_t first = begin; first < end; first += WORD_EDGES) {
        uint64_t word = 0;
        for (size_t edge = first, stop = MIN(first + WORD_EDGES, end); edge < stop; edge++) {
            const uint64_t survives = copy->group[ends[edge].from] != copy->group[ends[edge].to];
            word |= survives << edge % WORD_EDGES;
        }
        copy->survivors[first / WORD_EDGES] = word;
        count += (size_t)__builtin_popcountll(word);
    }
    copy->start[begin / TASK_EDGES + 1] = count;
}

static void copy_edges(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct edge_copy *copy = context;
    const struct vertex_pair *ends = copy->network->ends;
    capacity_t *capacities = copy->contracted->capacities;
    size_t at = copy->start[begin / TASK_EDGES];
    for (size_t first = begin; first < end; first += WORD_EDGES)
        for (uint64_t word = copy->survivors[first / WORD_EDGES]; word; word &= word - 1) {
            const size_t edge = first + (size_t)__builtin_ctzll(word);
            copy->contracted->ends[at] =
                (struct vertex_pair){copy->group[ends[edge].from], copy->group[ends[edge].to]};
            capacities[at++] = network_capacities(copy->network)[edge];
        }
}

enum status network_contract(const struct network *network, const vertex_t *group,
                             vertex_t group_count, struct network *contracted) {
    *contracted = (struct network){.vertex_count = group_count,
                                   .width = network->width,
                                   .directed = network->directed,
                                   .exponent = network->exponent};
    const size_t tasks = divide_up(network->edge_count, TASK_EDGES);
    struct pool pool = {0};
    struct edge_copy copy = {network, group, .contracted = contracted};
    copy.start = pool_zeroed(&pool, tasks + 1, sizeof *copy.start);
    copy.survivors =
        pool_array(&pool, divide_up(network->edge_count, WORD_EDGES), sizeof(uint64_t));
    if (!pool.failed) {
        parallel_ranges(network->edge_count, TASK_EDGES, count_edges, &copy);
        for (size_t task = 0; task < tasks; task++)
            copy.start[task + 1] += copy.start[task];
        contracted->edge_count = copy.start[tasks];
        contracted->ends = memory_array(contracted->edge_count, sizeof *contracted->ends);
        contracted->capacities = memory_array(contracted->edge_count, sizeof(capacity_t));
    }
    const bool allocated = contracted->ends && contracted->capacities;
    if (allocated)
        parallel_ranges(network->edge_count, TASK_EDGES, copy_edges, &copy);
    else
        network_free(contracted);
    pool_release(&pool);
    return allocated ? STATUS_OK : STATUS_NO_MEMORY;
}
