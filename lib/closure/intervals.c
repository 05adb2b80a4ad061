// Interval lists, after Agrawal, Borgida and Jagadish (1989) and Nuutila (1995). The components are
// taken from last to first, and each one's list is the union of its children and their lists.
// Time and memory follow the number of intervals: O(n + m) for paths, trees and sparse random
// graphs, but up to O(nm) and O(n^2), which is why the work can be given a budget.
#include "closure/intervals.h"

enum {
    COMPONENTS_PER_REPORT = 1 << 15
};

struct list {
    const struct interval *begin, *end;
};

// Two arrays between which lists are merged to and fro.
struct merging {
    struct interval *items, *spare;
    size_t count, room, spare_room;
    uint64_t steps;
};

struct listing {
    const struct reach *reach;
    const struct intervals *intervals;
};

static inline struct list list_of(const struct intervals *intervals, vertex_t component) {
    return (struct list){intervals->items + intervals->ends[component + 1],
                         intervals->items + intervals->ends[component]};
}

static inline size_t list_length(struct list list) {
    return (size_t)(list.end - list.begin);
}

static bool list_contains(struct list list, vertex_t component) {
    while (list.begin < list.end) {
        const struct interval *middle = list.begin + list_length(list) / 2;
        if (component < middle->begin)
            list.end = middle;
        else if (component >= middle->end)
            list.begin = middle + 1;
        else
            return true;
    }
    return false;
}

// Each list must ascend by `begin`. Returns the end of the union, whose intervals do not touch.
static struct interval *unite(struct list a, struct list b, struct interval *out) {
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
static struct list leading_list(const struct interval *begin, const struct interval *end) {
    struct list list = {begin, begin + (begin < end)};
    while (list.end < end && list.end[-1].end < list.end->begin)
        list.end++;
    return list;
}

// A natural merge sort of the lists that lie end to end.
static struct list unite_all(struct merging *merging) {
    struct interval *items = merging->items, *spare = merging->spare;
    const struct interval *end = items + merging->count;
    for (;;) {
        struct list a = leading_list(items, end);
        if (a.end == end)
            return a;
        merging->steps += (size_t)(end - items);
        struct interval *out = spare;
        while (a.begin < end) {
            const struct list b = leading_list(a.end, end);
            out = unite(a, b, out);
            a = leading_list(b.end, end);
        }
        struct interval *const emptied = items;
        items = spare;
        spare = emptied;
        end = out;
    }
}

// Needs room for `gathered` intervals and one for each child, both in the result and for merging.
static void add_list(const struct digraph *dag, vertex_t component, struct merging *merging,
                     size_t gathered, bool *implied, struct intervals *intervals) {
    const uint32_t first_arc = dag->first[component], degree = digraph_degree(dag, component);
    struct interval *children = merging->items + gathered;
    merging->count = 0;
    for (uint32_t index = 0; index < degree; index++) {
        const vertex_t child = dag->heads[first_arc + index];
        const struct list list = list_of(intervals, child);
        for (const struct interval *item = list.begin; item < list.end; item++)
            merging->items[merging->count++] = *item;
        children[index] = (struct interval){child, child + 1};
    }
    const struct list beyond = unite_all(merging);
    for (uint32_t index = 0; implied && index < degree; index++)
        implied[first_arc + index] = list_contains(beyond, children[index].begin);
    const struct interval *end = unite(beyond, (struct list){children, children + degree},
                                       intervals->items + intervals->ends[component + 1]);
    intervals->ends[component] = (size_t)(end - intervals->items);
}

static inline bool reserve(struct interval **items, size_t *room, size_t needed) {
    return needed < *room || memory_reserve(items, room, needed + 1, sizeof **items);
}

// Only the origins and what they reach need lists.
static void mark_needed(const struct reach *reach, bool *needed) {
    const struct digraph *dag = &reach->graph.dag;
    for (vertex_t index = 0; index < reach->origin_count; index++)
        needed[reach->origins[index]] = true;
    for (vertex_t tail = 0; reach->origin_count < dag->vertex_count && tail < dag->vertex_count;
         tail++)
        for (uint32_t arc = dag->first[tail]; needed[tail] && arc < dag->first[tail + 1]; arc++)
            needed[dag->heads[arc]] = true;
}

static enum status add_lists(const struct reach *reach, const bool *needed,
                             struct interval_budget budget, struct merging *merging, bool *implied,
                             struct intervals *intervals) {
    const struct digraph *dag = &reach->graph.dag;
    for (vertex_t component = dag->vertex_count; component-- > 0;) {
        if (!needed[component]) {
            intervals->ends[component] = intervals->ends[component + 1];
            continue;
        }
        size_t gathered = 0;
        for (uint32_t arc = dag->first[component]; arc < dag->first[component + 1]; arc++)
            gathered += intervals->ends[dag->heads[arc]] - intervals->ends[dag->heads[arc] + 1];
        const size_t most = gathered + digraph_degree(dag, component);
        const size_t total = intervals->ends[component + 1] + most;
        merging->steps += most;
        if (merging->steps > budget.steps || total + 2 * most > budget.items)
            return STATUS_OK;
        if (!reserve(&intervals->items, &intervals->room, total) ||
            !reserve(&merging->items, &merging->room, most) ||
            !reserve(&merging->spare, &merging->spare_room, most))
            return STATUS_NO_MEMORY;
        add_list(dag, component, merging, gathered, implied, intervals);
        if (component % COMPONENTS_PER_REPORT == 0)
            monitor_progress(reach->job->monitor, "intervals: %u components left", component);
    }
    intervals->complete = true;
    return STATUS_OK;
}

enum status intervals_build(const struct reach *reach, struct interval_budget budget, bool *implied,
                            struct intervals *intervals) {
    const size_t count = reach->graph.dag.vertex_count;
    *intervals = (struct intervals){.ends = memory_zeroed(count + 1, sizeof *intervals->ends)};
    bool *needed = memory_zeroed(count, sizeof *needed);
    struct merging merging = {0};
    enum status status = STATUS_NO_MEMORY;
    if (intervals->ends && needed) {
        mark_needed(reach, needed);
        status = add_lists(reach, needed, budget, &merging, implied, intervals);
    }
    memory_free(needed);
    memory_free(merging.items);
    memory_free(merging.spare);
    if (status == STATUS_OK && intervals->complete)
        monitor_count(reach->job->monitor, "intervals", intervals->ends[0]);
    else
        intervals_free(intervals);
    return status;
}

void intervals_free(struct intervals *intervals) {
    memory_free(intervals->ends);
    memory_free(intervals->items);
    *intervals = (struct intervals){0};
}

static uint64_t targets_reached(const struct reach *reach, const struct intervals *intervals,
                                vertex_t component) {
    uint64_t count = reaches_itself(reach, component) ? group_size(reach->targets, component) : 0;
    const struct list list = list_of(intervals, component);
    for (const struct interval *item = list.begin; item < list.end; item++)
        count += reach->targets.first[item->end] - reach->targets.first[item->begin];
    return count;
}

uint64_t intervals_count(const struct reach *reach, const struct intervals *intervals) {
    uint64_t count = 0;
    for (vertex_t index = 0; index < reach->origin_count; index++) {
        const vertex_t origin = reach->origins[index];
        count += group_size(reach->sources, origin) * targets_reached(reach, intervals, origin);
    }
    return count;
}

static void take_interval(struct row_window *window, struct grouping targets,
                          struct interval interval) {
    window_take(window, targets.members + targets.first[interval.begin],
                targets.first[interval.end] - targets.first[interval.begin]);
}

static void fetch_row(const void *context, size_t row, struct row_window window) {
    const struct listing *listing = context;
    const struct reach *reach = listing->reach;
    const vertex_t component = reach->graph.component[reach->sources.members[row]];
    if (reaches_itself(reach, component))
        take_interval(&window, reach->targets, (struct interval){component, component + 1});
    const struct list list = list_of(listing->intervals, component);
    for (const struct interval *item = list.begin; window.left > 0; item++)
        take_interval(&window, reach->targets, *item);
}

enum status intervals_list(struct reach *reach, const struct intervals *intervals,
                           struct pair_sink *sink) {
    const struct grouping sources = reach->sources;
    const size_t row_count = sources.first[reach->graph.dag.vertex_count];
    uint64_t *starts = pool_zeroed(&reach->pool, row_count + 1, sizeof *starts);
    if (!starts)
        return STATUS_NO_MEMORY;
    for (vertex_t index = 0; index < reach->origin_count; index++) {
        const vertex_t origin = reach->origins[index];
        const uint64_t length = targets_reached(reach, intervals, origin);
        for (uint32_t row = sources.first[origin]; row < sources.first[origin + 1]; row++)
            starts[row + 1] = starts[row] + length;
    }
    const struct listing listing = {reach, intervals};
    return sink->accept(
        sink, &(struct pair_rows){row_count, sources.members, starts, fetch_row, &listing});
}

void intervals_query(const struct reach *reach, const struct intervals *intervals,
                     struct queries queries) {
    const vertex_t *component = reach->graph.component;
    for (uint32_t index = 0; index < reach->sources.first[reach->graph.dag.vertex_count]; index++) {
        const uint32_t query = reach->sources.members[index];
        const struct vertex_pair pair = queries.pairs[query];
        queries.answers[query] =
            list_contains(list_of(intervals, component[pair.from]), component[pair.to]);
    }
}
