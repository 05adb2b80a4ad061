#include "forest/keyed_edges.h"

#include "base/threads.h"

#include <string.h>

enum {
    SHORTEST_BLOCK = 1 << 13
};

struct picking {
    edge_picker *picker;
    const void *context;
    struct edge_blocks *blocks;
};

static void pick_from_block(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct picking *picking = context;
    picking->blocks->starts[begin / picking->blocks->length + 1] =
        picking->picker(picking->context, begin, end);
}

size_t place_picked_edges(size_t edge_count, edge_picker *picker, const void *context,
                          struct edge_blocks *blocks) {
    blocks->length = MAX(divide_up(edge_count, MOST_EDGE_BLOCKS), (size_t)SHORTEST_BLOCK);
    blocks->count = divide_up(edge_count, blocks->length);
    blocks->starts[0] = 0;
    parallel_ranges(edge_count, blocks->length, pick_from_block,
                    &(struct picking){picker, context, blocks});
    for (size_t block = 0; block < blocks->count; block++)
        blocks->starts[block + 1] += blocks->starts[block];
    return blocks->starts[blocks->count];
}

size_t filter_edges(struct keyed *edges, uint32_t *origins, size_t count, edge_picker *picker,
                    const void *context) {
    struct edge_blocks blocks;
    const size_t total = place_picked_edges(count, picker, context, &blocks);
    for (size_t block = 0; block < blocks.count; block++) {
        const size_t start = blocks.starts[block], kept = blocks.starts[block + 1] - start;
        memmove(edges + start, edges + block * blocks.length, kept * sizeof *edges);
        if (origins)
            memmove(origins + start, origins + block * blocks.length, kept * sizeof *origins);
    }
    return total;
}
