// Boruvka's algorithm on a k-d tree, after Bentley and Friedman (Fast algorithms for constructing
// minimal spanning trees in coordinate spaces, 1978) and March, Ram and Gray (Fast Euclidean
// minimum spanning tree, 2010). In each phase every component takes the shortest edge that leaves
// it, found by searching from its points for the nearest point of another component.
//
// Three things keep the searches few and short. They skip the boxes that lie within the point's
// own component. A neighbour stays the nearest until it joins the component. And a point's distance
// from other components only grows, so a point is not searched from while the bound that its last
// search left is beyond the reach of its component's best edge so far.
//
// Threads share that reach. Their timing decides which searches are cut short, never which edge is
// best. About O(n log n) in few dimensions, and O(dn^2 log n) at worst.
#include "base/threads.h"
#include "base/union_find.h"
#include "forest/points/point_kernel.h"
#include "forest/points/point_methods.h"

// On a neighbour that was so close to the reach that a better one may lie just beyond.
#define PROVISIONAL 0x80000000U

enum {
    POINTS_PER_PASS_RANGE = 1 << 14,
    POINTS_PER_SEARCH_RANGE = 1 << 10,
    SAMPLED_SEARCHES = 64,
};

struct kd_phase {
    struct kd_tree *tree;
    const struct point_kernel *kernel;
    vertex_t *components; // those of the tree's lowest level
    // For each position, as in struct nearest_point:
    uint32_t *neighbours;
    double *squares;
    // For each component:
    _Atomic double *reaches;
    _Atomic uint32_t *choices; // the position from which its best edge leaves
    vertex_t *merged;          // disjoint sets, and then the next phase's numbers
};

static inline double reach_in(const struct kd_phase *phase, size_t position) {
    return atomic_load_explicit(&phase->reaches[phase->components[position]], memory_order_relaxed);
}

// A race may lose the lower of two values, which leaves a reach that is merely generous.
static inline void lower_reach(struct kd_phase *phase, size_t position) {
    const double reach = reach_of(phase->tree->embedding, phase->squares[position]);
    if (reach < reach_in(phase, position))
        atomic_store_explicit(&phase->reaches[phase->components[position]], reach,
                              memory_order_relaxed);
}

static void reset_components(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct kd_phase *phase = context;
    for (size_t component = begin; component < end; component++) {
        atomic_init(&phase->reaches[component], DBL_MAX);
        atomic_init(&phase->choices[component], NO_VERTEX);
        phase->merged[component] = (vertex_t)component;
    }
}

static void review_neighbours(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct kd_phase *phase = context;
    for (size_t position = begin; position < end; position++) {
        const uint32_t neighbour = phase->neighbours[position];
        if (neighbour < PROVISIONAL && phase->components[neighbour] != phase->components[position])
            lower_reach(phase, position);
        else
            phase->neighbours[position] = NO_VERTEX;
    }
}

static void find_neighbours(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct kd_phase *phase = context;
    for (size_t position = begin; position < end; position++) {
        const double reach = reach_in(phase, position);
        if (phase->squares[position] > reach || phase->neighbours[position] != NO_VERTEX)
            continue;
        const struct nearest_point found =
            phase->kernel->find_nearest(phase->tree, (uint32_t)position, reach);
        phase->squares[position] = found.square;
        if (found.position == NO_VERTEX)
            continue;
        const bool is_provisional = reach_of(phase->tree->embedding, found.square) > reach;
        phase->neighbours[position] = found.position | (is_provisional ? PROVISIONAL : 0);
        lower_reach(phase, position);
    }
}

static inline struct measured_pair edge_at(const struct kd_phase *phase, size_t position) {
    const vertex_t *points = phase->tree->levels[0].first_points;
    return measured_pair(phase->squares[position], points[position],
                         points[phase->neighbours[position] & ~PROVISIONAL]);
}

static void choose_edges(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct kd_phase *phase = context;
    for (size_t position = begin; position < end; position++) {
        if (phase->squares[position] > reach_in(phase, position) ||
            phase->neighbours[position] == NO_VERTEX)
            continue;
        _Atomic uint32_t *choice = &phase->choices[phase->components[position]];
        uint32_t rival = atomic_load(choice);
        while (
            (rival == NO_VERTEX || pair_precedes(phase->tree->embedding, edge_at(phase, position),
                                                 edge_at(phase, rival), false)) &&
            !atomic_compare_exchange_weak(choice, &rival, (uint32_t)position))
            continue;
    }
}

// Appends the chosen edges, each once, and returns how many components are left.
static vertex_t join_components(struct kd_phase *phase, vertex_t count, struct vertex_pair *edges) {
    for (vertex_t component = 0; component < count; component++) {
        const uint32_t position =
            atomic_load_explicit(&phase->choices[component], memory_order_relaxed);
        const vertex_t other = phase->components[phase->neighbours[position] & ~PROVISIONAL];
        if (sets_join(phase->merged, component, other))
            *edges++ = edge_at(phase, position).ends;
    }
    return sets_number(phase->merged, count);
}

static void renumber_components(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct kd_phase *phase = context;
    for (size_t position = begin; position < end; position++)
        phase->components[position] = phase->merged[phase->components[position]];
}

static void run_phases(struct kd_phase *phase, const struct monitor *monitor,
                       struct vertex_pair *edges) {
    const vertex_t count = phase->tree->embedding->points->count;
    unsigned phases = 0;
    sets_reset(phase->components, count);
    for (vertex_t left = count; left > 1;) {
        monitor_progress(monitor, "phase %u, %u components", ++phases, left);
        kd_tree_label_boxes(phase->tree);
        parallel_ranges(left, POINTS_PER_PASS_RANGE, reset_components, phase);
        parallel_ranges(count, POINTS_PER_PASS_RANGE, review_neighbours, phase);
        parallel_ranges(count, POINTS_PER_SEARCH_RANGE, find_neighbours, phase);
        parallel_ranges(count, POINTS_PER_PASS_RANGE, choose_edges, phase);
        left = join_components(phase, left, edges + (count - left));
        parallel_ranges(count, POINTS_PER_PASS_RANGE, renumber_components, phase);
    }
    monitor_count(monitor, "phases", phases);
}

enum status kd_boruvka(struct kd_tree *tree, const struct monitor *monitor,
                       struct vertex_pair *edges) {
    const vertex_t count = tree->embedding->points->count;
    struct pool pool = {0};
    struct kd_phase phase = {tree, point_kernel_for_cpu(),
                             .components = tree->levels[0].components};
    phase.neighbours = pool_array(&pool, count, sizeof *phase.neighbours);
    phase.squares = pool_zeroed(&pool, count, sizeof *phase.squares);
    phase.reaches = pool_array(&pool, count, sizeof *phase.reaches);
    phase.choices = pool_array(&pool, count, sizeof *phase.choices);
    phase.merged = pool_array(&pool, count, sizeof *phase.merged);
    const bool failed = pool.failed;
    if (!failed) {
        for (size_t position = 0; position < count; position++)
            phase.neighbours[position] = NO_VERTEX;
        run_phases(&phase, monitor, edges);
    }
    pool_release(&pool);
    return failed ? STATUS_NO_MEMORY : STATUS_OK;
}

double kd_search_cost(struct kd_tree *tree) {
    const struct point_kernel *kernel = point_kernel_for_cpu();
    const size_t count = tree->embedding->points->count;
    sets_reset(tree->levels[0].components, count);
    kd_tree_label_boxes(tree);
    size_t blocks = 0;
    for (size_t search = 0; search < SAMPLED_SEARCHES; search++)
        blocks += kernel->find_nearest(tree, (uint32_t)(search * count / SAMPLED_SEARCHES), DBL_MAX)
                      .blocks;
    return (double)blocks / SAMPLED_SEARCHES;
}
