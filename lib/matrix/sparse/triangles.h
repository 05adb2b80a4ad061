// The trace of the cube of an undirected graph's adjacency matrix, without the matrix.
#ifndef EDGEKIT_MATRIX_SPARSE_TRIANGLES_H
#define EDGEKIT_MATRIX_SPARSE_TRIANGLES_H

#include "graph/edges.h"

// Counts the closed walks of three arcs, each as the product of its weights. Every arc but a loop
// must have its reverse among `arcs`, and parallel ones add up. The weights must be integers.
// STATUS_OVERFLOW if one is negative, or those of a pair reach 2^16.
enum status count_closed_triples(const struct edge_list *arcs, vertex_t vertex_count,
                                 uint128 *walks);

#endif
