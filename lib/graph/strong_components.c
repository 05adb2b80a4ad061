// Tarjan's algorithm (1972) with one word for each vertex, after Pearce (2016). That word, the
// mark, is 0 before the visit, the visit's number while the component is open, and then the
// complement of the component's number, which is too high to lower anybody's low point.
// O(n + m) time, and 20 bytes a vertex.
#include "graph/strong_components.h"

#include "base/memory.h"

#include <string.h>

enum {
    NEAR_FRAMES = 6,
    FAR_FRAMES = 12
};

struct tarjan_frame {
    uint32_t arc, end; // the arcs still to follow
    uint32_t visit;    // the vertex's place on the open stack, from 1
    uint32_t low;      // the least visit that its subtree has an arc to
};

struct tarjan_search {
    const struct digraph *graph;
    uint32_t *mark;
    struct tarjan_frame *path;
    vertex_t *open; // visited vertices that have no component yet
    uint32_t open_count;
    vertex_t component_count;
};

static inline struct tarjan_frame enter(struct tarjan_search *search, vertex_t vertex) {
    const struct digraph *graph = search->graph;
    search->open[search->open_count++] = vertex;
    const uint32_t visit = search->mark[vertex] = search->open_count;
    const struct tarjan_frame frame = {graph->first[vertex], graph->first[vertex + 1], visit,
                                       visit};
    if (frame.end - frame.arc > 1)
        __builtin_prefetch(&search->mark[graph->heads[frame.arc + 1]]);
    return frame;
}

static inline void close_component(struct tarjan_search *search, uint32_t root_visit) {
    while (search->open_count >= root_visit)
        search->mark[search->open[--search->open_count]] = ~search->component_count;
    search->component_count++;
}

// A long path is unwound long after its arcs have left the cache.
static ALWAYS_INLINE void prefetch_returns(const struct tarjan_search *search, size_t depth) {
    if (depth < FAR_FRAMES)
        return;
    const vertex_t *heads = search->graph->heads;
    const struct tarjan_frame near = search->path[depth - NEAR_FRAMES];
    __builtin_prefetch(&heads[search->path[depth - FAR_FRAMES].arc]);
    if (near.arc < near.end)
        __builtin_prefetch(&search->mark[heads[near.arc]]);
}

static void search_from(struct tarjan_search *search, vertex_t root) {
    size_t depth = 0;
    struct tarjan_frame frame = enter(search, root);
    for (;;) {
        while (frame.arc < frame.end) {
            const vertex_t head = search->graph->heads[frame.arc++];
            __builtin_prefetch(&search->graph->first[head]);
            if (search->mark[head]) {
                frame.low = MIN(frame.low, search->mark[head]);
            } else {
                search->path[depth++] = frame;
                frame = enter(search, head);
            }
        }
        const uint32_t low = frame.low;
        if (low == frame.visit)
            close_component(search, low);
        if (depth == 0)
            return;
        prefetch_returns(search, depth);
        frame = search->path[--depth];
        frame.low = MIN(frame.low, low);
    }
}

enum status strong_components(const struct digraph *graph, vertex_t *component,
                              vertex_t *component_count) {
    const vertex_t vertex_count = graph->vertex_count;
    struct pool pool = {0};
    struct tarjan_search search = {.graph = graph, .mark = component};
    search.path = pool_array(&pool, vertex_count, sizeof *search.path);
    search.open = pool_array(&pool, vertex_count, sizeof *search.open);
    const bool failed = pool.failed;
    if (!failed) {
        memset(component, 0, vertex_count * sizeof *component);
        for (vertex_t root = 0; root < vertex_count; root++)
            if (!search.mark[root])
                search_from(&search, root);
        for (vertex_t vertex = 0; vertex < vertex_count; vertex++)
            component[vertex] = ~search.mark[vertex];
        *component_count = search.component_count;
    }
    pool_release(&pool);
    return failed ? STATUS_NO_MEMORY : STATUS_OK;
}
