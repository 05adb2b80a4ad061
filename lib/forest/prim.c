// The algorithm of Jarnik (1930) and Prim (1957): grow one tree at a time, always by the lightest
// edge that leaves it. A 4-ary heap holds each vertex next to the tree once, with its lightest edge
// into the tree. O(m log n) on one thread, and 49 bytes an edge.
#include "base/memory.h"
#include "forest/forest_methods.h"

#define UNSEEN UINT32_MAX
#define IN_TREE (UINT32_MAX - 1)

enum {
    HEAP_ARITY = 4,
    VERTICES_PER_REPORT = 1 << 16
};

// An edge that leads to `vertex`.
struct link {
    uint64_t key;
    uint32_t position;
    vertex_t vertex;
};

struct prim {
    uint32_t *first; // the edges at v are links[first[v]] up to links[first[v + 1]]
    struct link *links;
    struct link *heap;
    size_t heap_count;
    uint32_t *places; // for each vertex: its index in the heap, UNSEEN or IN_TREE
};

static inline bool lighter(struct link a, struct link b) {
    return rank_of(a.key, a.position) < rank_of(b.key, b.position);
}

static inline void put(struct prim *prim, size_t place, struct link link) {
    prim->heap[place] = link;
    prim->places[link.vertex] = (uint32_t)place;
}

static inline void sift_up(struct prim *prim, size_t place, struct link link) {
    while (place > 0 && lighter(link, prim->heap[(place - 1) / HEAP_ARITY])) {
        put(prim, place, prim->heap[(place - 1) / HEAP_ARITY]);
        place = (place - 1) / HEAP_ARITY;
    }
    put(prim, place, link);
}

// The hole at the top sinks to a leaf, from where the last entry seldom has far to rise.
static struct link pop_lightest(struct prim *prim) {
    const struct link lightest = prim->heap[0], last = prim->heap[--prim->heap_count];
    __builtin_prefetch(&prim->links[prim->first[lightest.vertex]]);
    size_t hole = 0;
    for (size_t child; (child = hole * HEAP_ARITY + 1) < prim->heap_count;) {
        const size_t end = MIN(child + HEAP_ARITY, prim->heap_count);
        size_t best = child;
        while (++child < end)
            best = lighter(prim->heap[child], prim->heap[best]) ? child : best;
        put(prim, hole, prim->heap[best]);
        hole = best;
    }
    sift_up(prim, hole, last);
    return lightest;
}

static void add_to_tree(struct prim *prim, vertex_t vertex) {
    const uint32_t begin = prim->first[vertex], end = prim->first[vertex + 1];
    prim->places[vertex] = IN_TREE;
    for (uint32_t at = begin; at < end; at++)
        __builtin_prefetch(&prim->places[prim->links[at].vertex]);
    for (uint32_t at = begin; at < end; at++) {
        const struct link link = prim->links[at];
        const uint32_t place = prim->places[link.vertex];
        if (place == UNSEEN)
            sift_up(prim, prim->heap_count++, link);
        else if (place != IN_TREE && lighter(link, prim->heap[place]))
            sift_up(prim, place, link);
    }
}

static void link_edges(struct prim *prim, const struct forest_job *job) {
    uint32_t *first = prim->first;
    for (size_t at = 0; at < job->count; at++) {
        first[edge_from(job->edges[at])]++;
        first[edge_to(job->edges[at])]++;
    }
    for (vertex_t vertex = 0; vertex < job->vertex_count; vertex++)
        first[vertex + 1] += first[vertex];
    for (uint32_t at = 0; at < job->count; at++) {
        prefetch_ends(job->edges, at, job->count, first, sizeof *first);
        const struct keyed edge = job->edges[at];
        prim->links[--first[edge_from(edge)]] = (struct link){edge.key, at, edge_to(edge)};
        prim->links[--first[edge_to(edge)]] = (struct link){edge.key, at, edge_from(edge)};
    }
}

static void grow_trees(struct prim *prim, const struct forest_job *job, bool *chosen) {
    size_t chosen_count = 0;
    for (vertex_t vertex = 0; vertex < job->vertex_count; vertex++)
        prim->places[vertex] = UNSEEN;
    for (vertex_t root = 0; root < job->vertex_count; root++) {
        if (prim->places[root] == UNSEEN)
            add_to_tree(prim, root);
        while (prim->heap_count > 0) {
            const struct link link = pop_lightest(prim);
            chosen[link.position] = true;
            add_to_tree(prim, link.vertex);
            if (++chosen_count % VERTICES_PER_REPORT == 0)
                monitor_progress(job->monitor, "%zu edges in the forest", chosen_count);
        }
    }
}

static enum status mark_by_growing(const struct forest_job *job, bool *chosen) {
    struct pool pool = {0};
    struct prim prim = {0};
    prim.first = pool_zeroed(&pool, (size_t)job->vertex_count + 1, sizeof *prim.first);
    prim.links = pool_array(&pool, 2 * job->count, sizeof *prim.links);
    prim.heap = pool_array(&pool, job->vertex_count, sizeof *prim.heap);
    prim.places = pool_array(&pool, job->vertex_count, sizeof *prim.places);
    const bool failed = pool.failed;
    if (!failed) {
        link_edges(&prim, job);
        grow_trees(&prim, job, chosen);
    }
    pool_release(&pool);
    return failed ? STATUS_NO_MEMORY : STATUS_OK;
}

enum status prim_forest(struct forest_job *job) {
    return keep_marked_edges(job, mark_by_growing);
}
