#include "forest/methods/minor.h"

#include "base/memory.h"
#include "base/threads.h"

enum {
    VERTEX_GRAIN = 1 << 17,
    // Each thread that chooses edges needs a table of all vertices, which must pay for itself.
    LEAST_PART_EDGES = 1 << 14,
    LEAST_PART_EDGES_PER_VERTEX = 2,
};

struct minor_copying {
    struct minor *minor;
    const struct keyed *edges;
    const bool *wanted;
    struct edge_blocks blocks;
};

struct edge_choosing {
    const struct minor *minor;
    struct choice *tables; // one for each part of the edges
    size_t part_count;
};

struct choice_marking {
    const uint32_t *origins;
    const struct choice *choices;
    bool *chosen;
};

struct minor_relabelling {
    const struct minor *minor;
    const vertex_t *labels;
};

static size_t count_wanted(const void *context, size_t begin, size_t end) {
    const bool *wanted = ((const struct minor_copying *)context)->wanted;
    size_t count = wanted ? 0 : end - begin;
    for (size_t at = begin; wanted && at < end; at++)
        count += wanted[at];
    return count;
}

static void copy_wanted(void *context, size_t block, unsigned worker) {
    (void)worker;
    const struct minor_copying *copying = context;
    const struct minor minor = *copying->minor;
    const bool *wanted = copying->wanted;
    const size_t end = copying->blocks.starts[block + 1];
    size_t at = block * copying->blocks.length;
    for (size_t out = copying->blocks.starts[block]; out < end; at++) {
        minor.edges[out] = copying->edges[at];
        minor.origins[out] = (uint32_t)at;
        out += wanted ? wanted[at] : 1;
    }
}

enum status minor_create(struct minor *minor, vertex_t vertex_count, const struct keyed *edges,
                         size_t count, const bool *wanted) {
    struct minor_copying copying = {minor, edges, .wanted = wanted};
    const size_t kept = place_picked_edges(count, count_wanted, &copying, &copying.blocks);
    *minor = (struct minor){vertex_count, kept, memory_array(kept, sizeof *minor->edges),
                            memory_array(kept, sizeof *minor->origins)};
    if (!minor->edges || !minor->origins)
        return STATUS_NO_MEMORY;
    parallel_for(copying.blocks.count, copy_wanted, &copying);
    return STATUS_OK;
}

void minor_free(struct minor *minor) {
    memory_free(minor->edges);
    memory_free(minor->origins);
    *minor = (struct minor){0};
}

// Edges are offered in order, so that the first of equal keys wins.
static inline void offer(struct choice *choice, struct choice other) {
    if (other.key < choice->key)
        *choice = other;
}

static void choose_in_part(void *context, size_t part, unsigned worker) {
    (void)worker;
    const struct edge_choosing *choosing = context;
    const struct minor minor = *choosing->minor;
    struct choice *table = choosing->tables + part * minor.vertex_count;
    for (vertex_t vertex = 0; vertex < minor.vertex_count; vertex++)
        table[vertex] = (struct choice){INFINITE_KEY, NO_EDGE, NO_VERTEX};
    const size_t end = minor.count * (part + 1) / choosing->part_count;
    for (size_t at = minor.count * part / choosing->part_count; at < end; at++) {
        prefetch_ends(minor.edges, at, end, table, sizeof *table);
        const struct keyed edge = minor.edges[at];
        offer(&table[edge_from(edge)], (struct choice){edge.key, (uint32_t)at, edge_to(edge)});
        offer(&table[edge_to(edge)], (struct choice){edge.key, (uint32_t)at, edge_from(edge)});
    }
}

static void merge_tables(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct edge_choosing *choosing = context;
    for (size_t part = 1; part < choosing->part_count; part++) {
        const struct choice *table = choosing->tables + part * choosing->minor->vertex_count;
        for (size_t vertex = begin; vertex < end; vertex++)
            offer(&choosing->tables[vertex], table[vertex]);
    }
}

struct choice *minor_choose_edges(const struct minor *minor) {
    const size_t least_part =
        (size_t)minor->vertex_count * LEAST_PART_EDGES_PER_VERTEX + LEAST_PART_EDGES;
    const size_t part_count = MIN(MAX(minor->count / least_part, 1), threads_count());
    struct edge_choosing choosing = {
        minor, memory_array(part_count * minor->vertex_count, sizeof *choosing.tables), part_count};
    if (choosing.tables) {
        parallel_for(part_count, choose_in_part, &choosing);
        parallel_ranges(minor->vertex_count, VERTEX_GRAIN, merge_tables, &choosing);
    }
    return choosing.tables;
}

// The choice of a vertex some way on, for prefetching; always a vertex.
static inline vertex_t neighbour_ahead(const struct choice *choices, vertex_t vertex,
                                       vertex_t vertex_count) {
    const vertex_t last = vertex_count - 1;
    return MIN(choices[MIN(vertex + PREFETCH_EDGES, last)].neighbour, last);
}

// Following the choices from any vertex leads to two vertices that chose each other.
static vertex_t label_groups(const struct choice *choices, vertex_t vertex_count,
                             vertex_t *labels) {
    vertex_t group_count = 0;
    for (vertex_t vertex = 0; vertex < vertex_count; vertex++) {
        __builtin_prefetch(&choices[neighbour_ahead(choices, vertex, vertex_count)]);
        const vertex_t other = choices[vertex].neighbour;
        const bool leads = other < vertex && choices[other].neighbour == vertex;
        labels[vertex] = leads ? group_count++ : NO_VERTEX;
    }
    for (vertex_t vertex = 0; vertex < vertex_count; vertex++) {
        const vertex_t ahead = neighbour_ahead(choices, vertex, vertex_count);
        __builtin_prefetch(&choices[ahead]);
        __builtin_prefetch(&labels[ahead]);
        if (choices[vertex].neighbour == NO_VERTEX)
            continue;
        vertex_t known = vertex;
        while (labels[known] == NO_VERTEX)
            known = choices[known].neighbour;
        for (vertex_t step = vertex; step != known; step = choices[step].neighbour)
            labels[step] = labels[known];
    }
    return group_count;
}

static size_t relabel_edges(const void *context, size_t begin, size_t end) {
    const struct minor minor = *((const struct minor_relabelling *)context)->minor;
    const vertex_t *labels = ((const struct minor_relabelling *)context)->labels;
    size_t kept = begin;
    for (size_t at = begin; at < end; at++) {
        prefetch_ends(minor.edges, at, end, labels, sizeof *labels);
        const struct keyed edge = minor.edges[at];
        const vertex_t from = labels[edge_from(edge)], to = labels[edge_to(edge)];
        minor.edges[kept] = keyed_edge(edge.key, from, to);
        minor.origins[kept] = minor.origins[at];
        kept += from != to;
    }
    return kept - begin;
}

void minor_contract(struct minor *minor, const struct choice *choices, vertex_t *labels) {
    minor->vertex_count = label_groups(choices, minor->vertex_count, labels);
    minor->count = filter_edges(minor->edges, minor->origins, minor->count, relabel_edges,
                                &(struct minor_relabelling){minor, labels});
}

// Of two vertices that chose one edge only the higher marks it, so no two threads write one entry.
static void mark_choices(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct choice_marking marking = *(const struct choice_marking *)context;
    for (size_t vertex = begin; vertex < end; vertex++) {
        const struct choice ahead = marking.choices[MIN(vertex + PREFETCH_EDGES, end - 1)];
        if (ahead.position != NO_EDGE) {
            __builtin_prefetch(&marking.origins[ahead.position]);
            __builtin_prefetch(&marking.choices[ahead.neighbour]);
        }
        const struct choice choice = marking.choices[vertex];
        if (choice.position != NO_EDGE &&
            (choice.neighbour < vertex || marking.choices[choice.neighbour].neighbour != vertex))
            marking.chosen[marking.origins[choice.position]] = true;
    }
}

enum status boruvka_phase(struct minor *minor, bool *chosen) {
    struct choice *choices = minor_choose_edges(minor);
    vertex_t *labels = memory_array(minor->vertex_count, sizeof *labels);
    const bool allocated = choices && labels;
    if (allocated) {
        parallel_ranges(minor->vertex_count, VERTEX_GRAIN, mark_choices,
                        &(struct choice_marking){minor->origins, choices, chosen});
        minor_contract(minor, choices, labels);
    }
    memory_free(choices);
    memory_free(labels);
    return allocated ? STATUS_OK : STATUS_NO_MEMORY;
}
