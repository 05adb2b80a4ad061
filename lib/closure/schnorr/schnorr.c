// Schnorr (An algorithm for transitive closure with linear expected time, 1978). Search forwards
// and backwards from every vertex, but stop at floor(n/2) + 1 vertices, and call such a search
// full. If the forward search from u and the backward one from v are both full they share a vertex,
// so u reaches v. If either is not, it is complete, and settles the pair.
//
// Until half of the vertices are found, a random arc finds a new one at least every other time. So
// on a random digraph the expected time is O(n + m*), for m* pairs; the worst case is O(nm). A
// listing holds the pairs that complete searches settle, at 4 bytes each or 12 while it sorts them.
#include "closure/schnorr/schnorr.h"

#include "base/threads.h"
#include "closure/schnorr/bounded_search.h"

enum {
    SEARCH_GRAIN = 32,
    STARTS_PER_REPORT = 1 << 10
};

// The searches in one direction.
struct search_side {
    struct digraph graph;
    const bool *is_start; // NULL for all
    bool *full;
    // The pairs that the complete search from v settles have the numbers from settled[v] up to
    // settled[v + 1].
    uint64_t *settled;
};

struct schnorr {
    const struct closure_job *job;
    struct pool pool;
    uint32_t limit;
    struct search_side forward, backward;
    struct searcher *searchers; // for each thread
    vertex_t *full_targets;
    size_t full_source_count, full_target_count;
    // For a listing: the pairs of the forward searches, and those of the backward ones.
    vertex_t *forward_targets;
    struct vertex_pair *backward_pairs;
    struct digraph backward_rows;
    struct queries queries;
};

static inline bool is_marked(const bool *marks, size_t vertex) {
    return !marks || marks[vertex];
}

// Both directions get sorted lists without repeats, as the analysis assumes.
static enum status build_graphs(struct schnorr *work) {
    const struct closure_job *job = work->job;
    TRY(digraph_build(job->vertex_count, job->arcs, job->arc_count, &work->forward.graph));
    TRY(digraph_reverse(&work->forward.graph, &work->backward.graph));
    digraph_free(&work->forward.graph);
    digraph_drop_repeats(&work->backward.graph);
    return digraph_reverse(&work->backward.graph, &work->forward.graph);
}

static enum status prepare(struct schnorr *work) {
    const vertex_t vertex_count = work->job->vertex_count;
    TRY(build_graphs(work));
    work->limit = vertex_count / 2 + 1;
    work->searchers = pool_zeroed(&work->pool, threads_count(), sizeof *work->searchers);
    for (unsigned worker = 0; worker < threads_count() && !work->pool.failed; worker++)
        searcher_create(&work->searchers[worker], vertex_count, &work->pool);
    return work->pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
}

static enum status finish(struct schnorr *work, enum status status) {
    uint64_t arcs_scanned = 0, vertices_found = 0;
    for (unsigned worker = 0; work->searchers && worker < threads_count(); worker++) {
        arcs_scanned += work->searchers[worker].arcs_scanned;
        vertices_found += work->searchers[worker].vertices_found;
    }
    monitor_count(work->job->monitor, "arcs_scanned", arcs_scanned);
    monitor_count(work->job->monitor, "vertices_found", vertices_found);
    digraph_free(&work->forward.graph);
    digraph_free(&work->backward.graph);
    digraph_free(&work->backward_rows);
    pool_release(&work->pool);
    return status;
}

// Searches from `start`. Unless the search is full, leaves in `found` the vertices that `wanted`
// marks, and sets `*count` to their number.
static bool search_is_full(const struct schnorr *work, const struct search_side *side,
                           vertex_t start, const bool *wanted, struct searcher *searcher,
                           size_t *count) {
    size_t found = search_up_to(searcher, &side->graph, start, work->limit);
    *count = 0;
    if (found == work->limit)
        return true;
    if (work->job->reflexive && !searcher_found(searcher, start))
        searcher->found[found++] = start;
    size_t kept = 0;
    for (size_t at = 0; at < found; at++) {
        searcher->found[kept] = searcher->found[at];
        kept += is_marked(wanted, searcher->found[at]);
    }
    *count = kept;
    return false;
}

// A complete backward search is needed only for the sources whose own search was full.
static const bool *wanted_by(const struct schnorr *work, const struct search_side *side) {
    return side == &work->forward ? work->job->is_target : work->forward.full;
}

struct search_pass {
    struct schnorr *work;
    struct search_side *side;
};

static void measure_searches(void *context, size_t begin, size_t end, unsigned worker) {
    struct schnorr *work = ((struct search_pass *)context)->work;
    struct search_side *side = ((struct search_pass *)context)->side;
    if (begin % STARTS_PER_REPORT == 0)
        monitor_progress(work->job->monitor, "%s search %zu of %u",
                         side == &work->forward ? "forward" : "backward", begin,
                         work->job->vertex_count);
    for (size_t start = begin; start < end; start++) {
        size_t count = 0;
        side->full[start] = is_marked(side->is_start, start) &&
                            search_is_full(work, side, (vertex_t)start, wanted_by(work, side),
                                           &work->searchers[worker], &count);
        side->settled[start + 1] = count;
    }
}

static enum status allocate_side(struct schnorr *work, struct search_side *side,
                                 const bool *is_start) {
    const size_t vertex_count = work->job->vertex_count;
    side->is_start = is_start;
    side->full = pool_zeroed(&work->pool, vertex_count, sizeof *side->full);
    side->settled = pool_zeroed(&work->pool, vertex_count + 1, sizeof *side->settled);
    return work->pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
}

// Returns how many of the searches are full.
static size_t measure_side(struct schnorr *work, struct search_side *side) {
    const vertex_t vertex_count = work->job->vertex_count;
    parallel_ranges(vertex_count, SEARCH_GRAIN, measure_searches,
                    &(struct search_pass){work, side});
    size_t full_count = 0;
    for (vertex_t vertex = 0; vertex < vertex_count; vertex++) {
        side->settled[vertex + 1] += side->settled[vertex];
        full_count += side->full[vertex];
    }
    return full_count;
}

static enum status measure(struct schnorr *work) {
    const struct closure_job *job = work->job;
    TRY(prepare(work));
    TRY(allocate_side(work, &work->forward, job->is_source));
    TRY(allocate_side(work, &work->backward, job->is_target));
    // For chosen sources, finishing their searches is less work than searching from every target.
    if (job->is_source)
        work->limit = job->vertex_count + 1;
    work->full_source_count = measure_side(work, &work->forward);
    if (work->full_source_count > 0)
        work->full_target_count = measure_side(work, &work->backward);
    return STATUS_OK;
}

enum status schnorr_count(const struct closure_job *job, uint64_t *count) {
    struct schnorr work = {.job = job};
    const enum status status = measure(&work);
    if (status == STATUS_OK)
        *count = work.forward.settled[job->vertex_count] +
                 work.backward.settled[job->vertex_count] +
                 work.full_source_count * work.full_target_count;
    return finish(&work, status);
}

// Repeats the searches that settle pairs, now that those have their array.
static void record_searches(void *context, size_t begin, size_t end, unsigned worker) {
    struct schnorr *work = ((struct search_pass *)context)->work;
    const struct search_side *side = ((struct search_pass *)context)->side;
    struct searcher *searcher = &work->searchers[worker];
    for (vertex_t start = (vertex_t)begin; start < end; start++) {
        const uint64_t first = side->settled[start];
        size_t count = 0;
        if (side->settled[start + 1] > first)
            search_is_full(work, side, start, wanted_by(work, side), searcher, &count);
        for (size_t at = 0; at < count; at++)
            if (side == &work->forward)
                work->forward_targets[first + at] = searcher->found[at];
            else
                work->backward_pairs[first + at] = (struct vertex_pair){searcher->found[at], start};
    }
}

static enum status record(struct schnorr *work) {
    const vertex_t vertex_count = work->job->vertex_count;
    const size_t backward_count = work->backward.settled[vertex_count];
    struct pool *pool = &work->pool;
    work->forward_targets =
        pool_array(pool, work->forward.settled[vertex_count], sizeof *work->forward_targets);
    work->backward_pairs = pool_array(pool, backward_count, sizeof *work->backward_pairs);
    work->full_targets = pool_array(pool, work->full_target_count, sizeof *work->full_targets);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    for (vertex_t vertex = 0, count = 0; vertex < vertex_count; vertex++)
        if (work->backward.full[vertex])
            work->full_targets[count++] = vertex;
    parallel_ranges(vertex_count, SEARCH_GRAIN, record_searches,
                    &(struct search_pass){work, &work->forward});
    parallel_ranges(vertex_count, SEARCH_GRAIN, record_searches,
                    &(struct search_pass){work, &work->backward});
    return digraph_build(vertex_count, work->backward_pairs, backward_count, &work->backward_rows);
}

static void fetch_row(const void *context, size_t row, struct row_window window) {
    const struct schnorr *work = context;
    const uint64_t *settled = work->forward.settled;
    const struct digraph *backward = &work->backward_rows;
    window_take(&window, work->forward_targets + settled[row], settled[row + 1] - settled[row]);
    window_take(&window, backward->heads + backward->first[row],
                digraph_degree(backward, (vertex_t)row));
    window_take(&window, work->full_targets, work->full_target_count);
}

static enum status list_rows(struct schnorr *work, struct pair_sink *sink) {
    const vertex_t vertex_count = work->job->vertex_count;
    TRY(measure(work));
    TRY(record(work));
    vertex_t *owners = pool_array(&work->pool, vertex_count, sizeof *owners);
    uint64_t *starts = pool_zeroed(&work->pool, (size_t)vertex_count + 1, sizeof *starts);
    if (work->pool.failed)
        return STATUS_NO_MEMORY;
    const uint64_t *settled = work->forward.settled;
    for (vertex_t row = 0; row < vertex_count; row++) {
        owners[row] = row;
        starts[row + 1] =
            starts[row] + (work->forward.full[row]
                               ? digraph_degree(&work->backward_rows, row) + work->full_target_count
                               : settled[row + 1] - settled[row]);
    }
    return sink->accept(sink, &(struct pair_rows){vertex_count, owners, starts, fetch_row, work});
}

enum status schnorr_list(const struct closure_job *job, struct pair_sink *sink) {
    struct schnorr work = {.job = job};
    return finish(&work, list_rows(&work, sink));
}

static bool reaches(const struct schnorr *work, struct searcher *searcher,
                    struct vertex_pair pair) {
    if (work->job->reflexive && pair.from == pair.to)
        return true;
    if (search_up_to(searcher, &work->forward.graph, pair.from, work->limit) < work->limit)
        return searcher_found(searcher, pair.to);
    return search_up_to(searcher, &work->backward.graph, pair.to, work->limit) == work->limit ||
           searcher_found(searcher, pair.from);
}

static void answer_queries(void *context, size_t begin, size_t end, unsigned worker) {
    const struct schnorr *work = context;
    if (begin % STARTS_PER_REPORT == 0)
        monitor_progress(work->job->monitor, "query %zu of %zu", begin, work->queries.count);
    for (size_t query = begin; query < end; query++)
        work->queries.answers[query] =
            reaches(work, &work->searchers[worker], work->queries.pairs[query]);
}

enum status schnorr_query(const struct closure_job *job, struct queries queries) {
    struct schnorr work = {.job = job, .queries = queries};
    const enum status status = prepare(&work);
    if (status == STATUS_OK)
        parallel_ranges(queries.count, SEARCH_GRAIN, answer_queries, &work);
    return finish(&work, status);
}
