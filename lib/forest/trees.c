// Union by size with path compression. The time goes into cache misses on the way to the roots, so
// the roots of a whole slice of edges are sought together, one step for each in turn, and on any
// thread. Only the joining is done in order, and it starts from those roots.
//
// Searches may race with the joining thread: they write only the links of vertices that are no
// longer roots, and only to an ancestor, so a stale root is merely a place from which to go on.
#include "forest/trees.h"

#include "base/bit_array.h"
#include "base/memory.h"
#include "base/threads.h"

#define ROOT_FLAG 0x80000000U

enum {
    SLICE_EDGES = 4096,
    SLICE_VERTICES = 2 * SLICE_EDGES,
    PREFETCH_VERTICES = 2 * PREFETCH_EDGES,
    RESET_GRAIN = 1 << 19,
};

// A vertex's parent, or for a root ROOT_FLAG and the size of its tree.
struct tree_link {
    _Atomic uint32_t word;
};

struct kruskal_scan {
    struct tree_link *links;
    struct keyed *edges;
    size_t joined;
    atomic_size_t turn;
};

static inline uint32_t link_of(const struct tree_link *links, vertex_t vertex) {
    return atomic_load_explicit(&links[vertex].word, memory_order_relaxed);
}

static inline void set_link(struct tree_link *links, vertex_t vertex, uint32_t link) {
    atomic_store_explicit(&links[vertex].word, link, memory_order_relaxed);
}

// The parent, or the vertex itself if it is a root.
static inline vertex_t step_up(vertex_t vertex, uint32_t link) {
    const uint32_t root_mask = -(uint32_t)(link >= ROOT_FLAG);
    return (vertex & root_mask) | (link & ~root_mask);
}

static void reset_links(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    for (size_t vertex = begin; vertex < end; vertex++)
        set_link(context, (vertex_t)vertex, ROOT_FLAG | 1);
}

enum status trees_create(struct trees *trees, vertex_t vertex_count) {
    *trees = (struct trees){vertex_count, memory_array(vertex_count, sizeof *trees->links)};
    if (!trees->links)
        return STATUS_NO_MEMORY;
    parallel_ranges(vertex_count, RESET_GRAIN, reset_links, trees->links);
    return STATUS_OK;
}

void trees_free(struct trees *trees) {
    memory_free(trees->links);
    trees->links = NULL;
}

// Moves each climbing vertex one step up, and lists those that were not at their root in `next`.
static size_t climb(const struct tree_link *links, vertex_t *places, const uint16_t *climbing,
                    size_t count, uint16_t *next) {
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        const uint16_t index = climbing[i];
        const uint32_t link = link_of(links, places[index]);
        places[index] = step_up(places[index], link);
        __builtin_prefetch(&links[places[index]]);
        next[left] = index;
        left += link < ROOT_FLAG;
    }
    return left;
}

// Finds the roots of up to SLICE_VERTICES vertices, and links each vertex straight to its root.
static void find_roots(struct tree_link *links, const vertex_t *vertices, size_t count,
                       vertex_t *roots) {
    uint16_t deep[SLICE_VERTICES], climbing[SLICE_VERTICES];
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + PREFETCH_VERTICES < count)
            __builtin_prefetch(&links[vertices[i + PREFETCH_VERTICES]]);
        const uint32_t link = link_of(links, vertices[i]);
        roots[i] = step_up(vertices[i], link);
        __builtin_prefetch(&links[roots[i]]);
        climbing[left] = (uint16_t)i;
        left += link < ROOT_FLAG;
    }
    const size_t deep_count = climb(links, roots, climbing, left, deep);
    left = climb(links, roots, deep, deep_count, climbing);
    while (left > 0)
        left = climb(links, roots, climbing, left, climbing);
    for (size_t i = 0; i < deep_count; i++)
        set_link(links, vertices[deep[i]], roots[deep[i]]);
}

// Keeps the edges whose ends have different roots, with those roots in pairs.
static size_t keep_crossing(struct tree_link *links, struct keyed *edges, size_t count,
                            vertex_t *roots) {
    if (count == 0)
        return 0;
    vertex_t ends[SLICE_VERTICES];
    for (size_t i = 0; i < count; i++) {
        ends[2 * i] = edge_from(edges[i]);
        ends[2 * i + 1] = edge_to(edges[i]);
    }
    find_roots(links, ends, 2 * count, roots);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const vertex_t from = roots[2 * i], to = roots[2 * i + 1];
        edges[kept] = edges[i];
        roots[2 * kept] = from;
        roots[2 * kept + 1] = to;
        kept += from != to;
    }
    return kept;
}

static inline vertex_t find_root(struct tree_link *links, vertex_t vertex) {
    for (uint32_t link; (link = link_of(links, vertex)) < ROOT_FLAG;)
        vertex = link;
    return vertex;
}

static inline bool join(struct tree_link *links, vertex_t a, vertex_t b) {
    a = find_root(links, a);
    b = find_root(links, b);
    if (a == b)
        return false;
    const uint32_t a_link = link_of(links, a), b_link = link_of(links, b);
    const vertex_t swap = (a ^ b) & -(uint32_t)(a_link < b_link);
    set_link(links, a ^ swap, (a_link + b_link) | ROOT_FLAG);
    set_link(links, b ^ swap, a ^ swap);
    return true;
}

static void join_slice(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct kruskal_scan *scan = context;
    struct tree_link *links = scan->links;
    struct keyed *edges = scan->edges;
    vertex_t roots[SLICE_VERTICES];
    const size_t count = keep_crossing(links, edges + begin, end - begin, roots);

    turn_await(&scan->turn, begin / SLICE_EDGES);
    size_t joined = scan->joined;
    for (size_t i = 0; i < count; i++)
        if (join(links, roots[2 * i], roots[2 * i + 1]))
            edges[joined++] = edges[begin + i];
    scan->joined = joined;
    turn_pass(&scan->turn);
}

size_t trees_join_along(struct trees *trees, struct keyed *edges, size_t count) {
    struct kruskal_scan scan = {.links = trees->links, .edges = edges};
    parallel_ranges(count, SLICE_EDGES, join_slice, &scan);
    return scan.joined;
}

// Most inner edges lie in the largest tree, and a bit for each of its vertices stays in cache where
// the links do not.
struct edge_dropping {
    struct tree_link *links;
    struct keyed *edges;
    vertex_t largest_root;
    uint64_t *in_largest;
};

static vertex_t largest_root(const struct trees *trees) {
    vertex_t root = 0;
    uint32_t highest = 0;
    for (vertex_t vertex = 0; vertex < trees->vertex_count; vertex++)
        if (UNLIKELY(link_of(trees->links, vertex) > highest)) {
            root = vertex;
            highest = link_of(trees->links, vertex);
        }
    return root;
}

static void flatten_slice(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct edge_dropping *dropping = context;
    vertex_t vertices[SLICE_VERTICES], roots[SLICE_VERTICES];
    for (size_t i = 0; i < SLICE_VERTICES; i++)
        vertices[i] = (vertex_t)(begin + i);
    find_roots(dropping->links, vertices, end - begin, roots);
    for (size_t first = begin; first < end; first += WORD_BITS) {
        uint64_t bits = 0;
        for (size_t bit = 0; bit < MIN(end - first, (size_t)WORD_BITS); bit++)
            bits |= (uint64_t)(roots[first - begin + bit] == dropping->largest_root) << bit;
        dropping->in_largest[first / WORD_BITS] = bits;
    }
}

// Every vertex must be a root or a root's child.
static size_t keep_outer_edges(const void *context, size_t begin, size_t end) {
    const struct edge_dropping work = *(const struct edge_dropping *)context;
    size_t kept = begin;
    for (size_t at = begin; at < end; at++) {
        const struct keyed edge = work.edges[at];
        work.edges[kept] = edge;
        const vertex_t from = edge_from(edge), to = edge_to(edge);
        const unsigned inside =
            bit_at(work.in_largest, from) + (unsigned)bit_at(work.in_largest, to);
        kept += inside < 2;
    }
    end = kept;
    kept = begin;
    for (size_t at = begin; at < end; at++) {
        prefetch_ends(work.edges, at, end, work.links, sizeof *work.links);
        const struct keyed edge = work.edges[at];
        work.edges[kept] = edge;
        const vertex_t from = edge_from(edge), to = edge_to(edge);
        kept += step_up(from, link_of(work.links, from)) != step_up(to, link_of(work.links, to));
    }
    return kept - begin;
}

enum status trees_drop_inner_edges(struct trees *trees, struct keyed *edges, size_t *count) {
    struct edge_dropping dropping = {
        trees->links, edges, largest_root(trees),
        memory_array(word_count_for(trees->vertex_count), sizeof(uint64_t))};
    if (!dropping.in_largest)
        return STATUS_NO_MEMORY;
    parallel_ranges(trees->vertex_count, SLICE_VERTICES, flatten_slice, &dropping);
    *count = filter_edges(edges, NULL, *count, keep_outer_edges, &dropping);
    memory_free(dropping.in_largest);
    return STATUS_OK;
}
