// Random digraphs, and their closures by plain search.
#ifndef EDGEKIT_TESTS_DIGRAPHS_H
#define EDGEKIT_TESTS_DIGRAPHS_H

#include "base/random.h"
#include "graph/digraph.h"

// Of 1 to `most_vertices` vertices: sparse or dense, acyclic, nearly so or not at all, with near
// or far arcs, loops and repeats. Release it with digraph_free.
struct digraph random_digraph(struct random *random, int most_vertices);

// Entry u * n + v tells whether a path of one arc or more leads from u to v. Release it with free.
bool *plain_closure(const struct digraph *graph);

#endif
