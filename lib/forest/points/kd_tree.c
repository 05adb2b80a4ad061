// The points are ordered by splitting each range along its widest axis, at a power of two: the
// median, except on the tree's right edge. The boxes are then made from the bottom up.
#include "forest/points/kd_tree.h"

#include "base/threads.h"

#include <string.h>

enum {
    // Ranges up to this size are finished by one task, within the cache.
    TASK_POINTS = 1 << 13,
    // The widest axis of a larger range is judged from so many of its points.
    SAMPLED_POINTS = 32,
    // Up to so many keys, counting beats partitioning, whose loops are too short to predict.
    COUNTED_KEYS = 8,
    BLOCKS_PER_RANGE = 1 << 11,
};

// A row is a point's coordinates and then its number. A split moves rows to the other array.
struct kd_ordering {
    struct kd_tree *tree;
    size_t count, dimensions;
    double *rows, *spare_rows;
    size_t span; // of the ranges that are split next
};

static void fill_rows(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct kd_ordering *work = context;
    for (size_t point = begin; point < end; point++) {
        double *row = work->rows + point * (work->dimensions + 1);
        embed_point(work->tree->embedding, (vertex_t)point, row, 1);
        row[work->dimensions] = (double)point;
    }
}

// By variance, since a few stray points can make an axis span more without parting the others.
static ALWAYS_INLINE size_t widest_axis(const double *rows, size_t count, size_t dimensions) {
    const size_t width = dimensions + 1, step = (count - 1) / SAMPLED_POINTS | 1;
    const double samples = (double)divide_up(count, step);
    size_t widest = 0;
    double most = 0;
    for (size_t axis = 0; axis < dimensions; axis++) {
        double sum = 0, squares = 0;
        for (size_t at = axis; at < count * width; at += step * width) {
            const double offset = rows[at] - rows[axis];
            sum += offset;
            squares += offset * offset;
        }
        const double spread = samples * squares - sum * sum;
        widest = spread > most ? axis : widest;
        most = MAX(most, spread);
    }
    return widest;
}

// A key, and how many of those equal to it belong on the lower side.
struct split_key {
    double key;
    size_t lower_ties;
};

static struct split_key select_by_counting(const double *keys, size_t count, size_t rank) {
    struct split_key split = {-INFINITY, 0};
    size_t most_below = 0;
    for (size_t at = 0; at < count; at++) {
        size_t below = 0;
        for (size_t other = 0; other < count; other++)
            below += keys[other] < keys[at];
        split.key = MAX(split.key, below <= rank ? keys[at] : -INFINITY);
        most_below = MAX(most_below, below <= rank ? below : 0);
    }
    split.lower_ties = rank - most_below;
    return split;
}

// Quickselect without branches on the keys: the lower keys stay in place, and the higher ones go to
// `spare`. Pivots come from pseudo-random places, so that no order of the input is slow.
static struct split_key select_key(double *keys, double *spare, size_t count, size_t rank) {
    for (uint64_t state = count; count > COUNTED_KEYS;) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        const size_t place = (size_t)((state >> 32) * (count / 3) >> 32);
        const double a = keys[place], b = keys[place + count / 3], c = keys[count - 1 - place];
        const double least = MIN(a, b), most = MAX(a, b), capped = MIN(most, c);
        const double pivot = MAX(least, capped);
        size_t below = 0, above = 0;
        for (size_t at = 0; at < count; at++) {
            const double key = keys[below] = spare[above] = keys[at];
            below += key < pivot;
            above += key > pivot;
        }
        if (rank < below) {
            count = below;
        } else if (rank < count - above) {
            return (struct split_key){pivot, rank - below};
        } else {
            double *higher = spare;
            spare = keys;
            keys = higher;
            rank -= count - above;
            count = above;
        }
    }
    return select_by_counting(keys, count, rank);
}

// Rows keep their order on either side, so equal points stay in the order of their numbers.
static ALWAYS_INLINE void split_rows_of(const double *rows, double *out, size_t count, size_t lower,
                                        size_t dimensions) {
    const size_t width = dimensions + 1, axis = widest_axis(rows, count, dimensions);
    for (size_t row = 0; row < count; row++)
        out[row] = rows[row * width + axis];
    struct split_key split = select_key(out, out + count, count, lower);
    for (size_t row = 0, low = 0; row < count; row++) {
        const double key = rows[row * width + axis];
        size_t is_low = key < split.key;
        if (UNLIKELY(split.lower_ties > 0) && key == split.key) {
            is_low = 1;
            split.lower_ties--;
        }
        const size_t high = lower + row - low, place = high ^ ((high ^ low) & -is_low);
        memcpy(out + place * width, rows + row * width, width * sizeof *rows);
        low += is_low;
    }
}

// Puts the `lower` rows that lie lowest on the widest axis first in `out`.
static void split_rows(const double *rows, double *out, size_t count, size_t lower,
                       size_t dimensions) {
    if (count <= lower)
        memcpy(out, rows, count * (dimensions + 1) * sizeof *rows);
    else if (dimensions == 2)
        split_rows_of(rows, out, count, lower, 2);
    else if (dimensions == 3)
        split_rows_of(rows, out, count, lower, 3);
    else
        split_rows_of(rows, out, count, lower, dimensions);
}

static void split_range(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct kd_ordering *work = context;
    const size_t offset = begin * (work->dimensions + 1);
    split_rows(work->rows + offset, work->spare_rows + offset, end - begin, work->span / 2,
               work->dimensions);
}

static void halve_span(struct kd_ordering *work) {
    double *moved = work->spare_rows;
    work->spare_rows = work->rows;
    work->rows = moved;
    work->span /= 2;
}

static void finish_range(void *context, size_t begin, size_t end, unsigned worker) {
    struct kd_ordering work = *(const struct kd_ordering *)context;
    for (; work.span > LANES; halve_span(&work))
        for (size_t first = begin; first < end; first += work.span)
            split_range(&work, first, MIN(first + work.span, end), worker);
    const struct kd_level *leaves = &work.tree->levels[0];
    for (size_t position = begin; position < divide_up(end, LANES) * LANES; position++) {
        const double *row = position < end ? work.rows + position * (work.dimensions + 1) : NULL;
        double *out = leaves->coordinates + block_offset(position, work.dimensions);
        for (size_t axis = 0; axis < work.dimensions; axis++)
            out[axis * LANES] = row ? row[axis] : INFINITY;
        leaves->first_points[position] = row ? (vertex_t)row[work.dimensions] : NO_VERTEX;
    }
}

static enum status order_points(struct kd_tree *tree) {
    const size_t count = tree->embedding->points->count, dimensions = tree->embedding->dimensions;
    struct pool pool = {0};
    struct kd_ordering work = {tree, count, dimensions, .span = (size_t)1 << bit_length(count - 1)};
    work.rows = pool_array(&pool, count, (dimensions + 1) * sizeof *work.rows);
    work.spare_rows = pool_array(&pool, count, (dimensions + 1) * sizeof *work.rows);
    const bool failed = pool.failed;
    if (!failed) {
        parallel_ranges(count, TASK_POINTS, fill_rows, &work);
        for (; work.span > TASK_POINTS; halve_span(&work))
            parallel_ranges(count, work.span, split_range, &work);
        parallel_ranges(count, work.span, finish_range, &work);
    }
    pool_release(&pool);
    return failed ? STATUS_NO_MEMORY : STATUS_OK;
}

// One level, to be derived from the one below it.
struct kd_step {
    const struct kd_tree *tree;
    unsigned level;
};

static void bound_blocks(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct kd_step *step = context;
    const struct kd_level *boxes = &step->tree->levels[step->level], *below = boxes - 1;
    const size_t dimensions = step->tree->embedding->dimensions, sides = step->level > 1 ? 2 : 1;
    for (size_t entry = begin; entry < end; entry++) {
        vertex_t first = NO_VERTEX;
        size_t lanes = 0;
        for (; entry < below->blocks && lanes < LANES; lanes++) {
            const vertex_t point = below->first_points[entry * LANES + lanes];
            if (point == NO_VERTEX)
                break;
            first = MIN(first, point);
        }
        boxes->first_points[entry] = first;
        double *out = boxes->coordinates + block_offset(entry, 2 * dimensions);
        for (size_t axis = 0; axis < dimensions; axis++, out += 2 * LANES) {
            const size_t lows = (entry * dimensions + axis) * sides * LANES;
            double low = INFINITY, high = -INFINITY;
            for (size_t at = lows; at < lows + lanes; at++) {
                low = MIN(low, below->coordinates[at]);
                high = MAX(high, below->coordinates[at + (sides - 1) * LANES]);
            }
            out[0] = low;
            out[LANES] = high;
        }
    }
}

enum status kd_tree_build(struct kd_tree *tree, const struct embedding *embedding,
                          struct pool *pool) {
    *tree = (struct kd_tree){.embedding = embedding};
    size_t blocks = embedding->points->count;
    do {
        blocks = divide_up(blocks, LANES);
        const size_t entry_bytes = (tree->height ? 2 : 1) * embedding->dimensions * sizeof(double);
        struct kd_level *level = &tree->levels[tree->height++];
        level->blocks = blocks;
        level->coordinates = pool_array(pool, blocks * LANES, entry_bytes);
        level->first_points = pool_array(pool, blocks * LANES, sizeof(vertex_t));
        level->components = pool_zeroed(pool, blocks * LANES, sizeof(vertex_t));
    } while (blocks > 1);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    TRY(order_points(tree));
    for (unsigned level = 1; level < tree->height; level++)
        parallel_ranges(tree->levels[level].blocks * LANES, BLOCKS_PER_RANGE, bound_blocks,
                        &(struct kd_step){tree, level});
    return STATUS_OK;
}

static void label_blocks(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct kd_level *boxes = context, *below = boxes - 1;
    for (size_t entry = begin; entry < end; entry++) {
        const vertex_t *components = below->components + entry * LANES;
        vertex_t differences = 0;
        for (size_t lane = 0; lane < LANES; lane++)
            differences |= components[lane] ^ components[0];
        boxes->components[entry] = components[0] | -(vertex_t)(differences != 0);
    }
}

void kd_tree_label_boxes(struct kd_tree *tree) {
    for (unsigned level = 1; level < tree->height; level++)
        parallel_ranges(tree->levels[level - 1].blocks, BLOCKS_PER_RANGE, label_blocks,
                        &tree->levels[level]);
}
