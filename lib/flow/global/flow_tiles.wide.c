// A tile is made a graph of its own in place: its vertices are numbered from 0, and the arcs that
// leave it are put away and replaced by empty loops. The tiles are the same on any number of
// threads.
#include "flow/global/flow_tiles.h"

#include "base/memory.h"
#include "base/threads.h"
#include "flow/global/pseudoflow.h"

// Set on pictures and volumes of a few million arcs, on two cores. More tiles leave more flow to
// the whole graph, which one thread must move; more rounds waste time on flow that has a shorter
// way through another tile.
enum {
    TILE_COUNT = 2,
    TILE_ROUNDS = 3,
    SAMPLED_VERTICES = 1024,
    // The numbering is local if, were there so many tiles, only one arc in so many would cross.
    SAMPLED_TILES = 8,
    CROSSING_SHARE = 4,
};

// A tile proves nothing, so it need not move its last stragglers. This is just under the default
// epsilon, and the same for any other: leaving more would shift work from many threads to one.
static const double TILE_EPSILON = 0.009;

struct crossing_arc {
    uint32_t index;
    struct residual_arc arc;
};

struct tiling {
    struct residual_graph *graph;
    struct pseudoflow_options options;
    size_t tile_size;
    excess_t values[TILE_COUNT];
    atomic_bool failed;
};

bool has_local_numbering(const struct residual_graph *graph) {
    const vertex_t size = graph->vertex_count / SAMPLED_TILES + 1;
    size_t arcs = 0, crossing = 0;
    for (vertex_t v = 0; v < graph->vertex_count; v += graph->vertex_count / SAMPLED_VERTICES + 1)
        for (uint32_t arc = graph->first[v]; arc < graph->first[v + 1]; arc++, arcs++)
            crossing += graph->arcs[arc].head / size != v / size;
    return crossing <= arcs / CROSSING_SHARE;
}

// Returns how many arcs were put away. `away` has space for all of the tile's.
static size_t cut_out(const struct residual_graph *tile, vertex_t offset,
                      struct crossing_arc *away) {
    const vertex_t size = tile->vertex_count;
    size_t count = 0;
    for (uint32_t index = tile->first[0], end = tile->first[size]; index < end; index++) {
        struct residual_arc *arc = &tile->arcs[index];
        const vertex_t head = arc->head - offset;
        if (head < size) {
            arc->head = head & HEAD_MASK;
        } else {
            away[count++] = (struct crossing_arc){index, *arc};
            *arc = (struct residual_arc){.reverse = index};
        }
    }
    return count;
}

static void put_back(const struct residual_graph *tile, vertex_t offset,
                     const struct crossing_arc *away, size_t count) {
    for (uint32_t index = tile->first[0], end = tile->first[tile->vertex_count]; index < end;
         index++)
        tile->arcs[index].head = (tile->arcs[index].head + offset) & HEAD_MASK;
    for (size_t at = 0; at < count; at++)
        tile->arcs[away[at].index] = away[at].arc;
}

static void solve_tile(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct tiling *tiling = context;
    const struct residual_graph *graph = tiling->graph;
    struct residual_graph tile = {(vertex_t)(end - begin), graph->first + begin, graph->arcs,
                                  graph->balance + begin};
    struct crossing_arc *away = memory_array(graph->first[end] - graph->first[begin], sizeof *away);
    struct flow_bounds bounds = {0};
    const size_t count = away ? cut_out(&tile, (vertex_t)begin, away) : 0;
    if (away && pseudoflow_run(&tile, &tiling->options, &bounds) == STATUS_OK)
        put_back(&tile, (vertex_t)begin, away, count);
    else
        atomic_store(&tiling->failed, true);
    tiling->values[begin / tiling->tile_size] = bounds.value;
    memory_free(away);
}

enum status solve_tiles(struct residual_graph *graph, excess_t *value) {
    struct tiling tiling = {
        .graph = graph,
        .options = {TILE_EPSILON, .sets_aside = true, .most_rounds = TILE_ROUNDS,
                    .has_short_paths = true},
        .tile_size = divide_up(graph->vertex_count, TILE_COUNT),
    };
    parallel_ranges(graph->vertex_count, tiling.tile_size, solve_tile, &tiling);
    for (size_t tile = 0; tile < TILE_COUNT; tile++)
        *value += tiling.values[tile];
    return atomic_load(&tiling.failed) ? STATUS_NO_MEMORY : STATUS_OK;
}
