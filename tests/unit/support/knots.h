// Connected networks with many minimum cuts, nested and crossing, and few easy contractions.
#ifndef EDGEKIT_TESTS_KNOTS_H
#define EDGEKIT_TESTS_KNOTS_H

#include "base/random.h"
#include "graph/capacities/network.h"

// Of 2 to `most_vertices` vertices. Release it with network_free.
struct network random_knot(struct random *random, int most_vertices);

// A sum of weighted cycles through all of 3 to `most_vertices` vertices, each a few moves from the
// last, so all degrees are equal. With `has_gaps` some cuts may be lighter than that.
struct network random_tours(struct random *random, int most_vertices, bool has_gaps);

#endif
