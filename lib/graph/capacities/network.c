#include "graph/capacities/network.h"

#include "base/memory.h"

void network_set_capacity(struct network *network, size_t edge, amount_t capacity) {
    if (network->width == WIDTH_32)
        ((int32_t *)network->capacities)[edge] = (int32_t)capacity;
    else if (network->width == WIDTH_64)
        ((int64_t *)network->capacities)[edge] = (int64_t)capacity;
    else
        ((int128 *)network->capacities)[edge] = capacity;
}

void network_free(struct network *network) {
    memory_free(network->ends);
    memory_free(network->capacities);
    *network = (struct network){0};
}
