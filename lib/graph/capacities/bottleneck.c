// Adds the edges from the heaviest magnitude down, and notes when the connection is made. Linear.
#include "graph/capacities/bottleneck.h"

#include "base/memory.h"
#include "base/sort.h"
#include "base/union_find.h"

#include <string.h>

enum {
    MAGNITUDE_CEILING = 1 << 15 // above that of an infinite weight too
};

struct search {
    const struct edge_list *edges;
    const struct cut_problem *problem;
    struct keyed *order; // the positive edges, keyed by MAGNITUDE_CEILING less their magnitude
    size_t order_count;
    bool *reached;
    vertex_t *stack;
    // Arcs whose tail is not reached yet wait in a list for that tail; links are numbered from 1.
    uint32_t *first_waiting;
    struct waiting_arc {
        vertex_t head;
        uint32_t next;
    } * waiting;
    uint32_t waiting_count;
};

static int magnitude_at(const struct search *search, size_t at) {
    return MAGNITUDE_CEILING - (int)search->order[at].key;
}

static void reach(struct search *search, vertex_t start) {
    size_t depth = 0;
    search->reached[start] = true;
    search->stack[depth++] = start;
    while (depth > 0) {
        uint32_t link = search->first_waiting[search->stack[--depth]];
        for (; link != 0; link = search->waiting[link].next) {
            const vertex_t head = search->waiting[link].head;
            if (!search->reached[head]) {
                search->reached[head] = true;
                search->stack[depth++] = head;
            }
        }
    }
}

static void add_arc(struct search *search, vertex_t tail, vertex_t head) {
    if (search->reached[head])
        return;
    if (search->reached[tail]) {
        reach(search, head);
        return;
    }
    search->waiting[++search->waiting_count] =
        (struct waiting_arc){head, search->first_waiting[tail]};
    search->first_waiting[tail] = search->waiting_count;
}

static bool is_connected(const struct search *search) {
    const struct cut_problem *problem = search->problem;
    if (problem->question == QUESTION_GLOBAL_CUT)
        return !memchr(search->reached, false, problem->vertex_count);
    for (size_t i = 0; i < problem->terminals.sink_count; i++)
        if (search->reached[problem->terminals.sinks[i]])
            return true;
    return false;
}

static int connecting_magnitude(struct search *search, bool backwards) {
    const struct cut_problem *problem = search->problem;
    memset(search->reached, 0, problem->vertex_count * sizeof *search->reached);
    memset(search->first_waiting, 0, problem->vertex_count * sizeof *search->first_waiting);
    search->waiting_count = 0;
    search->reached[0] = problem->question == QUESTION_GLOBAL_CUT;
    for (size_t i = 0; i < problem->terminals.source_count; i++)
        search->reached[problem->terminals.sources[i]] = true;
    for (size_t at = 0; at < search->order_count; at++) {
        const struct vertex_pair ends = search->edges->ends[search->order[at].value];
        if (!backwards)
            add_arc(search, ends.from, ends.to);
        if (backwards || !problem->directed)
            add_arc(search, ends.to, ends.from);
        const bool ends_magnitude =
            at + 1 == search->order_count || search->order[at + 1].key != search->order[at].key;
        if (ends_magnitude && is_connected(search))
            return magnitude_at(search, at);
    }
    return NO_BOTTLENECK;
}

static int lightest_in_heaviest_forest(const struct search *search) {
    int magnitude = NO_BOTTLENECK;
    uint32_t *parent = search->first_waiting;
    sets_reset(parent, search->problem->vertex_count);
    for (size_t at = 0; at < search->order_count; at++) {
        const struct vertex_pair ends = search->edges->ends[search->order[at].value];
        if (sets_join(parent, ends.from, ends.to))
            magnitude = magnitude_at(search, at);
    }
    return magnitude;
}

static enum status order_edges(struct search *search) {
    for (size_t edge = 0; edge < search->edges->count; edge++) {
        const struct decimal weight = edge_weight(search->edges, edge);
        if (weight.digits > 0)
            search->order[search->order_count++] =
                (struct keyed){(uint64_t)(MAGNITUDE_CEILING - decimal_magnitude(weight)), edge};
    }
    return sort_keyed(search->order, search->order_count);
}

static int answer(struct search *search) {
    if (search->problem->question == QUESTION_ALL_PAIRS)
        return lightest_in_heaviest_forest(search);
    const int forwards = connecting_magnitude(search, false);
    if (search->problem->question == QUESTION_TERMINAL_CUT || !search->problem->directed)
        return forwards;
    const int backwards = connecting_magnitude(search, true);
    return MIN(forwards, backwards);
}

enum status find_bottleneck(const struct edge_list *edges, const struct cut_problem *problem,
                            int *magnitude) {
    struct pool pool = {0};
    struct search search = {.edges = edges, .problem = problem};
    search.order = pool_array(&pool, edges->count, sizeof *search.order);
    search.reached = pool_array(&pool, problem->vertex_count, sizeof *search.reached);
    search.stack = pool_array(&pool, problem->vertex_count, sizeof *search.stack);
    search.first_waiting = pool_array(&pool, problem->vertex_count, sizeof *search.first_waiting);
    search.waiting = pool_array(&pool, 2 * edges->count + 1, sizeof *search.waiting);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : order_edges(&search);
    if (status == STATUS_OK)
        *magnitude = answer(&search);
    pool_release(&pool);
    return status;
}
