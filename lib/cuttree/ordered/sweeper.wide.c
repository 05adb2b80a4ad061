#include "cuttree/ordered/sweeper.h"

enum {
    NO_CUT = -1,
    LOOK_AHEAD = 2, // terminals, for prefetching
};

static void claim_side(struct sweep_board *board, struct vertex_set side, vertex_t rank) {
    const uint64_t claim = claim_of(side.count, rank);
    for (vertex_t i = 0; i < side.count; i++) {
        uint64_t known = claim_on(board, side.members[i]);
        while (known < claim &&
               !atomic_compare_exchange_weak(&board->claims[side.members[i]], &known, claim))
            continue;
    }
}

// A smallest side is connected, so a search from its source finds it again. One that lies in a
// larger side is left out.
static void sink_side(struct sweeper *sweeper, const struct sweep_board *board, vertex_t source) {
    struct local_flow *flow = &sweeper->flow;
    const uint64_t claim = claim_on(board, source);
    if (local_flow_is_sink(flow, source) || (claim && board->order[claimant_rank(claim)] != source))
        return;
    local_flow_add_sink(flow, source);
    sweeper->stack[0] = source;
    for (vertex_t count = claim != 0; count > 0;) {
        const struct arc_span span = local_arcs(&board->graph, sweeper->stack[--count]);
        for (uint32_t arc = span.first; arc < span.end; arc++) {
            const vertex_t head = board->graph.arcs[arc].head;
            if (!local_flow_is_sink(flow, head) && claim_on(board, head) == claim) {
                local_flow_add_sink(flow, head);
                sweeper->stack[count++] = head;
            }
        }
    }
}

static void read_finished_cuts(struct sweeper *sweeper, const struct sweep_board *board) {
    for (; sweeper->known < board->finished; sweeper->known++) {
        const vertex_t source = board->order[sweeper->known];
        if (local_flow_is_sink(&sweeper->flow, source) || board->cuts[source] == NO_CUT)
            continue;
        if (board->sinks_all || board->cuts[source] == board->graph.degrees[source])
            sink_side(sweeper, board, source);
        else
            heap_raise(&sweeper->waiting, source, board->cuts[source]);
    }
}

static void add_sinks_for(struct sweeper *sweeper, const struct sweep_board *board, vertex_t rank) {
    const capacity_t degree = board->graph.degrees[board->order[rank]];
    while (sweeper->waiting.count > 0 && sweeper->waiting.entries[0].key >= degree)
        sink_side(sweeper, board, heap_pop(&sweeper->waiting).vertex);
    for (; board->sinks_all && sweeper->passed < rank; sweeper->passed++)
        if (!local_flow_is_sink(&sweeper->flow, board->order[sweeper->passed]))
            local_flow_add_sink(&sweeper->flow, board->order[sweeper->passed]);
}

// A terminal within an earlier side needs no flow, since its own side would lie within that too.
static void cut_terminal(struct sweeper *sweeper, struct sweep_board *board, vertex_t rank) {
    struct local_flow *flow = &sweeper->flow;
    const vertex_t source = board->order[rank];
    board->cuts[source] = NO_CUT;
    if (claimant_rank(claim_on(board, source)) < rank)
        return;
    add_sinks_for(sweeper, board, rank);
    if (local_flow_is_sink(flow, source))
        return;
    board->cuts[source] = local_flow_maximise(flow, source);
    sweeper->flows++;
    const struct vertex_set side = local_flow_side(flow);
    if (side.count > 1)
        claim_side(board, side, rank);
    const bool sinks_now = side.count == 1 || board->sinks_all;
    if (!sinks_now || !local_flow_is_worth_keeping(flow))
        local_flow_undo(flow);
    if (!sinks_now)
        heap_raise(&sweeper->waiting, source, board->cuts[source]);
    for (vertex_t i = 0; sinks_now && i < side.count; i++)
        local_flow_add_sink(flow, side.members[i]);
}

static ALWAYS_INLINE void prefetch_ahead(const struct sweeper *sweeper,
                                         const struct sweep_board *board, vertex_t rank) {
    const vertex_t far = board->order[rank + 2 * LOOK_AHEAD];
    __builtin_prefetch(&board->graph.first[far]);
    __builtin_prefetch(&board->graph.degrees[far]);
    __builtin_prefetch(&board->claims[far]);
    const uint32_t first = board->graph.first[board->order[rank + LOOK_AHEAD]];
    __builtin_prefetch(&board->graph.arcs[first]);
    __builtin_prefetch(&sweeper->flow.residuals[first]);
}

static enum status start(struct sweeper *sweeper, const struct sweep_board *board) {
    const vertex_t vertex_count = board->graph.vertex_count;
    sweeper->waiting = heap_new(&sweeper->pool, vertex_count);
    sweeper->stack = pool_array(&sweeper->pool, vertex_count, sizeof *sweeper->stack);
    TRY(local_flow_start(&sweeper->flow, &sweeper->pool, &board->graph));
    local_flow_add_sink(&sweeper->flow, board->order[sweeper->known++]);
    return STATUS_OK;
}

enum status sweeper_cut(struct sweeper *sweeper, struct sweep_board *board, vertex_t begin,
                        vertex_t end) {
    if (sweeper->known == 0)
        TRY(start(sweeper, board));
    read_finished_cuts(sweeper, board);
    for (vertex_t rank = begin; rank < end; rank++) {
        if (rank + 2 * LOOK_AHEAD < end)
            prefetch_ahead(sweeper, board, rank);
        cut_terminal(sweeper, board, rank);
    }
    return STATUS_OK;
}
