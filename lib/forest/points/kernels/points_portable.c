// Eight lanes in an array, for the compiler to vectorise as it can.
#include "forest/points/point_kernel.h"

#include <string.h>

#define KERNEL_TARGET

typedef struct {
    double at[LANES];
} lanes;

#define LANEWISE(name, result)                                                                     \
    static inline lanes name(lanes left, lanes right) {                                            \
        for (size_t lane = 0; lane < LANES; lane++) {                                              \
            const double a = left.at[lane], b = right.at[lane];                                    \
            left.at[lane] = (result);                                                              \
        }                                                                                          \
        return left;                                                                               \
    }

LANEWISE(lanes_add, a + b)
LANEWISE(lanes_sub, a - b)
LANEWISE(lanes_mul, (a) * (b))
LANEWISE(lanes_min, MIN(a, b))
LANEWISE(lanes_max, MAX(a, b))

static inline lanes lanes_load(const double *values) {
    lanes loaded;
    memcpy(loaded.at, values, sizeof loaded.at);
    return loaded;
}

static inline void lanes_store(double *values, lanes a) {
    memcpy(values, a.at, sizeof a.at);
}

static inline lanes lanes_fill(double value) {
    return (lanes){{value, value, value, value, value, value, value, value}};
}

static inline unsigned lanes_at_most(lanes a, lanes b) {
    unsigned bits = 0;
    for (unsigned lane = 0; lane < LANES; lane++)
        bits |= (unsigned)(a.at[lane] <= b.at[lane]) << lane;
    return bits;
}

static inline lanes lanes_hide(lanes a, unsigned bits) {
    static const double added[2] = {0, INFINITY};
    for (unsigned lane = 0; lane < LANES; lane++)
        a.at[lane] += added[bits >> lane & 1];
    return a;
}

static inline double lanes_least(lanes a) {
    for (size_t half = LANES / 2; half > 0; half /= 2)
        for (size_t lane = 0; lane < half; lane++)
            a.at[lane] = MIN(a.at[lane], a.at[lane + half]);
    return a.at[0];
}

static inline unsigned lanes_labelled(const vertex_t *labels, vertex_t label) {
    unsigned bits = 0;
    for (unsigned lane = 0; lane < LANES; lane++)
        bits |= (unsigned)(labels[lane] == label) << lane;
    return bits;
}

#include "forest/points/kernels/point_loops.h"

const struct point_kernel portable_point_kernel = {find_nearest, scan_points};
