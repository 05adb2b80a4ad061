// Kruskal's algorithm with filtering before sorting, after Osipov, Sanders and Singler (2009). A
// round sorts and scans only the lightest edges, a few more than there are trees, and then drops
// every edge that lies within a tree. All edges that remain are heavier than all that were scanned.
//
// With random weights O(n) edges are sorted and the rest are read a few times. A round that fails
// to halve the edges doubles the next one's share, so the worst case is close to plain Kruskal.
#include "base/memory.h"
#include "base/random.h"
#include "base/threads.h"
#include "forest/methods/forest_methods.h"
#include "forest/trees.h"

#include <string.h>

enum {
    PIVOT_SAMPLES = 1024,
    // A round takes at least so many in PIVOT_SAMPLES of the edges: it reads them all anyway.
    FIRST_LEAST_SHARE = 32,
    // So many random edges put nine tenths of the vertices in one tree. More would cost sorting,
    // and fewer would leave more edges for the next round.
    LIGHT_EDGES_PER_FOUR_TREES = 5,
};

// The edges up to a pivot, on their way to a place of their own.
struct light_selection {
    const struct keyed *edges;
    struct keyed pivot; // a key and a position
    struct edge_blocks blocks;
    struct keyed *light;
};

struct filter_rounds {
    struct forest_job *job; // its edges are those still in question
    struct trees trees;
    struct keyed *forest; // a round's light edges are put after its end
    size_t forest_count, forest_capacity;
};

static enum status choose_pivot(const struct forest_job *job, size_t share, struct keyed *pivot) {
    struct keyed samples[PIVOT_SAMPLES];
    struct random random = random_stream(job->seed, job->count);
    const size_t stride = job->count / PIVOT_SAMPLES;
    for (size_t i = 0; i < PIVOT_SAMPLES; i++) {
        const size_t at = i * job->count / PIVOT_SAMPLES + random_below(&random, stride);
        samples[i] = (struct keyed){job->edges[at].key, at};
    }
    TRY(sort_keyed(samples, PIVOT_SAMPLES));
    *pivot = samples[share];
    return STATUS_OK;
}

static inline bool is_light(struct keyed edge, size_t at, struct keyed pivot) {
    return edge.key < pivot.key + (at <= pivot.value);
}

static size_t count_light(const void *context, size_t begin, size_t end) {
    const struct light_selection *selection = context;
    size_t count = 0;
    for (size_t at = begin; at < end; at++)
        count += is_light(selection->edges[at], at, selection->pivot);
    return count;
}

static void copy_light(void *context, size_t block, unsigned worker) {
    (void)worker;
    const struct light_selection *selection = context;
    const struct keyed *edges = selection->edges, pivot = selection->pivot;
    struct keyed *out = selection->light + selection->blocks.starts[block];
    const struct keyed *end = selection->light + selection->blocks.starts[block + 1];
    for (size_t at = block * selection->blocks.length; out < end; at++) {
        *out = edges[at];
        out += is_light(edges[at], at, pivot);
    }
}

// Sorts and scans about `share` in PIVOT_SAMPLES of the edges.
static enum status scan_lightest(struct filter_rounds *rounds, size_t share) {
    const struct forest_job *job = rounds->job;
    struct light_selection selection = {.edges = job->edges};
    TRY(choose_pivot(job, share, &selection.pivot));
    const size_t count = place_picked_edges(job->count, count_light, &selection, &selection.blocks);
    if (!memory_reserve(&rounds->forest, &rounds->forest_capacity, rounds->forest_count + count,
                        sizeof *rounds->forest))
        return STATUS_NO_MEMORY;
    selection.light = rounds->forest + rounds->forest_count;
    parallel_for(selection.blocks.count, copy_light, &selection);
    TRY(sort_keyed(selection.light, count));
    rounds->forest_count += trees_join_along(&rounds->trees, selection.light, count);
    return STATUS_OK;
}

// Runs rounds for as long as they would leave out at least half of the edges.
static enum status thin_out(struct filter_rounds *rounds) {
    struct forest_job *job = rounds->job;
    size_t least_share = FIRST_LEAST_SHARE;
    while (job->count > PIVOT_SAMPLES) {
        monitor_progress(job->monitor, "%zu edges in the forest, %zu in question",
                         rounds->forest_count, job->count);
        const size_t before = job->count, tree_count = job->vertex_count - rounds->forest_count;
        const size_t wanted = tree_count * LIGHT_EDGES_PER_FOUR_TREES / 4;
        const size_t share = MAX(wanted * PIVOT_SAMPLES / before, least_share);
        if (share > PIVOT_SAMPLES / 2)
            break;
        TRY(scan_lightest(rounds, share));
        if (rounds->forest_count + 1 == job->vertex_count)
            job->count = 0;
        else
            TRY(trees_drop_inner_edges(&rounds->trees, job->edges, &job->count));
        if (job->count > before / 2)
            least_share = 2 * share;
    }
    return STATUS_OK;
}

static enum status run_rounds(struct filter_rounds *rounds) {
    struct forest_job *job = rounds->job;
    TRY(trees_create(&rounds->trees, job->vertex_count));
    TRY(thin_out(rounds));
    monitor_progress(job->monitor, "sorting %zu edges", job->count);
    TRY(sort_job_edges(job));
    job->count = trees_join_along(&rounds->trees, job->edges, job->count);
    if (rounds->forest) {
        memmove(job->edges + rounds->forest_count, job->edges, job->count * sizeof *job->edges);
        memcpy(job->edges, rounds->forest, rounds->forest_count * sizeof *job->edges);
        job->count += rounds->forest_count;
    }
    return STATUS_OK;
}

enum status filter_kruskal_forest(struct forest_job *job) {
    struct filter_rounds rounds = {.job = job};
    const enum status status = run_rounds(&rounds);
    trees_free(&rounds.trees);
    memory_free(rounds.forest);
    return status;
}
