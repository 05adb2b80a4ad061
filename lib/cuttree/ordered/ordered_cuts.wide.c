// The default method: Gomory and Hu's splitting of supernodes (piece.h), along many cuts at once.
// The network is first split into its biconnected components. Then each piece gets a partial cut
// tree in one of two ways, and is split along all its cuts (refinement.h).
//
// - A sweep (root_sweep.h) cuts every terminal from one root, in the manner of Kolmogorov's ordered
//   cuts: by falling degree, and with the terminals already cut as further sinks. Where cuts are
//   close to degrees, the k-th flow searches about a k-th of the graph, which makes O(m log n).
// - Where weights are widely spread, most vertices lie behind cuts far below their degrees, and
//   flows would be long and add no sinks. So the sets behind such cuts are contracted first
//   (tight_sets.h), and the cut tree of that coarse piece, found in the same way, is the partial
//   one.
//
// All choices below bear only on the time, which at worst is that of O(n) flows for each piece.
#include "base/threads.h"
#include "cuttree/biconnected.h"
#include "cuttree/ordered/agenda.h"
#include "cuttree/ordered/clustering.h"
#include "cuttree/ordered/refinement.h"
#include "cuttree/ordered/root_sweep.h"
#include "cuttree/ordered/tight_sets.h"
#include "cuttree/ordered/tiny_pieces.h"

// Set on the benchmark's hard families, and on strips, ladders and graded rings.
enum {
    // With fewer terminals, or with this many links for each, a plain sweep beats a coarser copy.
    FEW_TERMINALS = 48,
    MOST_LINKS_EACH = 64,
    MOST_COARSENINGS = 24, // within each other; it bounds the recursion
    // A coarsening that removes less than this part of the vertices is the last. One that needed a
    // trial first was dearer, and must do better.
    STALLED_SHARE = 16,
    STALLED_SHARE_AFTER_TRIAL = 3,
    // Weights count as spread if a quarter are below this part of the mean. Flows are then so dear
    // that looking for light cuts goes before a trial.
    LIGHT_SHARE = 8,
    // After a trial, candidate sets are this many times what it cut off, up to MOST_CANDIDATE.
    // Larger ones hold more of the tight sets whole, but need longer flows.
    CANDIDATE_FACTOR = 32,
    MOST_CANDIDATE = 512,
    LOPSIDED_SHARE =
        8, // a split is lopsided if one part lacks less than this part of the terminals
};

// A tree that is being filled in: the network's, or that of a coarse piece.
struct tree_level {
    struct cut_tree *tree;
    struct tree_job *job;
    unsigned coarsenings; // above it
};

// The search for one piece's partial tree, which has no nodes until it is found.
struct cut_search {
    const struct tree_level *level;
    unsigned threads;
    struct coarsening coarsening;
    struct partial_tree partial;
    vertex_t largest_cut_off; // by a trial that gave up, or 0
    struct pool pool;
};

static piece_splitter split_piece;

static bool is_found(const struct cut_search *search) {
    return search->partial.cuts.vertex_count > 0;
}

static enum status allocate_cuts(struct cut_search *search, vertex_t node_count,
                                 size_t most_edges) {
    struct cut_tree *cuts = &search->partial.cuts;
    *cuts = (struct cut_tree){.vertex_count = node_count, .edge_count = node_count - 1};
    cuts->ends = pool_array(&search->pool, most_edges, sizeof *cuts->ends);
    cuts->weights = pool_array(&search->pool, most_edges, sizeof *cuts->weights);
    return search->pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
}

// The root is node 0, and keeps the links that lie in no side.
static enum status make_star(struct cut_search *search, const struct sweep_sides *sides) {
    const struct piece *piece = search->coarsening.fine;
    struct cut_tree *cuts = &search->partial.cuts;
    vertex_t *node_of = search->partial.node_of;
    TRY(allocate_cuts(search, 1, piece->terminal_count));
    for (vertex_t v = 0; v < piece->vertex_count; v++) {
        node_of[v] = 0;
        if (sides->owners[v] != v || v == sides->root || is_link(piece->labels[v]))
            continue;
        node_of[v] = cuts->vertex_count++;
        cuts->ends[cuts->edge_count] = (struct vertex_pair){node_of[v], 0};
        cuts->weights[cuts->edge_count++] = sides->cuts[v];
    }
    for (vertex_t v = 0; v < piece->vertex_count; v++)
        node_of[v] = node_of[sides->owners[v]];
    job_count_cuts(search->level->job, cuts->edge_count);
    return STATUS_OK;
}

static enum status cut_by_sweep(struct cut_search *search, enum sweep_goal goal,
                                vertex_t root_rank) {
    const struct sweep_request request = {goal, root_rank, search->threads, search->level->job};
    struct pool pool = {0};
    struct sweep_sides sides = {0};
    enum status status = sweep_piece(search->coarsening.fine, &request, &pool, &sides);
    if (status == STATUS_OK && !sides.gave_up)
        status = make_star(search, &sides);
    search->largest_cut_off = sides.largest_cut_off;
    pool_release(&pool);
    return status;
}

static enum status cut_coarse_piece(struct cut_search *search) {
    struct piece *coarse = search->coarsening.coarse;
    const vertex_t count = search->coarsening.fine->vertex_count;
    struct partial_tree *partial = &search->partial;
    TRY(allocate_cuts(search, coarse->terminal_count, coarse->vertex_count));
    for (vertex_t v = 0; v < count; v++)
        partial->node_of[v] = coarse->labels[search->coarsening.images[v]];
    const vertex_t share = search->largest_cut_off > 0 ? STALLED_SHARE_AFTER_TRIAL : STALLED_SHARE;
    coarse->is_coarsest = coarse->vertex_count > count - count / share;
    const struct tree_level below = {&partial->cuts, search->level->job,
                                     search->level->coarsenings + 1};
    struct piece_agenda agenda = {split_piece, &below, search->threads,
                                  .edge_count = coarse->edge_count};
    agenda_add(&agenda, piece_pop(&search->coarsening.coarse));
    TRY(agenda_finish(&agenda));
    for (vertex_t v = 0; v < count; v++)
        if (is_link(partial->node_of[v]))
            partial->node_of[v] = partial->cuts.ends[link_edge(partial->node_of[v])].to;
    return STATUS_OK;
}

static bool has_spread_weights(const struct piece *piece) {
    capacity_t total = 0;
    for (size_t i = 0; i < piece->edge_count; i++)
        total += piece->edges[i].capacity;
    const capacity_t light = total / (capacity_t)(piece->edge_count + 1) / LIGHT_SHARE;
    size_t count = 0;
    for (size_t i = 0; i < piece->edge_count; i++)
        count += piece->edges[i].capacity < light;
    return count > piece->edge_count / 4;
}

// The cheapest means first. A trial that runs to its end leaves nothing more to do.
static enum status try_coarsening(struct cut_search *search) {
    struct coarsening *coarsening = &search->coarsening;
    struct tree_job *job = search->level->job;
    TRY(contract_dominant_edges(coarsening));
    if (!coarsening->coarse && has_spread_weights(coarsening->fine))
        TRY(contract_tight_sets(coarsening, 0, search->threads, job));
    if (coarsening->coarse)
        return STATUS_OK;
    TRY(cut_by_sweep(search, SWEEP_TRIAL, 0));
    if (is_found(search))
        return STATUS_OK;
    const size_t size =
        MIN((size_t)CANDIDATE_FACTOR * search->largest_cut_off, (size_t)MOST_CANDIDATE);
    return contract_tight_sets(coarsening, (vertex_t)size, search->threads, job);
}

// Nested cuts that are met from one end would each cost a pass over the graph. So after every other
// lopsided split the root is a terminal of middling degree, like the pivot of a quicksort: that of
// rank 1/2, then 1/8, 1/32 and 1/128 of the terminals. It stays so while that splits evenly.
static bool wants_pivot(const struct piece *piece) {
    return piece->lopsided_splits % 2 == 1 && piece->terminal_count >= FEW_TERMINALS;
}

static vertex_t pivot_rank(const struct piece *piece) {
    return piece->terminal_count >> (1 + piece->lopsided_splits / 2 % 4 * 2);
}

static void count_lopsided_splits(const struct piece *piece, struct piece *part,
                                  const struct piece *end) {
    const vertex_t most = piece->terminal_count - piece->terminal_count / LOPSIDED_SHARE;
    for (; part != end; part = part->next)
        if (part->terminal_count > most || wants_pivot(piece))
            part->lopsided_splits = piece->lopsided_splits + (part->terminal_count > most);
}

static enum status find_partial_tree(struct cut_search *search) {
    const struct piece *piece = search->coarsening.fine;
    const bool may_coarsen = !piece->is_coarsest && piece->terminal_count >= FEW_TERMINALS &&
                             piece->terminal_count > piece->vertex_count / MOST_LINKS_EACH &&
                             search->level->coarsenings < MOST_COARSENINGS;
    if (wants_pivot(piece))
        TRY(cut_by_sweep(search, SWEEP_TRIAL, pivot_rank(piece)));
    if (!is_found(search) && may_coarsen)
        TRY(try_coarsening(search));
    if (is_found(search))
        return STATUS_OK;
    return search->coarsening.coarse ? cut_coarse_piece(search)
                                     : cut_by_sweep(search, SWEEP_MINIMUM_CUTS, 0);
}

static enum status split_by_partial_tree(struct cut_search *search, struct piece *piece,
                                         struct piece **stack) {
    // A vertex's node replaces its image.
    search->coarsening.images = search->partial.node_of =
        pool_array(&search->pool, piece->vertex_count, sizeof(vertex_t));
    if (search->pool.failed)
        return STATUS_NO_MEMORY;
    if (piece->has_parallel_edges)
        TRY(piece_merge_parallel(piece));
    TRY(find_partial_tree(search));
    const struct piece *others = *stack;
    TRY(refine_piece(piece, &search->partial, search->level->tree, stack));
    count_lopsided_splits(piece, *stack, others);
    return STATUS_OK;
}

static enum status split_piece(const void *context, struct piece *piece, unsigned threads,
                               struct piece **stack) {
    const struct tree_level *level = context;
    enum status status = STATUS_OK;
    if (piece->vertex_count <= TINY_VERTICES) {
        solve_tiny_piece(piece, level->tree);
        job_count_flows(level->job, piece->terminal_count - 1, piece->vertex_count);
        job_count_cuts(level->job, piece->terminal_count - 1);
    } else {
        struct cut_search search = {level, threads, .coarsening.fine = piece};
        status = split_by_partial_tree(&search, piece, stack);
        pieces_free(search.coarsening.coarse);
        pool_release(&search.pool);
    }
    pieces_free(piece);
    return status;
}

static enum status add_block(void *agenda, struct piece *block) {
    return agenda_add(agenda, block);
}

enum status WIDTH_NAME(tree_by_ordered_cuts)(const struct network *network, struct tree_job *job) {
    const struct tree_level level = {job->tree, job, 0};
    struct piece_agenda agenda = {split_piece, &level, threads_count(),
                                  .edge_count = network->edge_count};
    agenda.status = split_into_blocks(network, job, add_block, &agenda);
    if (job->spare)
        network_free(job->spare);
    return agenda_finish(&agenda);
}
