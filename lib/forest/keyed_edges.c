#include "forest/keyed_edges.h"

#include "base/threads.h"

#include <string.h>

enum {
    SHORTEST_BLOCK = 1 << 13
};

struct filtering {
    edge_filter *filter;
    const void *context;
    size_t block_length;
    size_t kept[MOST_EDGE_BLOCKS];
};

size_t edge_block_length(size_t count) {
    return MAX(divide_up(count, MOST_EDGE_BLOCKS), (size_t)SHORTEST_BLOCK);
}

static void filter_block(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct filtering *filtering = context;
    filtering->kept[begin / filtering->block_length] =
        filtering->filter(filtering->context, begin, end) - begin;
}

size_t filter_edges(struct keyed *edges, uint32_t *origins, size_t count, edge_filter *filter,
                    const void *context) {
    struct filtering filtering = {filter, context, .block_length = edge_block_length(count)};
    parallel_ranges(count, filtering.block_length, filter_block, &filtering);
    size_t total = 0;
    for (size_t begin = 0; begin < count; begin += filtering.block_length) {
        const size_t kept = filtering.kept[begin / filtering.block_length];
        memmove(edges + total, edges + begin, kept * sizeof *edges);
        if (origins)
            memmove(origins + total, origins + begin, kept * sizeof *origins);
        total += kept;
    }
    return total;
}
