// Karger and Stein (1996). The early contractions are the safe ones, so they are shared: twice
// over, contract to about n / sqrt(2) vertices, which a minimum cut survives half of the time, and
// recurse. A handful of vertices is solved exactly. A trial takes O(n^2 log n) time and succeeds
// with a chance of about 2 / log2(n); the recursion is 2 log2(n) deep.
#include "base/threads.h"
#include "cut/karger/random_contraction.h"
#include "cut/karger/trials.h"
#include "graph/capacities/capacity.h"

#include <math.h>

enum {
    LEAF_VERTICES = 16, // larger leaves cost more each, but save levels and trials
    LEAF_STEPS = 4 * LEAF_VERTICES * LEAF_VERTICES,
    MOST_LEVELS = 64,
};

struct karger_stein {
    struct multigraph graph;
    // By level: the vertices of its graph, and the most edges once parallel ones are merged.
    vertex_t vertices[MOST_LEVELS];
    size_t edges[MOST_LEVELS];
    unsigned leaf_level;
    struct descent *descents; // by worker
};

struct descent {
    _Alignas(64) const struct karger_stein *plan;
    struct contraction levels[MOST_LEVELS]; // levels[k] leads from level k to level k + 1
    capacity_t *pair_totals;                // all 0 between uses
    capacity_t best;
    bool *side;
    struct random *random;
};

static size_t pair_count(vertex_t vertex_count) {
    return (size_t)vertex_count * (vertex_count - 1) / 2;
}

static void merge_parallel_edges(struct multigraph *graph, capacity_t *pair_totals) {
    for (size_t edge = 0; edge < graph->edge_count; edge++) {
        const struct vertex_pair ends = graph->edges[edge].ends;
        pair_totals[pair_count(MAX(ends.from, ends.to)) + MIN(ends.from, ends.to)] +=
            multigraph_capacity(graph, edge);
    }
    struct drawable_edge *out = graph->edges;
    capacity_t total = 0;
    for (vertex_t higher = 1; higher < graph->vertex_count; higher++)
        for (vertex_t lower = 0; lower < higher; lower++, pair_totals++) {
            const capacity_t capacity = *pair_totals;
            *pair_totals = 0;
            *out = (struct drawable_edge){{higher, lower}, total};
            out += capacity > 0;
            total += capacity;
        }
    out->start = total;
    graph->edge_count = (size_t)(out - graph->edges);
}

struct leaf {
    capacity_t between[LEAF_VERTICES][LEAF_VERTICES];
    uint32_t members[LEAF_VERTICES]; // a bit for each of the leaf's first vertices
    unsigned count;
};

// Finds a maximum-adjacency order, and what attaches each place in it to those before.
static void order_leaf(const struct leaf *leaf, unsigned *order, capacity_t *attached) {
    capacity_t attachment[LEAF_VERTICES] = {0};
    order[0] = 0;
    attached[0] = 0;
    for (unsigned at = 1; at < leaf->count; at++) {
        const capacity_t *row = leaf->between[order[at - 1]];
        attachment[order[at - 1]] = -(CAPACITY_MAX / 2);
        capacity_t most = 0;
        unsigned chosen = 0;
        for (unsigned v = 1; v < leaf->count; v++) {
            attachment[v] += row[v];
            chosen = attachment[v] > most ? v : chosen;
            most = MAX(most, attachment[v]);
        }
        order[at] = chosen;
        attached[at] = most;
    }
}

// Merges each vertex that is attached by `bound` or more with the one before it (capped_scan.h).
static void contract_leaf(struct leaf *leaf, const unsigned *order, const capacity_t *attached,
                          capacity_t bound) {
    struct leaf smaller = {0};
    unsigned group[LEAF_VERTICES];
    for (unsigned at = 0; at < leaf->count; at++) {
        smaller.count += attached[at] < bound;
        const unsigned own = group[at] = smaller.count - 1;
        smaller.members[own] |= leaf->members[order[at]];
        for (unsigned before = 0; before < at && group[before] < own; before++)
            smaller.between[group[before]][own] = smaller.between[own][group[before]] +=
                leaf->between[order[at]][order[before]];
    }
    *leaf = smaller;
}

static void keep_side(struct descent *descent, uint32_t members) {
    for (vertex_t v = 0; v < descent->plan->graph.vertex_count; v++) {
        vertex_t home = v;
        for (unsigned level = 0; level < descent->plan->leaf_level; level++)
            home = descent->levels[level].home[home];
        descent->side[v] = members >> home & 1;
    }
}

static void solve_leaf(struct descent *descent, const struct multigraph *graph) {
    struct leaf leaf = {.count = graph->vertex_count};
    for (unsigned v = 0; v < leaf.count; v++)
        leaf.members[v] = 1U << v;
    for (size_t edge = 0; edge < graph->edge_count; edge++) {
        const struct vertex_pair ends = graph->edges[edge].ends;
        leaf.between[ends.to][ends.from] = leaf.between[ends.from][ends.to] +=
            multigraph_capacity(graph, edge);
    }
    while (leaf.count > 1) {
        unsigned order[LEAF_VERTICES];
        capacity_t attached[LEAF_VERTICES] = {0};
        order_leaf(&leaf, order, attached);
        if (attached[leaf.count - 1] < descent->best) {
            descent->best = attached[leaf.count - 1];
            keep_side(descent, leaf.members[order[leaf.count - 1]]);
        }
        contract_leaf(&leaf, order, attached, descent->best);
    }
}

static void descend(struct descent *descent, const struct multigraph *graph, unsigned level) {
    if (level == descent->plan->leaf_level) {
        solve_leaf(descent, graph);
        return;
    }
    struct contraction *next = &descent->levels[level];
    for (int branch = 0; branch < 2; branch++) {
        contract_at_random(graph, descent->plan->vertices[level + 1], descent->random, next);
        if (level + 1 < descent->plan->leaf_level &&
            next->graph.edge_count > descent->plan->edges[level + 1])
            merge_parallel_edges(&next->graph, descent->pair_totals);
        descend(descent, &next->graph, level + 1);
    }
}

static amount_t run_trial(void *context, unsigned worker, struct random *random, bool *side) {
    const struct karger_stein *plan = context;
    struct descent *descent = &plan->descents[worker];
    descent->best = CAPACITY_MAX;
    descent->side = side;
    descent->random = random;
    descend(descent, &plan->graph, 0);
    return descent->best;
}

static void plan_levels(struct karger_stein *plan, struct trial_method *method) {
    plan->vertices[0] = plan->graph.vertex_count;
    plan->edges[0] = plan->graph.edge_count;
    unsigned level = 0;
    for (; plan->vertices[level] > LEAF_VERTICES; level++) {
        vertex_t target = (vertex_t)(plan->vertices[level] * M_SQRT1_2);
        while (2 * pair_count(target) < pair_count(plan->vertices[level]))
            target++;
        plan->vertices[level + 1] = target;
        plan->edges[level + 1] = MIN(plan->edges[level], pair_count(target));
    }
    plan->leaf_level = level;
    method->success = 1;
    method->steps = LEAF_STEPS;
    while (level-- > 0) {
        const double branch_fails =
            1 - method->success * survival_chance(plan->vertices[level], plan->vertices[level + 1]);
        method->success = 1 - branch_fails * branch_fails;
        method->steps = 2 * (method->steps + (double)plan->edges[level] + plan->vertices[level]);
    }
}

static void prepare_descent(struct pool *pool, const struct karger_stein *plan,
                            struct descent *descent) {
    descent->plan = plan;
    for (unsigned level = 0; level < plan->leaf_level; level++)
        descent->levels[level] = contraction_new(pool, plan->vertices[level], plan->edges[level]);
    // Edges are merged only where they outnumber the pairs.
    descent->pair_totals = pool_zeroed(pool, plan->edges[1], sizeof *descent->pair_totals);
}

enum status WIDTH_NAME(cut_by_karger_stein)(const struct network *network,
                                            const struct cut_options *options, struct cut *cut) {
    struct pool pool = {0};
    struct karger_stein plan = {.graph = multigraph_from_network(&pool, network)};
    struct trial_method method = {run_trial, &plan, .vertex_count = network->vertex_count};
    plan_levels(&plan, &method);
    plan.descents = pool_array(&pool, threads_count(), sizeof *plan.descents);
    for (unsigned worker = 0; !pool.failed && worker < threads_count(); worker++)
        prepare_descent(&pool, &plan, &plan.descents[worker]);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : run_trials(&method, options, cut);
    pool_release(&pool);
    return status;
}
