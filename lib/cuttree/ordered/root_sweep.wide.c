// The terminals go in batches of growing size. Threads share out a batch, and learn each other's
// cuts at its end (sweeper.h). The batches are the same on any number of threads, and so are the
// outermost sides after each, by which alone a trial is judged.
#include "cuttree/ordered/root_sweep.h"

#include "base/threads.h"
#include "cuttree/ordered/sweeper.h"
#include "cuttree/ranking.h"

#include <string.h>

// Set on the benchmark's graphs of a million edges.
enum {
    // A batch is this part of the terminals before it, and at least LEAST_BATCH. Larger ones mean
    // fewer meetings of the threads, but a thread misses more of the sinks that the others find.
    BATCH_SHARE = 4,
    LEAST_BATCH = 4,
    RUNS_PER_THREAD =
        8, // in a batch: more even out the load, and fewer keep a thread's flows close
    // A cut is late if terminals this many times further on still have degrees above it. Until then
    // its flow has added no sink.
    LATE_FACTOR = 8,
    LOPSIDED_SHARE = 3, // a side with this part of the vertices shows a badly placed root
    // Once this part of the terminals are sinks, flows are short, and going on beats starting anew.
    SETTLED_SHARE = 64,
    // Each thread holds a flow of its own, and together they take at most this part of the memory.
    MEMORY_SHARE = 4,
    SWEEPER_WORDS = 8, // the size of that for each vertex, in capacities
};

struct root_sweep {
    struct sweep_board board;
    const struct sweep_request *request;
    vertex_t terminal_count;
    struct sweeper *sweepers;
    unsigned sweeper_count;
    vertex_t batch_end, run_length;
    _Atomic size_t next_rank;
    _Atomic enum status status;
    vertex_t timely, late; // of the outermost cuts
    vertex_t largest_side, largest_cut_off;
};

// This is the order among equal degrees. Halving the stride spreads the sinks evenly over the
// graph, as long as close numbers go to close vertices, which the search for blocks sees to.
static void list_terminals(const struct piece *piece, vertex_t *order) {
    const vertex_t count = piece->vertex_count;
    if (!is_link(piece->labels[0]))
        *order++ = 0;
    for (size_t stride = (size_t)1 << bit_length(count); stride > 0; stride /= 2)
        for (size_t v = stride; v < count; v += 2 * stride)
            if (!is_link(piece->labels[v]))
                *order++ = (vertex_t)v;
}

static enum status rank_terminals(struct root_sweep *sweep, const struct piece *piece) {
    vertex_t *order = sweep->board.order;
    const vertex_t fixed = sweep->board.sinks_all, root_rank = sweep->request->root_rank;
    list_terminals(piece, order);
    TRY(rank_descending(sweep->board.graph.degrees, CAPACITY_WIDTH, sweep->terminal_count - fixed,
                        order + fixed));
    const vertex_t root = order[root_rank];
    memmove(order + 1, order, root_rank * sizeof *order);
    order[0] = root;
    return STATUS_OK;
}

static void share_batch(void *context, size_t index, unsigned worker) {
    (void)worker;
    struct root_sweep *sweep = context;
    while (sweep->status == STATUS_OK) {
        const size_t begin = atomic_fetch_add(&sweep->next_rank, sweep->run_length);
        if (begin >= sweep->batch_end)
            return;
        const vertex_t end = MIN((vertex_t)begin + sweep->run_length, sweep->batch_end);
        const enum status status =
            sweeper_cut(&sweep->sweepers[index], &sweep->board, (vertex_t)begin, end);
        if (status != STATUS_OK)
            sweep->status = status;
    }
}

static void tally_batch(struct root_sweep *sweep) {
    const struct sweep_board *board = &sweep->board;
    for (vertex_t rank = board->finished; rank < sweep->batch_end; rank++) {
        const vertex_t source = board->order[rank];
        const uint64_t claim = claim_on(board, source);
        sweep->timely += claim == 0;
        if (claimant_rank(claim) != rank)
            continue;
        const size_t later = (size_t)LATE_FACTOR * (rank + LEAST_BATCH);
        const vertex_t rival = board->order[MIN(later, (size_t)sweep->terminal_count - 1)];
        *(board->cuts[source] < board->graph.degrees[rival] ? &sweep->late : &sweep->timely) += 1;
        const vertex_t size = claimed_size(claim), rest = board->graph.vertex_count - size;
        sweep->largest_side = MAX(sweep->largest_side, size);
        sweep->largest_cut_off = MAX(sweep->largest_cut_off, MIN(size, rest));
    }
}

// A root of lower rank is chosen for the sake of large sides.
static bool gives_up(const struct root_sweep *sweep) {
    if (sweep->request->goal != SWEEP_TRIAL ||
        sweep->timely > LEAST_BATCH + sweep->terminal_count / SETTLED_SHARE)
        return false;
    const bool is_lopsided = sweep->request->root_rank == 0 &&
                             sweep->largest_side > sweep->board.graph.vertex_count / LOPSIDED_SHARE;
    return is_lopsided || sweep->late > sweep->timely + 1;
}

static enum status run_batches(struct root_sweep *sweep) {
    struct sweep_board *board = &sweep->board;
    for (board->finished = 1; board->finished < sweep->terminal_count && !gives_up(sweep);
         board->finished = sweep->batch_end) {
        const vertex_t wanted = MAX(board->finished / BATCH_SHARE, (vertex_t)LEAST_BATCH);
        const vertex_t size = MIN(wanted, sweep->terminal_count - board->finished);
        const size_t runs = sweep->sweeper_count > 1 ? RUNS_PER_THREAD * sweep->sweeper_count : 1;
        sweep->next_rank = board->finished;
        sweep->batch_end = board->finished + size;
        sweep->run_length = (vertex_t)divide_up(size, runs);
        parallel_for(MIN(sweep->sweeper_count, size), share_batch, sweep);
        TRY(sweep->status);
        tally_batch(sweep);
        if (!board->sinks_all && piece_is_large(board->graph.arc_count / 2))
            job_show_cuts(sweep->request->job, sweep->timely + sweep->late);
    }
    return STATUS_OK;
}

static unsigned affordable_sweepers(const struct piece *piece, unsigned threads) {
    if (threads == 1)
        return 1;
    const size_t words = 2 * piece->edge_count + (size_t)SWEEPER_WORDS * piece->vertex_count;
    const size_t most = memory_limit() / MEMORY_SHARE / (words * sizeof(capacity_t));
    return (unsigned)MAX(MIN(most, (size_t)threads), (size_t)1);
}

static enum status run(struct root_sweep *sweep, const struct piece *piece, struct pool *scratch,
                       struct sweep_sides *sides) {
    struct sweep_board *board = &sweep->board;
    board->order = pool_array(scratch, piece->terminal_count, sizeof *board->order);
    board->claims = pool_zeroed(scratch, piece->vertex_count, sizeof *board->claims);
    sweep->sweepers = pool_zeroed(scratch, sweep->sweeper_count, sizeof *sweep->sweepers);
    TRY(local_graph_build(&board->graph, scratch, piece->vertex_count, piece->edges,
                          piece->edge_count));
    TRY(rank_terminals(sweep, piece));
    TRY(run_batches(sweep));
    for (vertex_t v = 0; v < piece->vertex_count; v++) {
        const uint64_t claim = claim_on(board, v);
        sides->owners[v] = claim ? board->order[claimant_rank(claim)] : v;
    }
    sides->root = board->order[0];
    sides->gave_up = gives_up(sweep);
    sides->largest_cut_off = sweep->largest_cut_off;
    return STATUS_OK;
}

enum status sweep_piece(const struct piece *piece, const struct sweep_request *request,
                        struct pool *pool, struct sweep_sides *sides) {
    sides->owners = pool_array(pool, piece->vertex_count, sizeof *sides->owners);
    sides->cuts = pool_array(pool, piece->vertex_count, sizeof *sides->cuts);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    struct root_sweep sweep = {
        .board = {.sinks_all = request->goal == SWEEP_TIGHT_SETS, .cuts = sides->cuts},
        .request = request,
        .terminal_count = piece->terminal_count,
        .sweeper_count = affordable_sweepers(piece, request->threads)};
    struct pool scratch = {0};
    const enum status status = run(&sweep, piece, &scratch, sides);
    for (unsigned i = 0; sweep.sweepers && i < sweep.sweeper_count; i++) {
        job_count_flows(request->job, sweep.sweepers[i].flows, piece->vertex_count);
        pool_release(&sweep.sweepers[i].pool);
    }
    pool_release(&scratch);
    return status;
}
