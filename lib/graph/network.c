#include "graph/network.h"

#include "base/memory.h"

void network_free(struct network *network) {
    memory_free(network->ends);
    memory_free(network->capacities);
    *network = (struct network){0};
}
