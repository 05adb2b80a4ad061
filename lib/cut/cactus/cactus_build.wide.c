// Builds the cactus by divide and conquer. In each piece a sink grows from a root. A source that
// can send it more than a minimum cut lies in the root's node; any other splits off a chain of cuts
// and leaves smaller pieces (cactus_chain.h). A piece costs about as much as one minimum cut by
// flows, and roots near the middle keep the pieces O(log n) generations deep on all but contrived
// graphs.
#include "cut/cactus/cactus_root.h"
#include "cut/exact/capped_scan.h"
#include "cut/sink/gather.h"
#include "cut/sink/reverse_arcs.h"
#include "graph/capacities/capacity.h"

enum {
    // Scans go on while each removes this fraction of the vertices; flows are cheaper for the rest.
    SHRINK_DIVISOR = 4,
    // A piece that has stalled fewer times than this is rooted at its outside, without a search.
    FIRST_RECENTRING_STALL = 4,
    TINY_PIECE = 3, // vertices, up to which a piece needs no flows
    // A piece of fewer vertices is not worth a report.
    LEAST_REPORTED_PIECE = 1 << 10,
};

// Links or merges each leaf to its neighbour and removes it, so trees need no flows. Returns the
// vertex that then holds vertex 0.
static vertex_t peel_leaves(struct cactus_split *split) {
    const struct adjacency *graph = &split->sink.graph;
    const uint32_t *node = split->piece->node;
    vertex_t *neighbours_left = split->index, outside = 0;
    for (vertex_t v = 0; v < graph->vertex_count; v++)
        neighbours_left[v] = graph->first[v + 1] - graph->first[v];
    for (vertex_t v = 0; v < graph->vertex_count; v++)
        for (vertex_t leaf = v; neighbours_left[leaf] == 1;) {
            const struct neighbour *stem = graph->neighbours + graph->first[leaf];
            while (split->block[stem->vertex] == PEELED)
                stem++;
            cactus_attach(&split->work->cactus, node[leaf], node[stem->vertex],
                          stem->capacity == split->work->value);
            split->block[leaf] = PEELED;
            sink_seal(&split->sink, leaf);
            split->sink.slack[stem->vertex] -= stem->capacity;
            neighbours_left[leaf] = 0;
            outside = outside == leaf ? stem->vertex : outside;
            leaf = stem->vertex;
            neighbours_left[leaf]--;
        }
    return outside;
}

// The centroid of a breadth-first tree.
static vertex_t find_middle(const struct cactus_split *split, vertex_t start) {
    const struct adjacency *graph = &split->sink.graph;
    vertex_t *queue = split->members, *below = split->index, *parent = split->sink.search.reached;
    for (vertex_t v = 0; v < graph->vertex_count; v++)
        below[v] = v == start || split->block[v] == PEELED;
    vertex_t count = 0;
    queue[count++] = start;
    for (vertex_t at = 0; at < count; at++)
        for (uint32_t arc = graph->first[queue[at]]; arc < graph->first[queue[at] + 1]; arc++) {
            const vertex_t other = graph->neighbours[arc].vertex;
            if (below[other] == 0) {
                below[other] = 1;
                parent[count] = queue[at];
                queue[count++] = other;
            }
        }
    vertex_t at = count - 1;
    for (; below[queue[at]] <= count / 2; at--)
        below[parent[at]] += below[queue[at]];
    return queue[at];
}

// The middle may lie behind a small cut, and then splits off one huge piece. Rooting that at its
// outside steps towards the cactus's true middle, so after a stall the middle is sought ever more
// rarely.
static vertex_t choose_root(const struct cactus_split *split, vertex_t outside) {
    const uint32_t stalls = split->piece->stalls;
    const bool recentre =
        stalls == 0 || (stalls >= FIRST_RECENTRING_STALL && (stalls & (stalls - 1)) == 0);
    return recentre ? find_middle(split, outside) : outside;
}

struct open_arcs {
    uint32_t count;
    capacity_t degree; // of their vertex, with its edges to the sink
};

static struct open_arcs measure_open_arcs(const struct growing_sink *sink, vertex_t vertex) {
    struct open_arcs open = {0, sink->vertices[vertex].deficit};
    for (uint32_t arc = sink->graph.first[vertex]; arc < sink->graph.first[vertex + 1]; arc++) {
        const struct neighbour next = sink->graph.neighbours[arc];
        const bool is_open = !sink_is_sealed(sink, next.vertex);
        open.count += is_open;
        open.degree += is_open ? next.capacity : 0;
    }
    return open;
}

// For a vertex that no minimum cut parts from the root, unless it is one alone.
static void hang_on_root(const struct cactus_split *split, vertex_t vertex, bool is_cut_alone) {
    cactus_attach(&split->work->cactus, split->piece->node[vertex], split->root_node, is_cut_alone);
}

// A minimum cut's side that holds more than the source is lighter without it if its slack is below
// 0, so there is none. With a slack of just 0, the side is a minimum cut without the source too,
// and holds all its open neighbours: if those are two or more, a later flow finds that side. The
// first source must find the cut around the root, or pieces might not shrink.
static enum status take_source(struct cactus_split *split, vertex_t root, vertex_t source) {
    struct growing_sink *sink = &split->sink;
    const struct open_arcs open = measure_open_arcs(sink, source);
    const bool is_cut_alone = open.degree == split->work->value;
    if (sink->slack[source] == 0 && open.count >= 2 && sink->absorbed > 1) {
        split->postponed[source] = is_cut_alone ? POSTPONED_CUT : POSTPONED;
        sink->slack[source] = open.degree / 2;
    } else if (sink->slack[source] < 0 ||
               sink_gather_with_followers(sink, source, sink->demand, true) ||
               (sink->search.source_count > 1 && sink_gather(sink, source, sink->demand))) {
        hang_on_root(split, source, is_cut_alone);
    } else {
        return sink->absorbed == 1 && pair_with_root(split, root) ? STATUS_OK
                                                                  : split_off_chain(split);
    }
    sink_absorb(sink, source);
    return STATUS_OK;
}

static enum status grow_from_root(struct cactus_split *split) {
    struct growing_sink *sink = &split->sink;
    TRY(sink_track_slack(sink));
    const vertex_t root = choose_root(split, peel_leaves(split));
    split->root_node = split->piece->node[root];
    sink_set_demand(sink, split->work->value + 1);
    sink_absorb(sink, root);
    for (vertex_t source; (source = sink_next_source(sink)) != NO_VERTEX;)
        TRY(take_source(split, root, source));
    for (vertex_t v = 0; v < sink->graph.vertex_count; v++)
        if (split->postponed[v] != NOT_POSTPONED)
            hang_on_root(split, v, split->postponed[v] == POSTPONED_CUT);
    return split->work->cactus.status;
}

// Leaves a flow in the graph.
static enum status split_graph(struct cactus_work *work, const struct cactus_piece *piece,
                               struct adjacency *graph) {
    uint32_t *reverse = pair_reverse_arcs(graph);
    if (!reverse)
        return STATUS_NO_MEMORY;
    struct cactus_split split = {.work = work, .piece = piece};
    enum status status = sink_open(&split.sink, graph, reverse);
    struct pool *pool = &split.sink.pool;
    split.block = pool_zeroed(pool, graph->vertex_count, sizeof *split.block);
    split.postponed = pool_zeroed(pool, graph->vertex_count, sizeof *split.postponed);
    split.members = pool_array(pool, graph->vertex_count, sizeof *split.members);
    split.index = pool_array(pool, graph->vertex_count, sizeof *split.index);
    if (status == STATUS_OK)
        status = pool->failed ? STATUS_NO_MEMORY : grow_from_root(&split);
    work->arcs_searched += split.sink.arcs_searched;
    pool_release(pool);
    memory_free(reverse);
    return status;
}

// Every cut of two or three vertices has one of them alone.
static enum status split_tiny_piece(struct cactus_work *work, const struct cactus_piece *piece) {
    const struct network *network = &piece->network;
    capacity_t degree[TINY_PIECE] = {0};
    for (size_t edge = 0; edge < network->edge_count; edge++) {
        degree[network->ends[edge].from] += network_capacities(network)[edge];
        degree[network->ends[edge].to] += network_capacities(network)[edge];
    }
    const bool is_pair = network->vertex_count == 2;
    const uint32_t centre = is_pair ? piece->node[0] : cactus_add_node(&work->cactus, false);
    for (vertex_t v = is_pair; v < network->vertex_count; v++)
        cactus_attach(&work->cactus, piece->node[v], centre, degree[v] == work->value);
    return work->cactus.status;
}

static enum status split_piece(struct cactus_work *work, struct cactus_piece *piece) {
    if (piece->network.vertex_count <= TINY_PIECE)
        return split_tiny_piece(work, piece);
    struct adjacency graph;
    TRY(adjacency_build(&piece->network, &graph));
    network_free(&piece->network);
    const enum status status = split_graph(work, piece, &graph);
    adjacency_free(&graph);
    return status;
}

// After a failure it only frees the pieces.
static enum status split_pending(struct cactus_work *work, enum status status,
                                 const struct monitor *monitor) {
    uint64_t pieces = 1;
    for (; work->pending_count > 0; pieces++) {
        struct cactus_piece piece = work->pending[--work->pending_count];
        if (piece.network.vertex_count >= LEAST_REPORTED_PIECE)
            monitor_progress(monitor, "%zu links of the cactus", work->cactus.link_count / 2);
        if (status == STATUS_OK)
            status = split_piece(work, &piece);
        network_free(&piece.network);
        memory_free(piece.node);
    }
    memory_free(work->pending);
    monitor_count(monitor, "cactus_pieces", pieces);
    monitor_count(monitor, "cactus_arcs_searched", work->arcs_searched);
    return status;
}

// Afterwards the sets are fresh.
static enum status merge_inseparable(struct shrinking_graph *shrinking) {
    while (scan_may_merge(shrinking)) {
        const vertex_t before = shrinking->graph.vertex_count;
        TRY(scan_keeping_ties(shrinking));
        if (shrinking_set_count(shrinking) == before)
            return STATUS_OK;
        TRY(shrinking_contract(shrinking));
        if (shrinking->graph.vertex_count >= before - before / SHRINK_DIVISOR)
            break;
    }
    return STATUS_OK;
}

enum status WIDTH_NAME(build_cactus)(const struct network *network, const struct monitor *monitor,
                                     struct all_cuts *cuts) {
    struct cactus_work work = {.value = (capacity_t)cuts->value};
    struct shrinking_graph shrinking;
    enum status status = shrinking_open(&shrinking, network->vertex_count, NULL);
    shrinking.bound = work.value;
    if (status == STATUS_OK)
        status = adjacency_build(network, &shrinking.graph);
    if (status == STATUS_OK)
        status = merge_inseparable(&shrinking);
    if (status == STATUS_OK) {
        // Each vertex starts in the node of its own number, which is also what fresh sets hold.
        for (vertex_t v = 0; v < shrinking.graph.vertex_count; v++)
            cactus_add_node(&work.cactus, false);
        status =
            split_graph(&work, &(struct cactus_piece){.node = shrinking.sets}, &shrinking.graph);
    }
    adjacency_free(&shrinking.graph);
    status = split_pending(&work, status, monitor);
    if (status == STATUS_OK)
        status = cactus_lay_out(&work.cactus, shrinking.home, cuts);
    cactus_free(&work.cactus);
    shrinking_close(&shrinking);
    return status;
}
