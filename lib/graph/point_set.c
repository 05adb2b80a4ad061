#include "graph/point_set.h"

#include "base/memory.h"
#include "base/threads.h"

#include <math.h>

// Brings the gaps whose squares overflow or vanish well within range, and changes no digit.
#define RESCALING 0x1p600
// Decimals of up to 15 digits all round to different doubles.
#define WHOLE_LIMIT 1e15

enum {
    MOST_DECIMALS = 22, // a double holds the powers of ten up to here
    COORDINATES_PER_RANGE = 1 << 16,
};

// Each square is a statement of its own, so that no compiler fuses it with the sum. The vector
// kernels round in the same steps.
static double sum_of_squares(const double *a, const double *b, size_t dimensions, double scale) {
    double sum = 0;
    for (size_t axis = 0; axis < dimensions; axis++) {
        const double gap = (a[axis] - b[axis]) * scale, square = gap * gap;
        sum += square;
    }
    return sum;
}

// The root of the squared Euclidean distance over `divisor`.
static inline double euclidean(const double *a, const double *b, size_t dimensions,
                               double divisor) {
    const double sum = sum_of_squares(a, b, dimensions, 1);
    if (LIKELY(sum >= LEAST_SAFE_SQUARE && isfinite(sum)))
        return sqrt(sum / divisor);
    const double scale = sum < 1 ? RESCALING : 1 / RESCALING;
    return sqrt(sum_of_squares(a, b, dimensions, scale) / divisor) / scale;
}

static double along_axes(const double *a, const double *b, size_t dimensions, bool adds) {
    double length = 0;
    for (size_t axis = 0; axis < dimensions; axis++) {
        const double gap = fabs(a[axis] - b[axis]);
        length = adds ? length + gap : MAX(length, gap);
    }
    return length;
}

// TSPLIB's formula, by which even equal points are 1 apart.
static double geographical(const double *a, const double *b) {
    const double across = cos(a[1] - b[1]);
    const double direct = (1 + across) * cos(a[0] - b[0]);
    const double mirrored = (1 - across) * cos(a[0] + b[0]);
    return floor(GEO_RADIUS * acos(fmax(-1, fmin(1, (direct - mirrored) / 2))) + 1);
}

double point_distance(const struct point_set *points, struct vertex_pair pair) {
    const double *a = point_at(points, pair.from), *b = point_at(points, pair.to);
    const size_t dimensions = points->dimensions;
    switch (points->metric) {
    case METRIC_EUCLIDEAN:
        return euclidean(a, b, dimensions, 1);
    case METRIC_ROUNDED:
        return round(euclidean(a, b, dimensions, 1));
    case METRIC_CEILING:
        return ceil(euclidean(a, b, dimensions, 1));
    case METRIC_ATT:
        return ceil(euclidean(a, b, dimensions, 10));
    case METRIC_MANHATTAN:
    case METRIC_MAXIMUM:
        return round(along_axes(a, b, dimensions, points->metric == METRIC_MANHATTAN));
    default:
        return geographical(a, b);
    }
}

struct unit_change {
    double *coordinates;
    double factor;
    atomic_bool has_misfit; // the factor does not make some coordinate whole
};

// Adding the shift leaves no bit for a fraction, in a number below WHOLE_LIMIT.
static inline double nearest_whole(double value) {
    const double shift = 0x1.8p52, shifted = value + shift;
    return shifted - shift;
}

static inline bool is_made_whole(double coordinate, double factor) {
    const double whole = nearest_whole(coordinate * factor);
    return fabs(whole) < WHOLE_LIMIT && whole / factor == coordinate;
}

static void find_misfit(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct unit_change *change = context;
    if (atomic_load(&change->has_misfit))
        return;
    while (begin < end && is_made_whole(change->coordinates[begin], change->factor))
        begin++;
    if (begin < end)
        atomic_store(&change->has_misfit, true);
}

static void apply_factor(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct unit_change *change = context;
    const double factor = change->factor;
    for (size_t at = begin; at < end; at++)
        change->coordinates[at] = nearest_whole(change->coordinates[at] * factor);
}

void point_set_make_whole(struct point_set *points) {
    const size_t count = points->count * points->dimensions;
    struct unit_change change = {.coordinates = points->coordinates, .factor = 1};
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
        atomic_store(&change.has_misfit, false);
        parallel_ranges(count, COORDINATES_PER_RANGE, find_misfit, &change);
        if (!atomic_load(&change.has_misfit)) {
            parallel_ranges(count, COORDINATES_PER_RANGE, apply_factor, &change);
            points->exponent -= decimals;
            return;
        }
        change.factor *= 10;
    }
}

void point_set_free(struct point_set *points) {
    memory_free(points->coordinates);
    *points = (struct point_set){0};
}
