// Karger, Klein and Tarjan (A randomized linear-time algorithm to find minimum spanning trees,
// 1995), with three Boruvka phases as in Motwani and Raghavan's Randomized Algorithms:
//
//  1. Run three phases, which leave at most n/8 vertices.
//  2. Find the forest F of a sample that holds each edge with probability 1/2.
//  3. Drop the F-heavy edges. Each is the heaviest of a cycle, and so in no minimum forest.
//  4. Find the forest of the F-light edges, which are expected to be at most twice the vertices.
//
// Expected time T(n, m) <= T(n/8, m/2) + T(n/8, n/4) + O(n + m) = O(n + m), and about 60 bytes an
// edge. The coins decide only the time, never the forest. The depth is at most log n to base 8.
#include "base/memory.h"
#include "base/random.h"
#include "forest/methods/forest_methods.h"
#include "forest/methods/kkt/path_maxima.h"

#include <stdio.h>

enum {
    PHASES = 3,
    MOST_LEVELS = 12, // 8^11 is more than MAX_VERTICES
    COINS_PER_DRAW = 64,
};

// Sums over the calls at one depth, of the graphs that their phases left.
struct level_totals {
    uint64_t vertices, edges, light_edges;
};

struct kkt {
    struct random random;
    const struct monitor *monitor;
    unsigned depth;
    struct level_totals levels[MOST_LEVELS];
};

struct sampled_graph {
    struct minor *graph;
    bool *sampled, *in_forest; // by position in the graph
};

static enum status mark_forest(struct kkt *kkt, struct minor *graph, unsigned level, bool *chosen);

static void toss_coins(struct random *random, bool *heads, size_t count) {
    for (size_t begin = 0; begin < count; begin += COINS_PER_DRAW) {
        uint64_t coins = random_next(random);
        for (size_t at = begin; at < MIN(begin + COINS_PER_DRAW, count); at++, coins >>= 1)
            heads[at] = coins & 1;
    }
}

static enum status mark_sample_forest(struct kkt *kkt, const struct sampled_graph *work,
                                      unsigned level) {
    const struct minor *graph = work->graph;
    toss_coins(&kkt->random, work->sampled, graph->count);
    struct minor sample;
    enum status status =
        minor_create(&sample, graph->vertex_count, graph->edges, graph->count, work->sampled);
    if (status == STATUS_OK)
        status = mark_forest(kkt, &sample, level + 1, work->in_forest);
    minor_free(&sample);
    return status;
}

// A sampled edge that its forest left out is F-heavy, and needs no verifying.
static size_t keep_undecided(const void *context, size_t begin, size_t end) {
    const struct sampled_graph work = *(const struct sampled_graph *)context;
    const struct minor graph = *work.graph;
    size_t kept = begin;
    for (size_t at = begin; at < end; at++) {
        graph.edges[kept] = graph.edges[at];
        graph.origins[kept] = graph.origins[at];
        kept += work.sampled[at] == work.in_forest[at];
    }
    return kept - begin;
}

static enum status keep_light_edges(const struct sampled_graph *work) {
    struct minor *graph = work->graph, forest;
    enum status status =
        minor_create(&forest, graph->vertex_count, graph->edges, graph->count, work->in_forest);
    if (status == STATUS_OK) {
        for (size_t at = 0; at < forest.count; at++)
            forest.origins[at] = graph->origins[forest.origins[at]];
        graph->count =
            filter_edges(graph->edges, graph->origins, graph->count, keep_undecided, work);
        status = drop_heavy_edges(graph, &forest);
    }
    minor_free(&forest);
    return status;
}

static enum status thin_by_sample(struct kkt *kkt, struct minor *graph, unsigned level) {
    struct pool pool = {0};
    struct sampled_graph work = {.graph = graph};
    work.sampled = pool_array(&pool, graph->count, sizeof *work.sampled);
    work.in_forest = pool_zeroed(&pool, graph->count, sizeof *work.in_forest);
    enum status status = pool.failed ? STATUS_NO_MEMORY : mark_sample_forest(kkt, &work, level);
    if (status == STATUS_OK)
        status = keep_light_edges(&work);
    pool_release(&pool);
    return status;
}

// Marks the origins of the forest's edges in `chosen`, and uses up the graph.
static enum status mark_forest(struct kkt *kkt, struct minor *graph, unsigned level, bool *chosen) {
    kkt->depth = MAX(kkt->depth, level);
    monitor_progress(kkt->monitor, "depth %u, %zu edges", level, graph->count);
    for (unsigned phase = 0; phase < PHASES && graph->count > 0; phase++)
        TRY(boruvka_phase(graph, chosen));
    if (graph->count == 0)
        return STATUS_OK;
    struct level_totals *totals = &kkt->levels[level];
    totals->vertices += graph->vertex_count;
    totals->edges += graph->count;
    TRY(thin_by_sample(kkt, graph, level));
    totals->light_edges += graph->count;
    return mark_forest(kkt, graph, level + 1, chosen);
}

static void record_total(const struct kkt *kkt, unsigned level, const char *what, uint64_t total) {
    char key[sizeof "level_4294967295_light_edges"];
    snprintf(key, sizeof key, "level_%u_%s", level, what);
    monitor_count(kkt->monitor, key, total);
}

static enum status mark_by_sampling(const struct forest_job *job, bool *chosen) {
    struct kkt kkt = {.random = random_stream(job->seed, 0), .monitor = job->monitor};
    struct minor graph;
    enum status status = minor_create(&graph, job->vertex_count, job->edges, job->count, NULL);
    if (status == STATUS_OK)
        status = mark_forest(&kkt, &graph, 0, chosen);
    minor_free(&graph);

    monitor_count(job->monitor, "depth", kkt.depth);
    for (unsigned level = 0; level < kkt.depth; level++) {
        record_total(&kkt, level, "vertices", kkt.levels[level].vertices);
        record_total(&kkt, level, "edges", kkt.levels[level].edges);
        record_total(&kkt, level, "light_edges", kkt.levels[level].light_edges);
    }
    return status;
}

enum status kkt_forest(struct forest_job *job) {
    return keep_marked_edges(job, mark_by_sampling);
}
