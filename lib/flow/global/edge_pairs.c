// Each fixed range of the list remembers its recent edges in a hash table without chaining, so the
// pairs are the same on any number of threads.
#include "flow/global/edge_pairs.h"

#include "base/threads.h"

#include <string.h>

enum {
    RECENT_BITS = 15,      // the table stays in the second-level cache
    TRIAL_EDGES = 1 << 14, // a range without a pair among its first so many is given up
};

struct pair_search {
    const struct edge_survey *survey;
    uint32_t *partners;
    uint32_t *tables; // one for each worker, of edges counted from the start of the range
    unsigned bits;
};

static void pair_range(void *context, size_t begin, size_t end, unsigned worker) {
    const struct pair_search search = *(struct pair_search *)context;
    const struct vertex_pair *ends = search.survey->network->ends;
    uint32_t *recent = search.tables + ((size_t)worker << search.bits);
    memset(recent, 0, sizeof *recent << search.bits);
    size_t limit = MIN(end, begin + TRIAL_EDGES);
    for (size_t edge = begin; edge < limit; edge++) {
        const struct vertex_pair pair = ends[edge];
        const uint64_t key = (uint64_t)MIN(pair.from, pair.to) << 32 | MAX(pair.from, pair.to);
        uint32_t *slot = &recent[key * 0x9e3779b97f4a7c15U >> (64 - search.bits)];
        const size_t other = begin + *slot;
        *slot = (uint32_t)(edge - begin);
        if (ends[other].from == pair.to && ends[other].to == pair.from && pair.from != pair.to &&
            search.partners[other] == UNPAIRED && is_inner_edge(search.survey->roles, pair)) {
            search.partners[other] = (uint32_t)edge;
            search.partners[edge] = SECOND_OF_PAIR;
            limit = end;
        }
    }
}

enum status pair_opposite_edges(const struct edge_survey *survey, uint32_t *partners) {
    const size_t count = survey->network->edge_count;
    struct pair_search search = {survey, .bits = MIN(bit_length(count) + 1, (unsigned)RECENT_BITS)};
    search.partners = partners;
    const size_t workers = count > EDGES_PER_RANGE ? threads_count() : 1;
    search.tables = memory_array(workers << search.bits, sizeof *search.tables);
    if (!search.tables)
        return STATUS_NO_MEMORY;
    parallel_ranges(count, EDGES_PER_RANGE, pair_range, &search);
    memory_free(search.tables);
    return STATUS_OK;
}
