#include "closure/sweeps/descent_forest.h"

#include "base/threads.h"

enum {
    PREFETCH_ARCS = 32,
    VERTEX_GRAIN = 1 << 14,
};

struct parent_choice {
    const struct digraph *dag;
    struct spine spine;
    vertex_t *parents;
};

static vertex_t choose_parent(const struct digraph *dag, struct spine spine, vertex_t vertex) {
    const vertex_t entry = spine.labels[vertex].entry;
    const uint32_t arc_count = digraph_arc_count(dag);
    vertex_t parent = NO_VERTEX;
    uint64_t height = 0;
    for (uint32_t arc = dag->first[vertex]; arc < dag->first[vertex + 1]; arc++) {
        const vertex_t head = dag->heads[arc];
        if (arc_count - arc > PREFETCH_ARCS)
            __builtin_prefetch(&spine.labels[dag->heads[arc + PREFETCH_ARCS]]);
        const struct spine_label label = spine.labels[head];
        const uint64_t merit = label.height * ((head == entry) | (label.entry == entry));
        parent = merit > height ? head : parent;
        height = MAX(height, merit);
    }
    return parent;
}

static void choose_parents(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct parent_choice *choice = context;
    for (size_t vertex = begin; vertex < end; vertex++)
        choice->parents[vertex] = choose_parent(choice->dag, choice->spine, (vertex_t)vertex);
}

// Until the preorder is written, its array holds each vertex's largest child.
static void measure_subtrees(vertex_t vertex_count, const struct descent_forest *forest) {
    vertex_t *largest = forest->preorder;
    for (vertex_t vertex = 0; vertex < vertex_count; vertex++) {
        const vertex_t parent = forest->parent[vertex];
        forest->size[vertex]++;
        if (parent == NO_VERTEX)
            continue;
        if (forest->size[parent] == 0 || forest->size[vertex] > forest->size[largest[parent]])
            largest[parent] = vertex;
        forest->size[parent] += forest->size[vertex];
    }
}

static void place_subtrees(vertex_t vertex_count, const struct descent_forest *forest,
                           uint32_t *next_place) {
    const vertex_t *largest = forest->preorder;
    uint32_t next_root = 0;
    for (vertex_t vertex = vertex_count; vertex-- > 0;) {
        const vertex_t parent = forest->parent[vertex];
        if (parent != NO_VERTEX && largest[parent] == vertex) {
            forest->place[vertex] =
                forest->place[parent] + forest->size[parent] - forest->size[vertex];
        } else {
            uint32_t *next = parent == NO_VERTEX ? &next_root : &next_place[parent];
            forest->place[vertex] = *next;
            *next += forest->size[vertex];
        }
        next_place[vertex] = forest->place[vertex] + 1;
    }
    for (vertex_t vertex = 0; vertex < vertex_count; vertex++)
        forest->preorder[forest->place[vertex]] = vertex;
}

enum status descent_forest_build(const struct digraph *dag, struct spine spine, struct pool *pool,
                                 struct descent_forest *forest) {
    const vertex_t count = dag->vertex_count;
    forest->parent = pool_array(pool, count, sizeof *forest->parent);
    forest->size = pool_zeroed(pool, count, sizeof *forest->size);
    forest->place = pool_array(pool, count, sizeof *forest->place);
    forest->preorder = pool_array(pool, count, sizeof *forest->preorder);
    uint32_t *next_place = pool->failed ? NULL : memory_array(count, sizeof *next_place);
    if (!next_place)
        return STATUS_NO_MEMORY;
    parallel_ranges(count, VERTEX_GRAIN, choose_parents,
                    &(struct parent_choice){dag, spine, forest->parent});
    measure_subtrees(count, forest);
    place_subtrees(count, forest, next_place);
    memory_free(next_place);
    return STATUS_OK;
}
