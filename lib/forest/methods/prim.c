// The algorithm of Jarnik (1930) and Prim (1957): grow one tree at a time, always by the lightest
// edge that leaves it. A 4-ary heap holds each vertex next to the tree once, with its lightest edge
// into the tree. O(m log n) on one thread, and 49 bytes an edge.
//
// The heap and the CSR arrays are its own, as both hold an edge's key and position side by side.
// On a random graph and a grid of two million edges, graph/capacities/vertex_heap.h at 128 bits
// took 5 to 30% longer, and with graph/digraph.h as well up to 75%.
#include "base/memory.h"
#include "forest/methods/forest_methods.h"

#define UNSEEN UINT32_MAX
#define IN_TREE (UINT32_MAX - 1)

enum {
    HEAP_ARITY = 4,
    VERTICES_PER_REPORT = 1 << 16
};

// An edge that leads to `vertex`.
struct prim_arc {
    uint64_t key;
    uint32_t position;
    vertex_t vertex;
};

struct prim {
    uint32_t *first; // CSR: the edges at v are arcs[first[v]] up to arcs[first[v + 1]]
    struct prim_arc *arcs;
    struct prim_arc *heap;
    size_t heap_count;
    uint32_t *places; // for each vertex: its index in the heap, UNSEEN or IN_TREE
};

static inline bool lighter(struct prim_arc a, struct prim_arc b) {
    return rank_of(a.key, a.position) < rank_of(b.key, b.position);
}

static inline void put(struct prim *prim, size_t place, struct prim_arc arc) {
    prim->heap[place] = arc;
    prim->places[arc.vertex] = (uint32_t)place;
}

static inline void sift_up(struct prim *prim, size_t place, struct prim_arc arc) {
    while (place > 0 && lighter(arc, prim->heap[(place - 1) / HEAP_ARITY])) {
        put(prim, place, prim->heap[(place - 1) / HEAP_ARITY]);
        place = (place - 1) / HEAP_ARITY;
    }
    put(prim, place, arc);
}

// The hole at the top sinks to a leaf, from where the last entry seldom has far to rise.
static struct prim_arc pop_lightest(struct prim *prim) {
    const struct prim_arc lightest = prim->heap[0], last = prim->heap[--prim->heap_count];
    __builtin_prefetch(&prim->arcs[prim->first[lightest.vertex]]);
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
        __builtin_prefetch(&prim->places[prim->arcs[at].vertex]);
    for (uint32_t at = begin; at < end; at++) {
        const struct prim_arc arc = prim->arcs[at];
        const uint32_t place = prim->places[arc.vertex];
        if (place == UNSEEN)
            sift_up(prim, prim->heap_count++, arc);
        else if (place != IN_TREE && lighter(arc, prim->heap[place]))
            sift_up(prim, place, arc);
    }
}

static void build_arcs(struct prim *prim, const struct forest_job *job) {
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
        prim->arcs[--first[edge_from(edge)]] = (struct prim_arc){edge.key, at, edge_to(edge)};
        prim->arcs[--first[edge_to(edge)]] = (struct prim_arc){edge.key, at, edge_from(edge)};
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
            const struct prim_arc arc = pop_lightest(prim);
            chosen[arc.position] = true;
            add_to_tree(prim, arc.vertex);
            if (++chosen_count % VERTICES_PER_REPORT == 0)
                monitor_progress(job->monitor, "%zu edges in the forest", chosen_count);
        }
    }
}

static enum status mark_by_growing(const struct forest_job *job, bool *chosen) {
    struct pool pool = {0};
    struct prim prim = {0};
    prim.first = pool_zeroed(&pool, (size_t)job->vertex_count + 1, sizeof *prim.first);
    prim.arcs = pool_array(&pool, 2 * job->count, sizeof *prim.arcs);
    prim.heap = pool_array(&pool, job->vertex_count, sizeof *prim.heap);
    prim.places = pool_array(&pool, job->vertex_count, sizeof *prim.places);
    const bool failed = pool.failed;
    if (!failed) {
        build_arcs(&prim, job);
        grow_trees(&prim, job, chosen);
    }
    pool_release(&pool);
    return failed ? STATUS_NO_MEMORY : STATUS_OK;
}

enum status prim_forest(struct forest_job *job) {
    return keep_marked_edges(job, mark_by_growing);
}
