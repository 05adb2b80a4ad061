// Minimum vertex cuts. The capacities of the edges play no part.
#ifndef EDGEKIT_CUT_VERTEX_VERTEX_CUT_H
#define EDGEKIT_CUT_VERTEX_VERTEX_CUT_H

#include "base/monitor.h"
#include "graph/capacities/network.h"

struct vertex_cut {
    bool exists;     // false where no set of finite weight will do
    bool is_rounded; // as in struct network
    bool *removed;   // the caller's array, with an entry for each vertex
};

// A lightest set of vertices, without terminals, whose removal leaves no path from a source to a
// sink.
enum status terminal_vertex_cut(const struct network *network, const struct terminals *terminals,
                                const struct decimal *weights, const struct monitor *monitor,
                                struct vertex_cut *cut);

// A lightest set whose removal leaves some vertex without a path to some other. The network needs
// two vertices or more. STATUS_OVERFLOW if the weights span more than 128 bits hold.
enum status global_vertex_cut(const struct network *network, const struct decimal *weights,
                              const struct monitor *monitor, struct vertex_cut *cut);

#endif
