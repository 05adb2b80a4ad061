// Meshes, images and road maps list their edges region by region, and then most of the forest can
// be found without leaving the cache. The edges are cut into chunks, and a vertex is shared if more
// than one chunk has it. Each chunk contracts by itself, on any thread, until all its trees hold a
// shared vertex. The edges between those make a small graph, and Boruvka's phases finish that.
//
// Right for any order of the edges, and O(m log n); but quick only where few vertices are shared.
#include "base/memory.h"
#include "base/threads.h"
#include "forest/methods/chunk.h"
#include "forest/methods/forest_methods.h"
#include "forest/methods/minor.h"

#include <string.h>

enum {
    // A vertex's home is the one chunk that has it, counted from 1; or 0 for none, or SHARED.
    SHARED = UINT16_MAX, // MAX_EDGES make fewer chunks
    SAMPLED_CHUNKS = 4,
    // With fewer vertices any method stays in cache, and with more edges filtering does better.
    FEWEST_VERTICES = 1 << 17,
    MOST_EDGES_PER_VERTEX = 6,
    // Where vertices lie in more chunks than this on average, too many edges are put off.
    MOST_CHUNKS_PER_TEN_VERTICES = 13,
};

struct chunks {
    const struct forest_job *job;
    _Atomic uint16_t *homes;
    uint32_t *labels;
    uint32_t *inner_counts; // by home
    struct chunk *scratch;  // for each thread
    bool *chosen;
    struct minor rest;
    atomic_size_t turn; // to add to the rest
};

static inline uint16_t home_at(size_t position) {
    return (uint16_t)(position / CHUNK_EDGES + 1);
}

enum status edges_are_local(const struct forest_job *job, bool *local) {
    const size_t chunk_count = job->count / CHUNK_EDGES, vertex_count = job->vertex_count;
    *local = false;
    if (chunk_count < SAMPLED_CHUNKS || vertex_count < FEWEST_VERTICES ||
        job->count > vertex_count * MOST_EDGES_PER_VERTEX)
        return STATUS_OK;
    uint64_t *seen = memory_array(word_count_for(vertex_count), sizeof *seen);
    if (!seen)
        return STATUS_NO_MEMORY;
    size_t sightings = 0;
    for (size_t sample = 0; sample < SAMPLED_CHUNKS; sample++) {
        const struct keyed *edges =
            job->edges + sample * chunk_count / SAMPLED_CHUNKS * CHUNK_EDGES;
        memset(seen, 0, word_count_for(vertex_count) * sizeof *seen);
        for (size_t at = 0; at < CHUNK_EDGES; at++) {
            sightings += !bit_set(seen, edge_from(edges[at]));
            sightings += !bit_set(seen, edge_to(edges[at]));
        }
    }
    memory_free(seen);
    const size_t estimate = sightings * job->count / SAMPLED_CHUNKS / CHUNK_EDGES;
    *local = estimate * 10 <= vertex_count * MOST_CHUNKS_PER_TEN_VERTICES;
    return STATUS_OK;
}

static void claim_ends(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct keyed *edges = ((const struct chunks *)context)->job->edges;
    _Atomic uint16_t *homes = ((const struct chunks *)context)->homes;
    const uint16_t chunk = home_at(begin);
    for (size_t at = begin; at < end; at++) {
        atomic_store_explicit(&homes[edge_from(edges[at])], chunk, memory_order_relaxed);
        atomic_store_explicit(&homes[edge_to(edges[at])], chunk, memory_order_relaxed);
    }
}

static inline void share_if_lost(_Atomic uint16_t *home, uint16_t chunk) {
    if (atomic_load_explicit(home, memory_order_relaxed) != chunk)
        atomic_store_explicit(home, SHARED, memory_order_relaxed);
}

static void share_lost_ends(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct keyed *edges = ((const struct chunks *)context)->job->edges;
    _Atomic uint16_t *homes = ((const struct chunks *)context)->homes;
    for (size_t at = begin; at < end; at++) {
        share_if_lost(&homes[edge_from(edges[at])], home_at(begin));
        share_if_lost(&homes[edge_to(edges[at])], home_at(begin));
    }
}

// Returns how many vertices are shared.
static vertex_t label_vertices(struct chunks *chunks) {
    const struct forest_job job = *chunks->job;
    parallel_ranges(job.count, CHUNK_EDGES, claim_ends, chunks);
    parallel_ranges(job.count, CHUNK_EDGES, share_lost_ends, chunks);
    vertex_t shared_count = 0;
    for (vertex_t vertex = 0; vertex < job.vertex_count; vertex++) {
        const uint16_t home = atomic_load_explicit(&chunks->homes[vertex], memory_order_relaxed);
        chunks->labels[vertex] =
            home == SHARED ? SHARED_FLAG | shared_count++ : chunks->inner_counts[home]++;
    }
    return shared_count;
}

static void add_put_off_edges(struct chunks *chunks, const struct chunk *chunk, size_t begin) {
    size_t count = 0;
    for (size_t word = 0; word < COUNT_OF(chunk->put_off); word++)
        count += bit_count(chunk->put_off[word]);
    turn_await(&chunks->turn, begin / CHUNK_EDGES);
    size_t out = chunks->rest.count;
    chunks->rest.count += count;
    turn_pass(&chunks->turn);

    for (size_t word = 0; word < COUNT_OF(chunk->put_off); word++)
        for (uint64_t bits = chunk->put_off[word]; bits; bits &= bits - 1, out++) {
            const size_t at = word * WORD_BITS + (unsigned)__builtin_ctzll(bits);
            const struct vertex_pair ends = chunk->put_off_ends[at];
            chunks->rest.edges[out] =
                keyed_edge(chunks->job->edges[begin + at].key, ends.from, ends.to);
            chunks->rest.origins[out] = (uint32_t)(begin + at);
        }
}

static void solve_chunk(void *context, size_t begin, size_t end, unsigned worker) {
    struct chunks *chunks = context;
    const struct forest_job *job = chunks->job;
    monitor_progress(job->monitor, "%zu of %zu edges contracted", begin, job->count);
    chunk_solve(&chunks->scratch[worker],
                (struct chunk_job){job->edges + begin, end - begin, chunks->labels,
                                   chunks->inner_counts[home_at(begin)], chunks->chosen + begin});
    add_put_off_edges(chunks, &chunks->scratch[worker], begin);
}

static enum status mark_by_chunks(const struct forest_job *job, bool *chosen) {
    struct pool pool = {0};
    struct chunks chunks = {.job = job, .chosen = chosen};
    chunks.homes = pool_zeroed(&pool, job->vertex_count, sizeof *chunks.homes);
    chunks.labels = pool_array(&pool, job->vertex_count, sizeof *chunks.labels);
    chunks.inner_counts = pool_zeroed(&pool, home_at(job->count) + 1U, sizeof *chunks.inner_counts);
    chunks.scratch = pool_array(&pool, threads_count(), sizeof *chunks.scratch);
    chunks.rest.edges = pool_array(&pool, job->count, sizeof *chunks.rest.edges);
    chunks.rest.origins = pool_array(&pool, job->count, sizeof *chunks.rest.origins);
    enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    if (status == STATUS_OK) {
        chunks.rest.vertex_count = label_vertices(&chunks);
        parallel_ranges(job->count, CHUNK_EDGES, solve_chunk, &chunks);
    }
    while (status == STATUS_OK && chunks.rest.count > 0)
        status = boruvka_phase(&chunks.rest, chosen);
    pool_release(&pool);
    return status;
}

enum status local_boruvka_forest(struct forest_job *job) {
    return keep_marked_edges(job, mark_by_chunks);
}
