// The weight of a whole forest.
#ifndef EDGEKIT_FOREST_TOTAL_H
#define EDGEKIT_FOREST_TOTAL_H

#include "forest/forest.h"

// digits x 10^exponent.
struct forest_total {
    int128 digits;
    int exponent;
    bool is_rounded;
};

// Exact if the sum has up to 37 significant digits, however its terms cancel, and else right to
// 36 of them.
struct forest_total forest_total(const struct forest *forest);

// To the 17 digits of a double, for a sum of distances, which were no more exact themselves.
struct forest_total total_as_real(struct forest_total total);

#endif
