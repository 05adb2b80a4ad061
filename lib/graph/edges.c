#include "graph/edges.h"

#include "base/memory.h"
#include "base/threads.h"

#include <string.h>

static bool resize(void *array_address, size_t room, size_t size) {
    void *array;
    memcpy(&array, array_address, sizeof array);
    array = memory_resize(array, room, size);
    if (array)
        memcpy(array_address, &array, sizeof array);
    return array != NULL;
}

static enum status grow(struct edge_list *edges, size_t extra) {
    const size_t needed = edges->count + extra;
    if (needed > MAX_EDGES)
        return STATUS_TOO_LARGE;
    if (needed <= edges->room)
        return STATUS_OK;
    const size_t room = MAX(needed, 2 * edges->room);
    if (!resize(&edges->ends, room, sizeof *edges->ends) ||
        (edges->digits && !resize(&edges->digits, room, sizeof *edges->digits)) ||
        (edges->exponents && !resize(&edges->exponents, room, sizeof *edges->exponents)))
        return STATUS_NO_MEMORY;
    edges->room = room;
    return STATUS_OK;
}

static void fill_with_ones(int64_t *digits, size_t count) {
    for (size_t edge = 0; edge < count; edge++)
        digits[edge] = 1;
}

// Brings in the weight arrays that the list has done without so far.
static enum status add_arrays(struct edge_list *edges, bool digits, bool exponents) {
    if (digits && !edges->digits) {
        edges->digits = memory_array(edges->room, sizeof *edges->digits);
        if (!edges->digits)
            return STATUS_NO_MEMORY;
        fill_with_ones(edges->digits, edges->count);
    }
    if (exponents && !edges->exponents) {
        edges->exponents = memory_zeroed(edges->room, sizeof *edges->exponents);
        if (!edges->exponents)
            return STATUS_NO_MEMORY;
    }
    return STATUS_OK;
}

enum status edge_list_append(struct edge_list *edges, const struct edge_list *more) {
    const size_t at = edges->count, count = more->count;
    if (count == 0)
        return STATUS_OK;
    TRY(grow(edges, count));
    TRY(add_arrays(edges, more->digits != NULL, more->exponents != NULL));
    memcpy(edges->ends + at, more->ends, count * sizeof *more->ends);
    if (more->digits)
        memcpy(edges->digits + at, more->digits, count * sizeof *more->digits);
    else if (edges->digits)
        fill_with_ones(edges->digits + at, count);
    if (more->exponents)
        memcpy(edges->exponents + at, more->exponents, count * sizeof *more->exponents);
    else if (edges->exponents)
        memset(edges->exponents + at, 0, count * sizeof *edges->exponents);
    edges->count += count;
    return STATUS_OK;
}

enum status edge_list_set_weight(struct edge_list *edges, size_t index, struct decimal weight) {
    if (weight.exponent != 0 ? !edges->exponents : weight.digits != 1 && !edges->digits)
        TRY(add_arrays(edges, true, weight.exponent != 0));
    if (edges->digits)
        edges->digits[index] = weight.digits;
    if (edges->exponents)
        edges->exponents[index] = weight.exponent;
    return STATUS_OK;
}

enum status edge_list_push(struct edge_list *edges, struct vertex_pair ends,
                           struct decimal weight) {
    if (edges->count >= MIN(edges->room, (size_t)MAX_EDGES))
        TRY(grow(edges, 1));
    TRY(edge_list_set_weight(edges, edges->count, weight));
    edges->ends[edges->count++] = ends;
    return STATUS_OK;
}

static void copy_edge(struct edge_list *edges, size_t from, size_t to) {
    edges->ends[to] = edges->ends[from];
    if (edges->digits)
        edges->digits[to] = edges->digits[from];
    if (edges->exponents)
        edges->exponents[to] = edges->exponents[from];
}

enum status edge_list_add_reverses(struct edge_list *edges) {
    const size_t count = edges->count;
    TRY(grow(edges, count));
    for (size_t edge = 0; edge < count; edge++) {
        const struct vertex_pair ends = edges->ends[edge];
        if (ends.from == ends.to)
            continue;
        copy_edge(edges, edge, edges->count);
        edges->ends[edges->count++] = (struct vertex_pair){ends.to, ends.from};
    }
    return STATUS_OK;
}

struct edge_search {
    const struct vertex_pair *ends;
    struct vertex_pair wanted;
    bool wants_loops;
    atomic_bool found;
};

// Without an early exit, so that the loop is vectorised.
static void search_range(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct edge_search *search = context;
    const struct vertex_pair *ends = search->ends, wanted = search->wanted;
    const unsigned wants_loops = search->wants_loops;
    unsigned found = atomic_load(&search->found);
    if (found)
        return;
    for (size_t edge = begin; edge < end; edge++)
        found |= (((ends[edge].from ^ wanted.from) | (ends[edge].to ^ wanted.to)) == 0) |
                 (wants_loops & (ends[edge].from == ends[edge].to));
    if (found)
        atomic_store(&search->found, true);
}

bool edge_list_has(const struct edge_list *edges, struct vertex_pair ends) {
    struct edge_search search = {edges->ends, ends, false, false};
    parallel_ranges(edges->count, EDGES_PER_RANGE, search_range, &search);
    return atomic_load(&search.found);
}

bool edge_list_has_loops(const struct edge_list *edges) {
    struct edge_search search = {edges->ends, {0, 0}, true, false};
    parallel_ranges(edges->count, EDGES_PER_RANGE, search_range, &search);
    return atomic_load(&search.found);
}

void edge_list_sweep(struct edge_list *edges, bool drops_loops) {
    size_t kept = 0;
    for (size_t edge = 0; edge < edges->count; edge++) {
        const struct vertex_pair ends = edges->ends[edge];
        if (ends.from == NO_VERTEX || (drops_loops && ends.from == ends.to))
            continue;
        if (kept != edge)
            copy_edge(edges, edge, kept);
        kept++;
    }
    edges->count = kept;
}

struct edge_list edge_list_slice(const struct edge_list *edges, size_t begin, size_t count) {
    return (struct edge_list){count, count, edges->ends + begin,
                              edges->digits ? edges->digits + begin : NULL,
                              edges->exponents ? edges->exponents + begin : NULL};
}

void edge_list_free(struct edge_list *edges) {
    memory_free(edges->ends);
    memory_free(edges->digits);
    memory_free(edges->exponents);
    *edges = (struct edge_list){0};
}
