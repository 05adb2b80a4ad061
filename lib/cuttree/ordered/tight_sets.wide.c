// The candidate sets are swept together, in one graph where every edge between two of them leads to
// a common sink instead. That is vertex 0, and the piece's vertices are one higher.
#include "cuttree/ordered/tight_sets.h"

#include "cuttree/ordered/clustering.h"
#include "cuttree/ordered/root_sweep.h"

enum {
    // Candidates with less than this part of the terminals do not pay for a coarser copy.
    LEAST_COVERED_SHARE = 8
};

// `outward` must hold a zero for each vertex.
static void part_candidates(const struct piece *piece, const uint32_t *candidates,
                            capacity_t *outward, struct piece *parted) {
    for (size_t i = 0; i < piece->edge_count; i++) {
        const struct capacity_edge edge = piece->edges[i];
        if (candidates[edge.from] == candidates[edge.to] && candidates[edge.to] != NO_CANDIDATE) {
            piece_add_edge(parted, edge.from + 1, edge.to + 1, edge.capacity);
        } else {
            outward[edge.from] += edge.capacity;
            outward[edge.to] += edge.capacity;
        }
    }
    parted->labels[parted->terminal_count++] = 0;
    for (vertex_t v = 0; v < piece->vertex_count; v++) {
        const bool is_candidate = candidates[v] != NO_CANDIDATE;
        parted->labels[v + 1] = is_candidate ? piece->labels[v] : LINK_BIT;
        parted->terminal_count += !is_link(parted->labels[v + 1]);
        piece_add_edge(parted, v + 1, 0, is_candidate ? outward[v] : 0);
    }
}

static bool cover_enough(const struct piece *piece, const uint32_t *candidates) {
    vertex_t covered = 0;
    for (vertex_t v = 0; v < piece->vertex_count; v++)
        covered += candidates[v] != NO_CANDIDATE && !is_link(piece->labels[v]);
    return covered > piece->terminal_count / LEAST_COVERED_SHARE;
}

static enum status sweep_candidates(struct coarsening *coarsening, const uint32_t *candidates,
                                    const struct sweep_request *request, struct pool *pool) {
    const struct piece *piece = coarsening->fine;
    const vertex_t count = piece->vertex_count;
    capacity_t *outward = pool_zeroed(pool, count, sizeof *outward);
    struct piece *parted = outward ? piece_new(count + 1, piece->edge_count + count) : NULL;
    if (!parted)
        return STATUS_NO_MEMORY;
    part_candidates(piece, candidates, outward, parted);
    struct sweep_sides sides;
    const enum status status = sweep_piece(parted, request, pool, &sides);
    pieces_free(parted);
    TRY(status);
    for (vertex_t v = 0; v < count; v++)
        sides.owners[v] = sides.owners[v + 1] - 1;
    return merge_into_owners(coarsening, sides.owners);
}

enum status contract_tight_sets(struct coarsening *coarsening, vertex_t usual_size,
                                unsigned threads, struct tree_job *job) {
    const struct piece *piece = coarsening->fine;
    const struct sweep_request request = {SWEEP_TIGHT_SETS, .threads = threads, .job = job};
    struct pool pool = {0};
    uint32_t *candidates = pool_array(&pool, piece->vertex_count, sizeof *candidates);
    enum status status =
        candidates ? find_candidate_sets(piece, usual_size, candidates) : STATUS_NO_MEMORY;
    if (status == STATUS_OK && cover_enough(piece, candidates))
        status = sweep_candidates(coarsening, candidates, &request, &pool);
    pool_release(&pool);
    if (status == STATUS_OK && coarsening->coarse)
        status = contract_dominant_edges(coarsening);
    return status;
}
