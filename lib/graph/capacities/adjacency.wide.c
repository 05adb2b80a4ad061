// A counting sort of the edges by each end, then one pass that adds up parallel edges. Slices of
// the edge list are counted and placed side by side, each with its own cursors, so the result is
// the same however many slices there are.
#include "graph/capacities/adjacency.h"

#include "base/memory.h"
#include "base/threads.h"
#include "graph/capacities/capacity.h"

#include <string.h>

enum {
    LEAST_SLICE_EDGES = 1 << 15,
    PREFETCH_EDGES = 16,
    MERGE_TASK_ARCS = 1 << 15,
    LEAST_TABLE_BITS = 10,
};

struct scatter {
    const struct network *network;
    struct adjacency *graph;
    size_t slice_edges;
    uint32_t *cursors; // a row of vertex_count for each slice
};

static uint32_t *slice_cursors(const struct scatter *scatter, size_t first_edge) {
    return scatter->cursors + first_edge / scatter->slice_edges * scatter->graph->vertex_count;
}

static void count_slice(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct scatter *scatter = context;
    const struct vertex_pair *ends = scatter->network->ends;
    const capacity_t *capacities = network_capacities(scatter->network);
    uint32_t *count = slice_cursors(scatter, begin);
    for (size_t edge = begin; edge < end; edge++) {
        const struct vertex_pair pair = ends[edge];
        if (capacities[edge] > 0) {
            count[pair.from]++;
            count[pair.to]++;
        }
    }
}

static void start_cursors(const struct scatter *scatter, size_t slices) {
    const size_t vertex_count = scatter->graph->vertex_count;
    uint32_t placed = 0;
    for (size_t v = 0; v < vertex_count; v++) {
        scatter->graph->first[v] = placed;
        for (size_t slice = 0; slice < slices; slice++) {
            const uint32_t count = scatter->cursors[slice * vertex_count + v];
            scatter->cursors[slice * vertex_count + v] = placed;
            placed += count;
        }
    }
    scatter->graph->first[vertex_count] = placed;
}

static void place_slice(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct scatter *scatter = context;
    const struct vertex_pair *ends = scatter->network->ends;
    const capacity_t *capacities = network_capacities(scatter->network);
    struct neighbour *neighbours = scatter->graph->neighbours;
    uint32_t *next = slice_cursors(scatter, begin);
    for (size_t edge = begin; edge < end; edge++) {
        const struct vertex_pair pair = ends[edge];
        const struct vertex_pair coming = ends[MIN(edge + PREFETCH_EDGES, end - 1)];
        const capacity_t capacity = capacities[edge];
        __builtin_prefetch(&neighbours[next[coming.from]], 1);
        __builtin_prefetch(&neighbours[next[coming.to]], 1);
        if (capacity > 0) {
            neighbours[next[pair.from]++] = (struct neighbour){pair.to, capacity};
            neighbours[next[pair.to]++] = (struct neighbour){pair.from, capacity};
        }
    }
}

size_t edge_slice_count(const struct network *network) {
    const size_t least_edges = MAX(network->vertex_count, (vertex_t)LEAST_SLICE_EDGES);
    return MAX(MIN(network->edge_count / least_edges, (size_t)threads_count()), (size_t)1);
}

enum status adjacency_build(const struct network *network, struct adjacency *graph) {
    const size_t vertex_count = network->vertex_count, edge_count = network->edge_count;
    const size_t slices = edge_slice_count(network);
    struct scatter scatter = {network, graph, edge_count / slices + 1, NULL};
    scatter.cursors = memory_zeroed(slices * vertex_count, sizeof *scatter.cursors);
    graph->vertex_count = network->vertex_count;
    graph->first = memory_array(vertex_count + 1, sizeof *graph->first);
    graph->neighbours = memory_array(2 * edge_count, sizeof *graph->neighbours);
    if (!scatter.cursors || !graph->first || !graph->neighbours) {
        memory_free(scatter.cursors);
        adjacency_free(graph);
        return STATUS_NO_MEMORY;
    }
    parallel_ranges(edge_count, scatter.slice_edges, count_slice, &scatter);
    start_cursors(&scatter, slices);
    parallel_ranges(edge_count, scatter.slice_edges, place_slice, &scatter);
    memory_free(scatter.cursors);
    return adjacency_merge_parallel(graph);
}

// Repeats are found through a hash table that is sized to each list, and so stays in cache. An
// entry is one past the place where a neighbour was kept. Places only rise, so the entries of
// earlier lists are recognised as stale, and the table is never cleared.
struct merge {
    struct adjacency *graph;
    uint32_t *tables; // one for each worker
    size_t table_size;
    atomic_size_t turn;
    size_t task_vertices;
    uint32_t kept; // by the tasks that have had their turn
};

static unsigned table_bits(const struct adjacency *graph, uint32_t list_length) {
    return MAX(bit_length(MIN(list_length, graph->vertex_count)) + 2, (unsigned)LEAST_TABLE_BITS);
}

// Moves the list [begin, end) down to `start` without its repeats, and returns its new end.
static uint32_t merge_list(const struct adjacency *graph, uint32_t *table, uint32_t begin,
                           uint32_t end, uint32_t start) {
    struct neighbour *neighbours = graph->neighbours;
    const unsigned bits = table_bits(graph, end - begin);
    const size_t mask = ((size_t)1 << bits) - 1;
    uint32_t kept = start;
    for (uint32_t arc = begin; arc < end; arc++) {
        const struct neighbour neighbour = neighbours[arc];
        size_t slot = neighbour.vertex * 0x9e3779b97f4a7c15U >> (64 - bits);
        while (table[slot] > start && neighbours[table[slot] - 1].vertex != neighbour.vertex)
            slot = (slot + 1) & mask;
        if (table[slot] > start) {
            neighbours[table[slot] - 1].capacity += neighbour.capacity;
        } else {
            neighbours[kept++] = neighbour;
            table[slot] = kept;
        }
    }
    return kept;
}

// Closes up the lists of a range of vertices, and then, in its turn, the gap before the range.
static void merge_range(void *context, size_t begin, size_t end, unsigned worker) {
    struct merge *merge = context;
    uint32_t *first = merge->graph->first, *table = merge->tables + worker * merge->table_size;
    const uint32_t start = first[begin];
    uint32_t kept = start, list = start;
    for (size_t v = begin; v < end; v++) {
        const uint32_t list_end = first[v + 1];
        if (v > begin) // the task before this one may still read first[begin]
            first[v] = kept;
        kept = merge_list(merge->graph, table, list, list_end, kept);
        list = list_end;
    }
    turn_await(&merge->turn, begin / merge->task_vertices);
    const uint32_t gap = start - merge->kept;
    if (gap > 0) {
        struct neighbour *lists = merge->graph->neighbours + start;
        memmove(lists - gap, lists, (kept - start) * sizeof *lists);
        for (size_t v = begin; v < end; v++)
            first[v] -= gap;
    }
    merge->kept = kept - gap;
    turn_pass(&merge->turn);
}

enum status adjacency_merge_parallel(struct adjacency *graph) {
    const size_t vertex_count = graph->vertex_count;
    uint32_t longest = 0;
    for (size_t v = 0; v < vertex_count; v++)
        longest = MAX(longest, graph->first[v + 1] - graph->first[v]);
    const size_t tasks = graph->first[vertex_count] / MERGE_TASK_ARCS + 1;
    struct merge merge = {.graph = graph,
                          .table_size = (size_t)1 << table_bits(graph, longest),
                          .task_vertices = vertex_count / tasks + 1};
    const size_t workers = tasks > 1 ? threads_count() : 1;
    merge.tables = memory_zeroed(workers * merge.table_size, sizeof *merge.tables);
    if (!merge.tables) {
        adjacency_free(graph);
        return STATUS_NO_MEMORY;
    }
    parallel_ranges(vertex_count, merge.task_vertices, merge_range, &merge);
    graph->first[vertex_count] = merge.kept;
    memory_free(merge.tables);
    return STATUS_OK;
}

void adjacency_free(struct adjacency *graph) {
    memory_free(graph->first);
    memory_free(graph->neighbours);
    *graph = (struct adjacency){0};
}
