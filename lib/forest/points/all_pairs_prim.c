// Prim's algorithm on the complete graph, as Dijkstra wrote it (1959): every point outside the tree
// remembers its best edge into the tree, and each step measures the point that just joined against
// them all. O(dn^2) on all threads, whatever the points, and O(dn) memory.
//
// For the heaviest tree the squares are negated, so that lower is better in either case.
#include "base/threads.h"
#include "forest/points/point_kernel.h"
#include "forest/points/point_methods.h"

enum {
    // Some microseconds of work, which is what it takes to hand a task to another thread.
    COORDINATES_PER_TASK = 1 << 14,
    STEPS_PER_REPORT = 256,
};

// The points outside the tree fill the first `count` positions.
struct outside_points {
    const struct embedding *embedding;
    const struct point_kernel *kernel;
    bool heaviest;
    size_t count, task_blocks;
    double *coordinates, *centre; // in blocks; the centre is the point that joined last
    vertex_t centre_point;
    // For each position:
    vertex_t *points;
    struct measured_pair *edges;
    double *limits; // a signed square above this cannot beat the edge; NaN at an empty position
    // For each task, the position of its best edge; NO_VERTEX if that must be sought again.
    uint32_t *task_bests;
};

static inline double limit_of(const struct outside_points *outside, double square) {
    return outside->heaviest ? -least_rival_of(outside->embedding, square)
                             : reach_of(outside->embedding, square);
}

static inline bool beats(const struct outside_points *outside, struct measured_pair edge,
                         double limit, size_t position) {
    const double sign = outside->heaviest ? -1 : 1;
    if (sign * edge.square > outside->limits[position])
        return false;
    return sign * outside->edges[position].square > limit ||
           pair_precedes(outside->embedding, edge, outside->edges[position], outside->heaviest);
}

static inline uint32_t better_of(const struct outside_points *outside, uint32_t best,
                                 size_t position) {
    return beats(outside, outside->edges[position], outside->limits[position], best)
               ? (uint32_t)position
               : best;
}

static void measure_from_centre(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct outside_points *outside = context;
    const struct point_scan scan = {outside->coordinates, outside->limits,
                                    outside->embedding->dimensions, outside->centre,
                                    outside->heaviest ? -1 : 1};
    uint32_t *task_best = &outside->task_bests[begin / outside->task_blocks], best = *task_best;
    _Alignas(64) double squares[LANES];
    size_t block = begin;
    for (unsigned bits; (bits = outside->kernel->scan(&scan, &block, end, squares)); block++)
        for (; bits; bits &= bits - 1) {
            const size_t position = block * LANES + (unsigned)__builtin_ctz(bits);
            const struct measured_pair edge = measured_pair(
                fabs(squares[position % LANES]), outside->centre_point, outside->points[position]);
            const double limit = limit_of(outside, edge.square);
            if (!isinf(outside->limits[position]) && !beats(outside, edge, limit, position))
                continue;
            outside->edges[position] = edge;
            outside->limits[position] = limit;
            best = best == NO_VERTEX ? best : better_of(outside, best, position);
        }
    if (best == NO_VERTEX) {
        best = (uint32_t)(begin * LANES);
        for (size_t position = best + 1; position < MIN(end * LANES, outside->count); position++)
            best = better_of(outside, best, position);
    }
    *task_best = best;
}

// Makes the point the centre, and moves the last point to its position.
static void move_into_tree(struct outside_points *outside, size_t position) {
    const size_t dimensions = outside->embedding->dimensions, last = --outside->count;
    double *vacated = outside->coordinates + block_offset(position, dimensions);
    const double *moved = outside->coordinates + block_offset(last, dimensions);
    for (size_t at = 0; at < dimensions * LANES; at += LANES) {
        outside->centre[at] = vacated[at];
        vacated[at] = moved[at];
    }
    outside->centre_point = outside->points[position];
    outside->points[position] = outside->points[last];
    outside->edges[position] = outside->edges[last];
    outside->limits[position] = outside->limits[last];
    outside->limits[last] = NAN;
    const size_t task_points = outside->task_blocks * LANES;
    outside->task_bests[position / task_points] = NO_VERTEX;
    if (outside->task_bests[last / task_points] == last)
        outside->task_bests[last / task_points] = NO_VERTEX;
}

static void grow_tree(struct outside_points *outside, const struct monitor *monitor,
                      struct vertex_pair *edges) {
    for (move_into_tree(outside, 0); outside->count > 0;) {
        const size_t blocks = divide_up(outside->count, LANES);
        parallel_ranges(blocks, outside->task_blocks, measure_from_centre, outside);
        uint32_t best = outside->task_bests[0];
        for (size_t task = 1; task < divide_up(blocks, outside->task_blocks); task++)
            best = better_of(outside, best, outside->task_bests[task]);
        *edges++ = outside->edges[best].ends;
        move_into_tree(outside, best);
        if (outside->count % STEPS_PER_REPORT == 0)
            monitor_progress(monitor, "%zu points left", outside->count);
    }
}

static void place_points(struct outside_points *outside, size_t positions) {
    const struct embedding *embedding = outside->embedding;
    for (size_t position = 0; position < positions; position++) {
        outside->points[position] = (vertex_t)position;
        outside->limits[position] = position < outside->count ? INFINITY : NAN;
        outside->task_bests[position / LANES / outside->task_blocks] = NO_VERTEX;
        if (position < outside->count)
            embed_point(embedding, (vertex_t)position,
                        outside->coordinates + block_offset(position, embedding->dimensions),
                        LANES);
    }
}

enum status all_pairs_prim(const struct embedding *embedding, bool heaviest,
                           const struct monitor *monitor, struct vertex_pair *edges) {
    const size_t count = embedding->points->count, blocks = divide_up(count, LANES);
    const size_t block_length = LANES * embedding->dimensions;
    struct pool pool = {0};
    struct outside_points outside = {embedding, point_kernel_for_cpu(), heaviest, count,
                                     .task_blocks = divide_up(COORDINATES_PER_TASK, block_length)};
    outside.coordinates = pool_zeroed(&pool, blocks, block_length * sizeof(double));
    outside.centre = pool_array(&pool, block_length, sizeof(double));
    outside.points = pool_array(&pool, blocks * LANES, sizeof *outside.points);
    outside.edges = pool_zeroed(&pool, blocks * LANES, sizeof *outside.edges);
    outside.limits = pool_array(&pool, blocks * LANES, sizeof *outside.limits);
    outside.task_bests =
        pool_array(&pool, divide_up(blocks, outside.task_blocks), sizeof *outside.task_bests);
    const bool failed = pool.failed;
    if (!failed) {
        place_points(&outside, blocks * LANES);
        grow_tree(&outside, monitor, edges);
    }
    pool_release(&pool);
    return failed ? STATUS_NO_MEMORY : STATUS_OK;
}
