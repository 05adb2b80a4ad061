// The searches know one measure only: the squared Euclidean distance, here called the square, in a
// space into which the points are embedded. A pair with a much larger square than another is sure
// to be longer by the points' own metric too, so that metric is only asked to settle close calls.
#ifndef EDGEKIT_FOREST_POINTS_EMBEDDING_H
#define EDGEKIT_FOREST_POINTS_EMBEDDING_H

#include "graph/point_set.h"

#include <float.h>
#include <math.h>

struct embedding {
    const struct point_set *points;
    size_t dimensions;
    double scale; // a power of two at which no square overflows, or the radius of the globe
    // A pair that is no longer than another is at most `stretch` times as long here, plus `slack`.
    double stretch, slack;
    double monotone_from; // from this square up, a pair with no smaller square is no shorter
};

struct embedding embedding_of(const struct point_set *points);

// Writes the point's embedded coordinates, `stride` doubles apart.
void embed_point(const struct embedding *embedding, vertex_t point, double *out, size_t stride);

// The reach of a pair with this square: no pair that is as short has a square above it. Finite.
static inline double reach_of(const struct embedding *embedding, double square) {
    const double length = sqrt(square) * embedding->stretch + embedding->slack;
    return MIN(length * length, DBL_MAX);
}

// The reverse: no pair that is as long has a square below it.
static inline double least_rival_of(const struct embedding *embedding, double square) {
    const double length = (sqrt(square) - embedding->slack) / embedding->stretch;
    return length > 0 ? length * length : 0;
}

// Two points, and the square of a pair that is just as long.
struct measured_pair {
    double square;
    struct vertex_pair ends; // the lower number first
};

static inline struct measured_pair measured_pair(double square, vertex_t a, vertex_t b) {
    return (struct measured_pair){square, {MIN(a, b), MAX(a, b)}};
}

// Whether `a` is the better edge: shorter, or longer if `heaviest`, or else the earlier pair.
bool pair_precedes(const struct embedding *embedding, struct measured_pair a,
                   struct measured_pair b, bool heaviest);

// A square from which on no pair is shorter than this one; infinite if none is known.
double tie_floor_of(const struct embedding *embedding, struct measured_pair pair);

#endif
