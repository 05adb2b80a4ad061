// Lanes run side by side for a fixed amount of work, and then their findings are applied in a
// fixed order, so nothing depends on timing. The smallest minimum cuts against one root never
// cross, so findings cannot conflict: at worst one lies inside a side that has already left.
#include "cuttree/ordered/root_sweep.h"

#include "base/threads.h"
#include "cuttree/ordered/lane.h"
#include "cuttree/ordered/tiny_pieces.h"
#include "cuttree/ranking.h"
#include "graph/capacity.h"

// The label of a vertex that has left for another piece.
#define GONE (LINK_BIT - 1)

enum {
    LOPSIDED_SHARE = 4, // of the edges, the most that such a side leaves behind
    SPREAD_BITS = 5,    // from one fineness to the next
};

struct sweep {
    struct lane lanes[MOST_LAYERS];
    struct local_graph graph;
    struct piece *piece;
    struct tree_job *job;
    struct piece **unfinished;
    size_t next_tree_edge;
    vertex_t root, live_count;
    uint64_t cuts; // since the lanes last met
};

static bool is_terminal(label_t label) {
    return label < GONE;
}

static void make_link(struct sweep *sweep, vertex_t vertex, label_t link) {
    sweep->piece->labels[vertex] = link;
    sweep->cuts++;
    for (unsigned i = 0; i < sweep->graph.layer_count; i++)
        lane_add_link(&sweep->lanes[i], vertex);
}

static void apply_leaves(struct sweep *sweep, const struct lane *lane) {
    for (size_t i = 0; i < lane->leaf_count; i++) {
        const vertex_t leaf = lane->leaves[i];
        const label_t label = sweep->piece->labels[leaf];
        if (is_terminal(label))
            make_link(sweep, leaf,
                      cut_off_leaf(sweep->job->tree, sweep->next_tree_edge++, label,
                                   sweep->graph.degrees[leaf]));
    }
}

// A side that holds most of the graph shows that the root was badly placed, and that the side's
// source is better.
static void plan_child(const struct piece *parent, struct piece *child) {
    child->has_root = child->edge_count > parent->edge_count - parent->edge_count / LOPSIDED_SHARE;
    const uint64_t longer = (uint64_t)MAX(parent->stride, 1U) * STRIDE_GROWTH;
    if (child->has_root)
        child->stride = longer < child->vertex_count ? (vertex_t)longer : LEAST_STRIDE;
    else
        child->stride = parent->stride / 2;
}

// Moves a set out into a new piece, whose last vertex is the rest. NULL when memory runs out.
static struct piece *move_out(struct sweep *sweep, struct vertex_set set) {
    struct piece *child = piece_new(set.count + 1, local_graph_volume(&sweep->graph, set));
    if (!child)
        return NULL;
    child->edge_count = local_graph_contract(&sweep->graph, set, child->edges);
    for (vertex_t i = 0; i < set.count; i++) {
        const vertex_t member = set.members[i];
        child->labels[i] = sweep->piece->labels[member];
        child->terminal_count += is_terminal(child->labels[i]);
        sweep->piece->labels[member] = GONE;
        for (unsigned lane = 0; lane < sweep->graph.layer_count; lane++)
            sweep->lanes[lane].standings[member] = STANDING_TAKEN;
    }
    child->first_tree_edge = sweep->next_tree_edge;
    sweep->next_tree_edge += child->terminal_count - 1;
    return child;
}

static enum status split_off(struct sweep *sweep, struct vertex_set side) {
    struct piece *child = move_out(sweep, side);
    if (!child)
        return STATUS_NO_MEMORY;
    const size_t edge = sweep->next_tree_edge++;
    sweep->job->tree->weights[edge] = sweep->graph.degrees[side.members[0]];
    sweep->live_count -= side.count - 1;
    make_link(sweep, side.members[0], link_to(edge));
    child->labels[side.count] = link_from(edge);
    plan_child(sweep->piece, child);
    if (piece_is_tiny(child))
        sweep->cuts += finish_tiny_piece(child, sweep->job->tree);
    else
        piece_push(sweep->unfinished, child);
    return STATUS_OK;
}

// Closes the links at the root, unless the lanes have left terminals over for another sweep.
static enum status finish(struct sweep *sweep) {
    const struct piece *piece = sweep->piece;
    if (sweep->next_tree_edge == piece->first_tree_edge + piece->terminal_count - 1) {
        piece_close_links(piece, sweep->job->tree, piece->labels[sweep->root]);
        return STATUS_OK;
    }
    vertex_t *members = sweep->lanes[0].sides, count = 0;
    for (vertex_t v = 0; v < piece->vertex_count; v++)
        if (piece->labels[v] != GONE)
            members[count++] = v;
    struct piece *rest = move_out(sweep, (struct vertex_set){members, count});
    if (!rest)
        return STATUS_NO_MEMORY;
    rest->vertex_count = count;
    piece_push(sweep->unfinished, rest);
    return STATUS_OK;
}

static enum status apply_sides(struct sweep *sweep, struct lane *lane) {
    const label_t *labels = sweep->piece->labels;
    for (size_t at = 0; at < lane->side_entries; at += 1 + lane->sides[at]) {
        vertex_t *members = &lane->sides[at + 1];
        if (!is_terminal(labels[members[0]]))
            continue;
        vertex_t present = 0;
        for (vertex_t i = 0; i < lane->sides[at]; i++)
            if (labels[members[i]] != GONE)
                members[present++] = members[i];
        TRY(split_off(sweep, (struct vertex_set){members, present}));
    }
    return STATUS_OK;
}

static void run_lane(void *context, size_t index, unsigned worker) {
    (void)worker;
    lane_run(&((struct sweep *)context)->lanes[index]);
}

static enum status run_lanes(struct sweep *sweep) {
    const unsigned lane_count = sweep->graph.layer_count;
    while (!sweep->lanes[0].finished || !sweep->lanes[lane_count - 1].finished) {
        parallel_for(lane_count, run_lane, sweep);
        sweep->cuts = 0;
        for (unsigned i = 0; i < lane_count; i++) {
            job_count_flows(sweep->job, sweep->lanes[i].flows, sweep->live_count);
            apply_leaves(sweep, &sweep->lanes[i]);
        }
        for (unsigned i = 0; i < lane_count; i++)
            TRY(apply_sides(sweep, &sweep->lanes[i]));
        job_count_cuts(sweep->job, sweep->cuts);
    }
    return STATUS_OK;
}

// Equal degrees are taken from coarse to fine: the first sinks are spread over the graph, and the
// rest follow their neighbours, which is kind to the cache.
static void spread_out(vertex_t *order, vertex_t count) {
    size_t filled = 0;
    order[filled++] = 0;
    for (size_t gap = (size_t)1 << (bit_length(count) / SPREAD_BITS * SPREAD_BITS); gap > 0;
         gap >>= SPREAD_BITS)
        for (size_t v = gap; v < count; v += gap)
            if (v & ((gap << SPREAD_BITS) - 1))
                order[filled++] = (vertex_t)v;
}

static enum status prepare(struct sweep *sweep, struct pool *pool) {
    struct piece *piece = sweep->piece;
    struct local_graph *graph = &sweep->graph;
    vertex_t *order = pool_array(pool, piece->vertex_count, sizeof *order);
    TRY(local_graph_build(graph, pool, piece->vertex_count, piece->edges, piece->edge_count,
                          piece_is_large(piece) ? MOST_LAYERS : 1));
    memory_free(piece->edges);
    piece->edges = NULL;
    spread_out(order, piece->vertex_count);
    TRY(rank_descending(graph->degrees, CAPACITY_WIDTH, piece->vertex_count, order));
    for (unsigned i = 0; i < graph->layer_count; i++)
        TRY(lane_start(&sweep->lanes[i], pool, graph, i, order));
    sweep->root = lane_choose_root(&sweep->lanes[0], piece);
    for (unsigned i = 0; i < graph->layer_count; i++)
        lane_begin(sweep->lanes, i, piece, sweep->root);
    return STATUS_OK;
}

enum status sweep_piece(struct piece *piece, struct tree_job *job, struct piece **unfinished) {
    struct sweep sweep = {.piece = piece,
                          .job = job,
                          .unfinished = unfinished,
                          .next_tree_edge = piece->first_tree_edge,
                          .live_count = piece->vertex_count};
    struct pool pool = {0};
    enum status status = prepare(&sweep, &pool);
    if (status == STATUS_OK)
        status = run_lanes(&sweep);
    if (status == STATUS_OK)
        status = finish(&sweep);
    pool_release(&pool);
    pieces_free(piece);
    return status;
}
