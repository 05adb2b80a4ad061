// A graph whose capacities are exact integers: what the cut and flow engines take.
#ifndef EDGEKIT_GRAPH_CAPACITIES_NETWORK_H
#define EDGEKIT_GRAPH_CAPACITIES_NETWORK_H

#include "graph/edges.h"

// A capacity, cut or flow of any width, as engines hand it back.
typedef int128 amount_t;

// Capacities are stored in the narrowest signed type that holds four times their total.
enum width {
    WIDTH_32,
    WIDTH_64,
    WIDTH_128,
};

// Has no loops, but may have parallel edges, capacities of 0 and vertices without edges.
struct network {
    vertex_t vertex_count;
    size_t edge_count;
    struct vertex_pair *ends;
    void *capacities; // int32_t, int64_t or int128, by `width`
    enum width width;
    bool directed;
    bool is_rounded; // some weight lost digits, so cuts that look equal may not be
    int exponent;    // a capacity of 1 stands for the weight 10^exponent
    // The capacity that stands for an infinite weight, or 0 if there is none. It is over twice all
    // the finite ones together, so engines need not know of it: see graph/capacities/infinite.h.
    amount_t infinite;
};

// Two disjoint sets of vertices, each without repeats.
struct terminals {
    const vertex_t *sources, *sinks;
    size_t source_count, sink_count;
};

// For code that is compiled once; engines use graph/capacities/capacity.h.
static inline amount_t network_capacity(const struct network *network, size_t edge) {
    if (network->width == WIDTH_32)
        return ((const int32_t *)network->capacities)[edge];
    if (network->width == WIDTH_64)
        return ((const int64_t *)network->capacities)[edge];
    return ((const int128 *)network->capacities)[edge];
}

void network_set_capacity(struct network *network, size_t edge, amount_t capacity);

void network_free(struct network *network);

// An engine's entry point exists as NAME_32, NAME_64 and NAME_128. Its header declares the three
// with FOR_EACH_WIDTH from a function typedef, and a caller picks one with BY_WIDTH.
#define FOR_EACH_WIDTH(name) name##_32, name##_64, name##_128
#define BY_WIDTH(network, name)                                                                    \
    ((network)->width == WIDTH_32   ? name##_32                                                    \
     : (network)->width == WIDTH_64 ? name##_64                                                    \
                                    : name##_128)

#endif
