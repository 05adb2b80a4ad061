// Interval lists, after Agrawal, Borgida and Jagadish (1989) and Nuutila (1995). The vertices are
// taken from last to first, and each one's list is the union of its children and their lists.
// Time and memory follow the number of intervals: O(n + m) for paths, trees and sparse random
// graphs, but up to O(nm) and O(n^2), which is why the work can be given a budget.
#include "closure/interval_lists.h"

#include "base/memory.h"

enum {
    VERTICES_PER_REPORT = 1 << 15
};

// Two arrays between which lists are merged to and fro.
struct interval_merging {
    struct interval *items, *spare;
    size_t count, capacity, spare_capacity;
    uint64_t steps;
};

static inline size_t list_length(struct interval_list list) {
    return (size_t)(list.end - list.begin);
}

bool interval_list_contains(struct interval_list list, vertex_t vertex) {
    while (list.begin < list.end) {
        const struct interval *middle = list.begin + list_length(list) / 2;
        if (vertex < middle->begin)
            list.end = middle;
        else if (vertex >= middle->end)
            list.begin = middle + 1;
        else
            return true;
    }
    return false;
}

// Each list must ascend by `begin`. Returns the end of the union, whose intervals do not touch.
static struct interval *unite(struct interval_list a, struct interval_list b,
                              struct interval *out) {
    const struct interval *const first = out;
    while (a.begin < a.end || b.begin < b.end) {
        const bool from_a =
            b.begin == b.end || (a.begin < a.end && a.begin->begin < b.begin->begin);
        const struct interval next = from_a ? *a.begin++ : *b.begin++;
        if (out > first && next.begin <= out[-1].end)
            out[-1].end = MAX(out[-1].end, next.end);
        else
            *out++ = next;
    }
    return out;
}

// The longest stretch from `begin` that is a proper list.
static struct interval_list leading_list(const struct interval *begin, const struct interval *end) {
    struct interval_list list = {begin, begin + (begin < end)};
    while (list.end < end && list.end[-1].end < list.end->begin)
        list.end++;
    return list;
}

// A natural merge sort of the lists that lie end to end.
static struct interval_list unite_all(struct interval_merging *merging) {
    struct interval *items = merging->items, *spare = merging->spare;
    const struct interval *end = items + merging->count;
    for (;;) {
        struct interval_list a = leading_list(items, end);
        if (a.end == end)
            return a;
        merging->steps += (size_t)(end - items);
        struct interval *out = spare;
        while (a.begin < end) {
            const struct interval_list b = leading_list(a.end, end);
            out = unite(a, b, out);
            a = leading_list(b.end, end);
        }
        struct interval *const emptied = items;
        items = spare;
        spare = emptied;
        end = out;
    }
}

// Needs space for `gathered` intervals and one for each child, both in the result and for merging.
static void add_list(const struct digraph *dag, vertex_t vertex, struct interval_merging *merging,
                     size_t gathered, bool *implied, struct interval_lists *lists) {
    const uint32_t first_arc = dag->first[vertex], degree = digraph_degree(dag, vertex);
    struct interval *children = merging->items + gathered;
    merging->count = 0;
    for (uint32_t index = 0; index < degree; index++) {
        const vertex_t child = dag->heads[first_arc + index];
        const struct interval_list list = list_of(lists, child);
        for (const struct interval *item = list.begin; item < list.end; item++)
            merging->items[merging->count++] = *item;
        children[index] = (struct interval){child, child + 1};
    }
    const struct interval_list beyond = unite_all(merging);
    for (uint32_t index = 0; implied && index < degree; index++)
        implied[first_arc + index] = interval_list_contains(beyond, children[index].begin);
    const struct interval *end = unite(beyond, (struct interval_list){children, children + degree},
                                       lists->items + lists->ends[vertex + 1]);
    lists->ends[vertex] = (size_t)(end - lists->items);
}

static inline bool reserve(struct interval **items, size_t *capacity, size_t needed) {
    return needed < *capacity || memory_reserve(items, capacity, needed + 1, sizeof **items);
}

static void want_descendants(const struct digraph *dag, bool *is_wanted) {
    for (vertex_t tail = 0; tail < dag->vertex_count; tail++)
        for (uint32_t arc = dag->first[tail]; is_wanted[tail] && arc < dag->first[tail + 1]; arc++)
            is_wanted[dag->heads[arc]] = true;
}

static enum status add_lists(const struct interval_request *request,
                             struct interval_merging *merging, struct interval_lists *lists) {
    const struct digraph *dag = request->dag;
    for (vertex_t vertex = dag->vertex_count; vertex-- > 0;) {
        if (!request->is_wanted[vertex]) {
            lists->ends[vertex] = lists->ends[vertex + 1];
            continue;
        }
        size_t gathered = 0;
        for (uint32_t arc = dag->first[vertex]; arc < dag->first[vertex + 1]; arc++)
            gathered += lists->ends[dag->heads[arc]] - lists->ends[dag->heads[arc] + 1];
        const size_t most = gathered + digraph_degree(dag, vertex);
        const size_t total = lists->ends[vertex + 1] + most;
        merging->steps += most;
        if (merging->steps > request->budget.steps || total + 2 * most > request->budget.items)
            return STATUS_OK;
        if (!reserve(&lists->items, &lists->capacity, total) ||
            !reserve(&merging->items, &merging->capacity, most) ||
            !reserve(&merging->spare, &merging->spare_capacity, most))
            return STATUS_NO_MEMORY;
        add_list(dag, vertex, merging, gathered, request->implied, lists);
        if (vertex % VERTICES_PER_REPORT == 0)
            monitor_progress(request->monitor, "intervals: %u components left", vertex);
    }
    lists->complete = true;
    monitor_count(request->monitor, "intervals", lists->ends[0]);
    return STATUS_OK;
}

enum status interval_lists_build(const struct interval_request *request,
                                 struct interval_lists *lists) {
    *lists = (struct interval_lists){
        .ends = memory_zeroed((size_t)request->dag->vertex_count + 1, sizeof *lists->ends)};
    if (!lists->ends)
        return STATUS_NO_MEMORY;
    want_descendants(request->dag, request->is_wanted);
    struct interval_merging merging = {0};
    const enum status status = add_lists(request, &merging, lists);
    memory_free(merging.items);
    memory_free(merging.spare);
    return status;
}

void interval_lists_free(struct interval_lists *lists) {
    memory_free(lists->ends);
    memory_free(lists->items);
    *lists = (struct interval_lists){0};
}
