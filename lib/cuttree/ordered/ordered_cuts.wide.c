// The default method: Gomory and Hu's splitting (1961), by cuts found in an order that keeps the
// flows short, after the ordered cuts of Kolmogorov and the kept flows of Hao and Orlin.
//
// Each block of the network is a piece. A sweep (sweep.h) finds the smallest minimum cut between
// each terminal of a piece and its root. Most cut off one vertex; the other sides are contracted,
// and become pieces themselves. The k-th flow of a sweep runs to about k sinks (lane.h), so it
// tends to touch 1/k of the graph and the sweep to cost O(m log n). The worst case is still n - 1
// flows over the whole graph. Memory is linear.
//
// Large pieces take their turns, each on two threads. Small ones are shared among all threads.
#include "base/threads.h"
#include "cuttree/biconnected.h"
#include "cuttree/ordered/root_sweep.h"
#include "cuttree/ordered/tiny_pieces.h"
#include "graph/capacity.h"

enum {
    BATCH_SIZE = 1024
};

struct agenda {
    struct tree_job *job;
    struct piece *large;
    struct piece *small[BATCH_SIZE];
    size_t small_count;
    _Atomic enum status status;
};

static void finish_small_piece(void *context, size_t index, unsigned worker) {
    (void)worker;
    struct agenda *agenda = context;
    struct piece *stack = agenda->small[index];
    while (stack && agenda->status == STATUS_OK) {
        const enum status status = sweep_piece(piece_pop(&stack), agenda->job, &stack);
        if (status != STATUS_OK)
            agenda->status = status;
    }
    pieces_free(stack);
}

// After a failure this only frees them.
static void finish_small_pieces(struct agenda *agenda) {
    parallel_for(agenda->small_count, finish_small_piece, agenda);
    agenda->small_count = 0;
}

static enum status add_piece(void *context, struct piece *piece) {
    struct agenda *agenda = context;
    if (piece_is_tiny(piece))
        job_count_cuts(agenda->job, finish_tiny_piece(piece, agenda->job->tree));
    else if (piece_is_large(piece))
        piece_push(&agenda->large, piece);
    else
        agenda->small[agenda->small_count++] = piece;
    if (agenda->small_count == BATCH_SIZE)
        finish_small_pieces(agenda);
    return agenda->status;
}

enum status WIDTH_NAME(tree_by_ordered_cuts)(const struct network *network, struct tree_job *job) {
    struct agenda agenda = {.job = job};
    agenda.status = split_into_blocks(network, job, add_piece, &agenda);
    if (job->spare)
        network_free(job->spare);
    while (agenda.large && agenda.status == STATUS_OK) {
        struct piece *sides = NULL;
        agenda.status = sweep_piece(piece_pop(&agenda.large), job, &sides);
        while (sides)
            add_piece(&agenda, piece_pop(&sides));
    }
    finish_small_pieces(&agenda);
    pieces_free(agenda.large);
    return agenda.status;
}
