// Points that stand for a complete graph, in which each pair weighs its distance. The pairs are in
// the order (0,1), (0,2), ... (1,2), (1,3), ...
#ifndef EDGEKIT_GRAPH_POINT_SET_H
#define EDGEKIT_GRAPH_POINT_SET_H

#include "graph/edges.h"

// All but the first are TSPLIB's, and give whole numbers.
enum metric {
    METRIC_EUCLIDEAN,
    METRIC_ROUNDED,   // Euclidean, to the nearest integer
    METRIC_CEILING,   // Euclidean, rounded up
    METRIC_ATT,       // Euclidean over the root of 10, rounded up
    METRIC_MANHATTAN, // to the nearest integer
    METRIC_MAXIMUM,   // likewise
    METRIC_GEO,       // kilometres on a sphere, from latitude and longitude in radians
};

#define GEO_RADIUS 6378.388

// A sum of squares above this has lost nothing that matters to underflow.
#define LEAST_SAFE_SQUARE 0x1p-900

// Start from {0}.
struct point_set {
    vertex_t count;
    size_t dimensions;
    double *coordinates; // point by point, and finite
    enum metric metric;
    int exponent; // coordinates and distances are in units of 10^exponent
};

static inline const double *point_at(const struct point_set *points, vertex_t point) {
    return points->coordinates + point * points->dimensions;
}

static inline uint64_t point_pair_count(const struct point_set *points) {
    return (uint64_t)points->count * (points->count - 1) / 2;
}

// Infinite only if no double holds it: no square on the way overflows or vanishes.
double point_distance(const struct point_set *points, struct vertex_pair pair);

// If all coordinates are short decimals, changes to the largest unit in which they are whole
// numbers. Their differences are then exact: 0.3 lies as far from 0.2 as that does from 0.1.
void point_set_make_whole(struct point_set *points);

void point_set_free(struct point_set *points);

#endif
