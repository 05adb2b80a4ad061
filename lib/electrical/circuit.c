#include "electrical/circuit.h"

#include "base/threads.h"

#include <string.h>

enum {
    LINKS_PER_TASK = 1 << 16
};

// Groups the ends of `pairs` by vertex, each as twice the pair's number, plus 1 for a `to` end.
// `first` starts as zeros, with two entries more than there are vertices.
static void group_ends(const struct vertex_pair *pairs, size_t pair_count, vertex_t vertex_count,
                       uint32_t *first, uint32_t *ends) {
    uint32_t *next = first + 1;
    for (size_t pair = 0; pair < pair_count; pair++) {
        next[pairs[pair].from + 1]++;
        next[pairs[pair].to + 1]++;
    }
    for (vertex_t v = 0; v < vertex_count; v++)
        next[v + 1] += next[v];
    for (size_t pair = 0; pair < pair_count; pair++) {
        ends[next[pairs[pair].from]++] = (uint32_t)(2 * pair);
        ends[next[pairs[pair].to]++] = (uint32_t)(2 * pair + 1);
    }
}

static vertex_t other_end(const struct vertex_pair *pairs, uint32_t end) {
    return end % 2 ? pairs[end / 2].from : pairs[end / 2].to;
}

static float round_down(amount_t capacity) {
    enum {
        FLOAT_BITS = 24
    };
    float scale = 1;
    for (; capacity >> 2 * FLOAT_BITS; capacity >>= FLOAT_BITS)
        scale *= 1 << FLOAT_BITS;
    const uint64_t rest = (uint64_t)capacity;
    const unsigned dropped = MAX(bit_length(rest), FLOAT_BITS) - FLOAT_BITS;
    return (float)(int64_t)(rest >> dropped << dropped) * scale;
}

// Numbers the nodes, and lists each wire when the search passes the earlier of its ends.
static void explore(struct circuit *circuit, const struct terminals *terminals,
                    const uint32_t *first, const uint32_t *ends, vertex_t *queue) {
    const struct network *network = circuit->network;
    vertex_t *node_of = circuit->node_of;
    memset(node_of, 0xff, network->vertex_count * sizeof *node_of);
    size_t queued = 0;
    for (size_t i = 0; i < terminals->sink_count; i++)
        node_of[terminals->sinks[i]] = SINK_NODE;
    for (size_t i = 0; i < terminals->source_count; i++) {
        node_of[terminals->sources[i]] = SOURCE_NODE;
        queue[queued++] = terminals->sources[i];
    }
    for (size_t at = 0; at < queued; at++) {
        const vertex_t vertex = queue[at];
        for (uint32_t place = first[vertex]; place < first[vertex + 1]; place++) {
            const uint32_t edge = ends[place] / 2;
            const vertex_t other = other_end(network->ends, ends[place]);
            const amount_t capacity = network_capacity(network, edge);
            if (capacity == 0 || (node_of[other] <= node_of[vertex] && node_of[other] != SINK_NODE))
                continue;
            if (node_of[other] == NO_VERTEX) {
                node_of[other] = circuit->node_count++;
                queue[queued++] = other;
            }
            const size_t wire = circuit->wire_count++;
            circuit->wires[wire] = (struct vertex_pair){node_of[network->ends[edge].from],
                                                        node_of[network->ends[edge].to]};
            circuit->edge_of[wire] = edge;
            circuit->capacities[wire] = round_down(capacity);
        }
    }
}

enum status circuit_build(const struct network *network, const struct terminals *terminals,
                          struct pool *pool, struct circuit *circuit) {
    const size_t vertices = network->vertex_count, edges = network->edge_count;
    *circuit = (struct circuit){.network = network, .node_count = FIRST_INNER_NODE};
    circuit->node_of = pool_array(pool, vertices, sizeof *circuit->node_of);
    circuit->wires = pool_array(pool, edges, sizeof *circuit->wires);
    circuit->edge_of = pool_array(pool, edges, sizeof *circuit->edge_of);
    circuit->capacities = pool_array(pool, edges, sizeof *circuit->capacities);
    circuit->first = pool_zeroed(pool, vertices + 3, sizeof *circuit->first);
    circuit->links = pool_array(pool, 2 * edges, sizeof *circuit->links);
    circuit->link_wires = pool_array(pool, 2 * edges, sizeof *circuit->link_wires);
    vertex_t *queue = pool->failed ? NULL : memory_array(vertices, sizeof *queue);
    if (!queue)
        return STATUS_NO_MEMORY;

    // The circuit's arrays first serve for the network's own adjacency.
    uint32_t *first = circuit->first, *ends = circuit->link_wires;
    group_ends(network->ends, edges, network->vertex_count, first, ends);
    explore(circuit, terminals, first, ends, queue);
    memory_free(queue);

    memset(first, 0, (vertices + 3) * sizeof *first);
    group_ends(circuit->wires, circuit->wire_count, circuit->node_count, first, ends);
    for (size_t link = 0; link < 2 * circuit->wire_count; link++)
        circuit->links[link].node = other_end(circuit->wires, ends[link]);
    return STATUS_OK;
}

struct conductance_job {
    struct circuit *circuit;
    const float *conductances;
};

static void copy_conductances(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct conductance_job *job = context;
    for (size_t link = begin; link < end; link++)
        job->circuit->links[link].conductance =
            job->conductances[job->circuit->link_wires[link] / 2];
}

void circuit_set_conductances(struct circuit *circuit, const float *conductances) {
    struct conductance_job job = {circuit, conductances};
    parallel_ranges(2 * circuit->wire_count, LINKS_PER_TASK, copy_conductances, &job);
}
