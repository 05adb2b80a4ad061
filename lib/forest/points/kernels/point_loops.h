// The body of a point kernel. The file that includes it defines KERNEL_TARGET, a type `lanes` of
// eight doubles, and these operations on it:
//
//     lanes_load, lanes_store, lanes_fill     from and to aligned memory; one value in all lanes
//     lanes_add, _sub, _mul, _min, _max       lane by lane
//     lanes_at_most(a, b)                     a bit for each lane in which a <= b
//     lanes_hide(a, bits)                     makes those lanes infinite
//     lanes_least(a)                          the least value
//     lanes_labelled(labels, label)           a bit for each of eight labels that is this one
#ifndef EDGEKIT_FOREST_POINTS_KERNELS_POINT_LOOPS_H
#define EDGEKIT_FOREST_POINTS_KERNELS_POINT_LOOPS_H

#include "forest/points/point_kernel.h"

// The centre's coordinates lie LANES apart, here and below.
KERNEL_TARGET static ALWAYS_INLINE lanes measure_points(const double *block, const double *centre,
                                                        size_t dimensions) {
    lanes gaps = lanes_sub(lanes_load(block), lanes_fill(*centre)), sum = lanes_mul(gaps, gaps);
    for (size_t at = LANES; at < dimensions * LANES; at += LANES) {
        gaps = lanes_sub(lanes_load(block + at), lanes_fill(centre[at]));
        sum = lanes_add(sum, lanes_mul(gaps, gaps));
    }
    return sum;
}

// Rounding is monotone, so a box never measures more than a point in it.
KERNEL_TARGET static ALWAYS_INLINE lanes measure_boxes(const double *block, const double *centre,
                                                       size_t dimensions) {
    lanes sum = lanes_fill(0);
    for (size_t at = 0; at < dimensions * LANES; at += LANES) {
        const lanes from = lanes_fill(centre[at]);
        const lanes nearest = lanes_max(lanes_load(block + 2 * at),
                                        lanes_min(from, lanes_load(block + 2 * at + LANES)));
        const lanes gaps = lanes_sub(nearest, from);
        sum = at ? lanes_add(sum, lanes_mul(gaps, gaps)) : lanes_mul(gaps, gaps);
    }
    return sum;
}

struct kd_search {
    const struct kd_tree *tree;
    const double *centre;
    vertex_t point, component;
    double reach;
    uint32_t best;       // a position
    double best_square;  // infinite while there is no best
    double tie_floor;    // of the best
    vertex_t best_point; // which wins a tie against every higher number
};

// The squares of a block's entries, infinite for those within the centre's component.
KERNEL_TARGET static ALWAYS_INLINE lanes measure_block(const struct kd_search *search,
                                                       unsigned level, size_t block,
                                                       size_t dimensions) {
    const struct kd_level *entries = &search->tree->levels[level];
    const size_t offset = block * LANES * dimensions;
    const lanes squares =
        level == 0 ? measure_points(entries->coordinates + offset, search->centre, dimensions)
                   : measure_boxes(entries->coordinates + 2 * offset, search->centre, dimensions);
    return lanes_hide(squares,
                      lanes_labelled(entries->components + block * LANES, search->component));
}

// Some of the block's points must be within reach.
KERNEL_TARGET static ALWAYS_INLINE void take_points(struct kd_search *search, size_t block,
                                                    lanes squares) {
    const struct embedding *embedding = search->tree->embedding;
    const double reach = reach_of(embedding, lanes_least(squares));
    search->reach = MIN(search->reach, reach);
    _Alignas(64) double stored[LANES];
    lanes_store(stored, squares);
    for (unsigned bits = lanes_at_most(squares, lanes_fill(search->reach)); bits;
         bits &= bits - 1) {
        const unsigned lane = (unsigned)__builtin_ctz(bits);
        const vertex_t point = search->tree->levels[0].first_points[block * LANES + lane];
        const struct measured_pair pair = measured_pair(stored[lane], search->point, point);
        if (UNLIKELY(search->best_square <= search->reach) &&
            ((pair.square >= search->tie_floor && point > search->best_point) ||
             !pair_precedes(embedding, pair,
                            measured_pair(search->best_square, search->point, search->best_point),
                            false)))
            continue;
        search->best = (uint32_t)(block * LANES + lane);
        search->best_square = pair.square;
        search->best_point = point;
        search->tie_floor = tie_floor_of(embedding, pair);
    }
}

// Climbs from the centre's leaf to the root, and at each level descends into the other children
// that are within reach, the nearest first. A box that can at best tie is passed over if all its
// points come later, which keeps heaps of equal points cheap.
KERNEL_TARGET static ALWAYS_INLINE struct nearest_point
search_tree(const struct kd_tree *tree, uint32_t position, double reach, size_t dimensions) {
    const struct kd_level *leaves = &tree->levels[0];
    struct kd_search search = {tree,
                               leaves->coordinates + block_offset(position, dimensions),
                               leaves->first_points[position],
                               leaves->components[position],
                               reach,
                               NO_VERTEX,
                               INFINITY,
                               INFINITY,
                               NO_VERTEX};
    lanes pending[MOST_KD_LEVELS], least = lanes_fill(INFINITY);
    size_t blocks = tree->height;
    for (unsigned top = 0; top < tree->height; top++) {
        const size_t own = position >> LANE_BITS * top;
        size_t block = own / LANES;
        unsigned level = top;
        lanes squares =
            lanes_hide(measure_block(&search, top, block, dimensions), 1U << own % LANES);
        for (;;) {
            const bool is_near = lanes_at_most(squares, lanes_fill(search.reach));
            if (is_near && level > 0) {
                const double square = lanes_least(squares);
                const unsigned lane =
                    (unsigned)__builtin_ctz(lanes_at_most(squares, lanes_fill(square)));
                squares = lanes_hide(squares, 1U << lane);
                if (UNLIKELY(square >= search.tie_floor) &&
                    tree->levels[level].first_points[block * LANES + lane] > search.best_point)
                    continue;
                pending[level--] = squares;
                block = block * LANES + lane;
                squares = measure_block(&search, level, block, dimensions);
                blocks++;
                continue;
            }
            if (is_near)
                take_points(&search, block, squares);
            least = lanes_min(least, squares);
            if (level == top)
                break;
            squares = pending[++level];
            block /= LANES;
        }
    }
    return (struct nearest_point){search.best, lanes_least(least), blocks};
}

KERNEL_TARGET static struct nearest_point find_nearest(const struct kd_tree *tree,
                                                       uint32_t position, double reach) {
    const size_t dimensions = tree->embedding->dimensions;
    return dimensions == 2   ? search_tree(tree, position, reach, 2)
           : dimensions == 3 ? search_tree(tree, position, reach, 3)
                             : search_tree(tree, position, reach, dimensions);
}

KERNEL_TARGET static unsigned scan_points(const struct point_scan *scan, size_t *block, size_t end,
                                          double squares[LANES]) {
    for (size_t at = *block; at < end; at++) {
        const lanes measured =
            lanes_mul(lanes_fill(scan->sign),
                      measure_points(scan->coordinates + at * LANES * scan->dimensions,
                                     scan->centre, scan->dimensions));
        const unsigned bits = lanes_at_most(measured, lanes_load(scan->limits + at * LANES));
        if (bits) {
            lanes_store(squares, measured);
            *block = at;
            return bits;
        }
    }
    return 0;
}

#endif
