// Hopcroft and Tarjan's depth-first search (1973), in linear time. A vertex is known by its height
// on the stack of those whose block is still open. Ancestors lie lower, so heights serve as
// discovery numbers, and a block is a run of heights.
#include "cuttree/biconnected.h"

#include "graph/capacities/adjacency.h"
#include "graph/capacities/capacity.h"

enum {
    SIZE_CLASSES = 32,
    LOOK_BACK = 4,
};

// A vertex on the path of the search.
struct block_visit {
    uint32_t height, lowest; // its own, and the least that an edge from its subtree reaches
    uint32_t next, end;      // of its neighbours
    uint32_t first_edge;     // of its subtree
};

struct block_search {
    struct adjacency graph;
    uint32_t *heights; // from 1; 0 for a vertex not yet found
    vertex_t *open;    // by height
    uint32_t top;
    struct block_visit *path;
    struct capacity_edge *edges; // each from a height to a lower one
    uint32_t edge_count;

    struct cut_tree *tree;
    size_t tree_edges, direct_cuts;
    block_taker *take;
    void *context;
};

static void add_tree_edge(struct block_search *search, vertex_t from, vertex_t to,
                          capacity_t weight) {
    search->tree->ends[search->tree_edges] = (struct vertex_pair){from, to};
    search->tree->weights[search->tree_edges++] = weight;
    search->direct_cuts++;
}

// Stacks the vertex and its edges to ancestors, which are all the neighbours found so far.
static struct block_visit discover(struct block_search *search, vertex_t vertex) {
    const struct adjacency *graph = &search->graph;
    const uint32_t height = ++search->top, end = graph->first[vertex + 1];
    struct block_visit visit = {height, height, end, end, search->edge_count};
    search->heights[vertex] = height;
    search->open[height] = vertex;
    uint32_t count = search->edge_count;
    for (uint32_t at = end; at-- > graph->first[vertex];) {
        const struct neighbour neighbour = graph->neighbours[at];
        const uint32_t other = search->heights[neighbour.vertex];
        __builtin_prefetch(&graph->first[neighbour.vertex]);
        search->edges[count] = (struct capacity_edge){height, other, neighbour.capacity};
        count += other != 0;
        visit.lowest = MIN(visit.lowest - 1, other - 1) + 1; // 0 wraps round, and never wins
        visit.next = other == 0 ? at : visit.next;
    }
    search->edge_count = count;
    return visit;
}

static unsigned size_class(const struct adjacency *graph, vertex_t vertex) {
    return (unsigned)__builtin_clz(graph->first[vertex + 1] - graph->first[vertex]);
}

// Labels the block with these vertices, and replaces each by its number there. Those with about as
// many neighbours stay in the order of the search, but come before those with fewer: hubs are
// wanted most often, and so share the cache.
static void number_vertices(const struct adjacency *graph, vertex_t *vertices,
                            struct piece *block) {
    vertex_t next[SIZE_CLASSES + 1] = {0};
    for (vertex_t i = 0; i < block->vertex_count; i++)
        next[size_class(graph, vertices[i]) + 1]++;
    for (unsigned size = 1; size < SIZE_CLASSES; size++)
        next[size] += next[size - 1];
    for (vertex_t i = 0; i < block->vertex_count; i++) {
        const vertex_t number = next[size_class(graph, vertices[i])]++;
        block->labels[number] = vertices[i];
        vertices[i] = number;
    }
}

// Takes the subtree of `child` off the stacks. With `joint`, its parent, it makes up a block.
static enum status close_block(struct block_search *search, vertex_t joint,
                               struct block_visit child) {
    const struct capacity_edge *edges = search->edges + child.first_edge;
    const uint32_t edge_count = search->edge_count - child.first_edge, below = child.height - 1;
    const vertex_t vertex_count = search->top - below + 1;
    search->top = below;
    search->edge_count = child.first_edge;
    if (edge_count == 1) {
        add_tree_edge(search, search->open[child.height], joint, edges->capacity);
        return STATUS_OK;
    }
    struct piece *block = piece_new(vertex_count, edge_count);
    if (!block)
        return STATUS_NO_MEMORY;
    block->terminal_count = vertex_count;
    block->edge_count = edge_count;
    block->first_tree_edge = search->tree_edges;
    search->tree_edges += vertex_count - 1;
    // For a moment the joint takes the place below the subtree.
    vertex_t *open = search->open;
    const vertex_t displaced = open[below];
    open[below] = joint;
    number_vertices(&search->graph, open + below, block);
    for (uint32_t i = 0; i < edge_count; i++)
        block->edges[i] = (struct capacity_edge){open[edges[i].from], open[MAX(edges[i].to, below)],
                                                 edges[i].capacity};
    open[below] = displaced;
    return search->take(search->context, block);
}

static enum status search_component(struct block_search *search, vertex_t start) {
    const struct adjacency *graph = &search->graph;
    struct block_visit *visit = search->path;
    search->top = 0;
    *visit = discover(search, start);
    for (;;) {
        const uint32_t end = visit->end;
        while (visit->next < end && search->heights[graph->neighbours[visit->next].vertex] != 0)
            visit->next++;
        if (visit->next < end) {
            visit[1] = discover(search, graph->neighbours[visit->next++].vertex);
            visit++;
        } else if (visit == search->path) {
            return STATUS_OK;
        } else {
            if (visit - search->path > LOOK_BACK)
                __builtin_prefetch(&graph->neighbours[visit[-LOOK_BACK].next]);
            const struct block_visit child = *visit--;
            visit->lowest = MIN(visit->lowest, child.lowest);
            if (child.lowest >= visit->height)
                TRY(close_block(search, search->open[visit->height], child));
        }
    }
}

static enum status search_components(struct block_search *search) {
    for (vertex_t v = 0; v < search->graph.vertex_count; v++) {
        if (search->heights[v] != 0)
            continue;
        if (v > 0)
            add_tree_edge(search, v, 0, 0);
        TRY(search_component(search, v));
    }
    return STATUS_OK;
}

enum status split_into_blocks(const struct network *network, struct tree_job *job,
                              block_taker *take, void *context) {
    struct block_search search = {.tree = job->tree, .take = take, .context = context};
    TRY(adjacency_build(network, &search.graph));
    const size_t vertex_count = network->vertex_count;
    struct pool pool = {0};
    search.heights = pool_zeroed(&pool, vertex_count, sizeof *search.heights);
    search.open = pool_array(&pool, vertex_count + 1, sizeof *search.open);
    search.path = pool_array(&pool, vertex_count, sizeof *search.path);
    search.edges = pool_array(&pool, network->edge_count + 1, sizeof *search.edges);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : search_components(&search);
    pool_release(&pool);
    adjacency_free(&search.graph);
    job_count_cuts(job, search.direct_cuts);
    return status;
}
