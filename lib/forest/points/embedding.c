#include "forest/points/embedding.h"

enum {
    // The largest coordinate is scaled to this power of two. That allows 2^60 squares in
    // a sum, and as much range below as can be had.
    TOP_EXPONENT = 480,
    MOST_SCALING = 1000,
    SPHERE_DIMENSIONS = 3,
};

static double scale_for(const struct point_set *points) {
    double largest = 0;
    for (size_t at = 0; at < points->count * points->dimensions; at++)
        largest = MAX(largest, fabs(points->coordinates[at]));
    return largest > 0 ? ldexp(1, MIN(TOP_EXPONENT - ilogb(largest), MOST_SCALING)) : 1;
}

struct embedding embedding_of(const struct point_set *points) {
    // A chord grows with its arc, and more slowly. A hundredth covers what acos loses near 1.
    if (points->metric == METRIC_GEO)
        return (struct embedding){points, SPHERE_DIMENSIONS, GEO_RADIUS, 1, 1.01, INFINITY};

    const double dimensions = (double)points->dimensions, scale = scale_for(points);
    // Distances that differ by less than this may come out equal.
    const double step = points->metric == METRIC_EUCLIDEAN ? 2 * DBL_TRUE_MIN
                        : points->metric == METRIC_ATT     ? sqrt(10)
                                                           : 1;
    const bool follows_axes =
        points->metric == METRIC_MANHATTAN || points->metric == METRIC_MAXIMUM;
    const double stretch =
        (follows_axes ? sqrt(dimensions) : 1) * (1 + (dimensions + 8) * DBL_EPSILON);
    const double slack = step * scale * stretch + sqrt(LEAST_SAFE_SQUARE);
    return (struct embedding){points, points->dimensions,
                              scale,  stretch,
                              slack,  follows_axes ? INFINITY : LEAST_SAFE_SQUARE};
}

void embed_point(const struct embedding *embedding, vertex_t point, double *out, size_t stride) {
    const double *given = point_at(embedding->points, point);
    if (embedding->points->metric == METRIC_GEO) {
        out[0] = embedding->scale * cos(given[0]) * cos(given[1]);
        out[stride] = embedding->scale * cos(given[0]) * sin(given[1]);
        out[2 * stride] = embedding->scale * sin(given[0]);
        return;
    }
    for (size_t axis = 0; axis < embedding->dimensions; axis++)
        out[axis * stride] = embedding->scale * given[axis];
}

bool pair_precedes(const struct embedding *embedding, struct measured_pair a,
                   struct measured_pair b, bool heaviest) {
    if (a.square != b.square || a.square < embedding->monotone_from) {
        const double first = point_distance(embedding->points, a.ends);
        const double second = point_distance(embedding->points, b.ends);
        if (first != second)
            return (first < second) != heaviest;
    }
    return a.ends.from != b.ends.from ? a.ends.from < b.ends.from : a.ends.to < b.ends.to;
}

double tie_floor_of(const struct embedding *embedding, struct measured_pair pair) {
    const double shortest = embedding->points->metric == METRIC_GEO;
    if (pair.square <= embedding->slack * embedding->slack &&
        point_distance(embedding->points, pair.ends) == shortest)
        return 0;
    return pair.square >= embedding->monotone_from ? pair.square : INFINITY;
}
