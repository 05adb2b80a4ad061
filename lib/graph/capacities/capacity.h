// The capacity type of an engine. The Makefile compiles each source named *.wide.c once for each
// width, so an engine is written once. A header gives each of its functions a name for the width:
//
//     #define adjacency_build WIDTH_NAME(adjacency_build)
//
// Four times the total of all capacities fits in capacity_t. A product needs amount_t or double.
#ifndef EDGEKIT_GRAPH_CAPACITIES_CAPACITY_H
#define EDGEKIT_GRAPH_CAPACITIES_CAPACITY_H

#include "graph/capacities/network.h"

#if CAPACITY_BITS == 32
typedef int32_t capacity_t;
#define CAPACITY_MAX INT32_MAX
#define WIDTH_NAME(name) name##_32
#elif CAPACITY_BITS == 64
typedef int64_t capacity_t;
#define CAPACITY_MAX INT64_MAX
#define WIDTH_NAME(name) name##_64
#elif CAPACITY_BITS == 128
typedef int128 capacity_t;
#define CAPACITY_MAX ((capacity_t)(~(uint128)0 >> 1))
#define WIDTH_NAME(name) name##_128
#else
#error "a source that uses capacity_t must be named *.wide.c"
#endif

static inline const capacity_t *network_capacities(const struct network *network) {
    return network->capacities;
}

#endif
