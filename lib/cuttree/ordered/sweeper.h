// One thread's part in a sweep: it finds the smallest minimum cuts of the terminals it is given.
//
// For minimum cuts to the root, its sinks are the root and the sides whose cuts are known to be no
// lighter than the degree of the terminal in hand. No lighter cut can part those from the root, so
// a flow to all of them finds the same cut as a flow to the root, and the more sinks there are the
// nearer they lie. That cut is the same whichever of those sides a thread happens to know, and the
// smallest sides never cross. So threads need not wait for each other, and give the same result.
#ifndef EDGEKIT_CUTTREE_ORDERED_SWEEPER_H
#define EDGEKIT_CUTTREE_ORDERED_SWEEPER_H

#include "flow/local/local_flow.h"
#include "graph/capacities/vertex_heap.h"

#include <stdatomic.h>

// What the threads share. A terminal's rank is its index in `order`, and the root's is 0.
struct sweep_board {
    struct local_graph graph;
    bool sinks_all; // every earlier terminal is a sink, whatever its cut
    vertex_t *order;
    vertex_t finished; // the terminals before this rank are done with
    capacity_t *cuts;  // by terminal, once it is done with; negative if it needed no flow
    // By vertex: the outermost side around it so far, as its size and the rank of its source, or 0.
    // A side of one vertex makes no claim.
    _Atomic uint64_t *claims;
};

// Start from {0}, and release the pool at the end.
struct sweeper {
    _Alignas(64) struct local_flow flow;
    struct vertex_heap waiting; // sources whose sides are not sinks yet, by their cuts
    vertex_t *stack;
    vertex_t known;  // it has read the cuts of the terminals before this rank
    vertex_t passed; // under sinks_all, the terminals before this rank are sinks
    uint64_t flows;
    struct pool pool;
};

static inline uint64_t claim_on(const struct sweep_board *board, vertex_t vertex) {
    return atomic_load_explicit(&board->claims[vertex], memory_order_relaxed);
}

// Of two sides around a vertex the larger has the greater claim, and of equal ones the earlier.
static inline uint64_t claim_of(vertex_t size, vertex_t rank) {
    return (uint64_t)size << 32 | ~rank;
}

static inline vertex_t claimed_size(uint64_t claim) {
    return (vertex_t)(claim >> 32);
}

// Above all ranks where there is no claim.
static inline vertex_t claimant_rank(uint64_t claim) {
    return ~(vertex_t)claim;
}

#define sweeper_cut WIDTH_NAME(sweeper_cut)

// Cuts the terminals from rank `begin` up to `end`. Ranks must rise from one call to the next.
enum status sweeper_cut(struct sweeper *sweeper, struct sweep_board *board, vertex_t begin,
                        vertex_t end);

#endif
