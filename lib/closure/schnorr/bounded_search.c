// On a sparse graph a plain search mispredicts the end of almost every list. So short lists are
// first copied end to end, by moves of one size, and then scanned as one without a branch on the
// data. The order of the scan is that of the plain search.
#include "closure/schnorr/bounded_search.h"

#include <string.h>

enum {
    SHORT_LIST = 8,
    GATHERED_ARCS = 256
};

struct bounded_search {
    uint32_t *stamps, stamp;
    vertex_t *found;
    size_t count, limit;
    uint64_t arcs_scanned;
};

void searcher_create(struct searcher *searcher, vertex_t vertex_count, struct pool *pool) {
    *searcher = (struct searcher){0};
    searcher->stamps = pool_zeroed(pool, vertex_count, sizeof *searcher->stamps);
    searcher->found = pool_array(pool, (size_t)vertex_count + 1, sizeof *searcher->found);
}

static ALWAYS_INLINE void scan(struct bounded_search *search, const vertex_t *heads, size_t count) {
    size_t at = 0;
    for (; at < count && search->count < search->limit; at++) {
        const vertex_t head = search->found[search->count] = heads[at];
        search->count += search->stamps[head] != search->stamp;
        search->stamps[head] = search->stamp;
    }
    search->arcs_scanned += at;
}

uint32_t search_up_to(struct searcher *searcher, const struct digraph *graph, vertex_t start,
                      uint32_t limit) {
    struct bounded_search search = {searcher->stamps, ++searcher->searches, searcher->found,
                                    .limit = limit};
    const uint32_t *first = graph->first;
    const vertex_t *heads = graph->heads;
    const size_t arc_count = digraph_arc_count(graph);
    scan(&search, heads + first[start], digraph_degree(graph, start));
    for (size_t next = 0; next < search.count && search.count < limit;) {
        vertex_t gathered[GATHERED_ARCS + SHORT_LIST];
        size_t count = 0, long_begin = 0, long_degree = 0;
        while (next < search.count && count < GATHERED_ARCS) {
            const vertex_t tail = search.found[next++];
            const size_t begin = first[tail], degree = first[tail + 1] - begin;
            if (UNLIKELY(degree > SHORT_LIST || begin + SHORT_LIST > arc_count || tail == start)) {
                long_begin = begin;
                long_degree = tail == start ? 0 : degree;
                break;
            }
            memcpy(gathered + count, heads + begin, SHORT_LIST * sizeof *heads);
            count += degree;
        }
        scan(&search, gathered, count);
        scan(&search, heads + long_begin, long_degree);
    }
    searcher->arcs_scanned += search.arcs_scanned;
    searcher->vertices_found += search.count;
    return (uint32_t)search.count;
}
