// The pairs of a set of points as edges, and how a reader hands points over.
#ifndef EDGEKIT_IO_POINTS_PAIRS_H
#define EDGEKIT_IO_POINTS_PAIRS_H

#include "io/reading.h"

// A distance between the points, as the shortest decimal that reads back as the same double.
struct decimal weight_of_distance(const struct point_set *points, double distance);

// Makes a list of `count` edges for the caller to give their ends. Free it even if this fails.
enum status pair_list_create(struct edge_list *edges, size_t count);

// Gives the edges of such a list their weights, from `distances` or, if that is NULL, from their
// ends. STATUS_OVERFLOW if no double holds one.
enum status weigh_pairs(const struct point_set *points, const double *distances,
                        struct edge_list *edges);

// Hands all pairs to the sink in their order, `least_batch` or more at a time.
enum status feed_pairs(const struct point_set *points, bool weighs, size_t least_batch,
                       struct edge_sink *sink);

// For a reader that has filled in the facts' points and names. Unless the options say that the
// points are wanted themselves, the sink gets their complete graph.
enum status deliver_points(const struct reading *reading);

// Reads a finite number. `*rounded` is set for an integer that no double holds.
enum status read_coordinate(struct text text, char point, struct problem *problem, uint64_t line,
                            bool *rounded, double *coordinate);

#endif
