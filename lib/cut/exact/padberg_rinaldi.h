// Local tests for edges that may be contracted.
#ifndef EDGEKIT_CUT_EXACT_PADBERG_RINALDI_H
#define EDGEKIT_CUT_EXACT_PADBERG_RINALDI_H

#include "cut/exact/shrinking_graph.h"

#define test_degrees WIDTH_NAME(test_degrees)
#define test_triangles WIDTH_NAME(test_triangles)

// Fills in the degrees, and joins each vertex to a neighbour that has half of its degree or more.
// Offers the lightest vertex or such pair as a cut. Call it once between contractions.
void test_degrees(struct shrinking_graph *shrinking, capacity_t *degree);

// Joins the ends of edges whose common neighbours bind them, for as long as that pays.
enum status test_triangles(struct shrinking_graph *shrinking, const capacity_t *degree);

#endif
