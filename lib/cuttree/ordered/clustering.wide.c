// Both work in rounds on a graph of clusters, each round in linear time. The constants were set on
// the benchmark's hard families, and on heavy ladders, strips and nested clusters.
#include "cuttree/ordered/clustering.h"

#include "base/union_find.h"

enum {
    // Contraction costs a few passes over the edges. It starts only if one vertex in MANY has an
    // edge that takes a MANY-th off its other end's degree, and ends when a round merges one in
    // FEW.
    MANY = 8,
    FEW = 16,
    // The limit on a candidate's size, in the first round and from one to the next. Quicker growth
    // saves rounds, but may pass a light cut by.
    FIRST_SIZE = 8,
    SIZE_GROWTH = 4,
    // From this size on, growth ends once half of the terminals lie behind light cuts: larger sets
    // would need longer flows, and the next coarsening finds them in a smaller graph.
    AMPLE_SIZE = 512,
    CLEARLY_LIGHTER = 4, // by this part; nearer cuts do little harm to the order of a sweep
};

struct heavy_cluster {
    capacity_t degree, heaviest; // of its edges
    vertex_t head;               // of the heaviest
    uint32_t lot;                // which decides between equal edges
    vertex_t size;               // in terminals
    vertex_t enclosed;           // of those, how many lie behind a clearly lighter cut
    capacity_t hold;             // the most that any of them can send out, going by clusters alone
};

struct cluster_growth {
    struct coarsening *coarsening;
    struct heavy_cluster *clusters; // by vertex of the coarsest piece
    vertex_t *owners;
};

static enum status start_clustering(struct cluster_growth *state, struct pool *pool) {
    const struct coarsening *coarsening = state->coarsening;
    const vertex_t count = coarsest_piece(coarsening)->vertex_count;
    state->clusters = pool_zeroed(pool, count, sizeof *state->clusters);
    state->owners = pool_array(pool, count, sizeof *state->owners);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    for (vertex_t v = 0; v < coarsening->fine->vertex_count; v++)
        state->clusters[coarse_image(coarsening, v)].size += !is_link(coarsening->fine->labels[v]);
    return STATUS_OK;
}

static void weigh_arc(struct heavy_cluster *tail, vertex_t head, capacity_t capacity,
                      uint32_t lot) {
    const bool wins =
        (capacity > tail->heaviest) | ((capacity == tail->heaviest) & (lot > tail->lot));
    tail->head = wins ? head : tail->head;
    tail->lot = wins ? lot : tail->lot;
    tail->heaviest = MAX(tail->heaviest, capacity);
    tail->degree += capacity;
}

// Without lots, equal edges would string the vertices up in the order of the input.
static void weigh_edges(struct cluster_growth *state) {
    const struct piece *piece = coarsest_piece(state->coarsening);
    const uint32_t golden_step = 0x9e3779b1;
    uint32_t lot = 0;
    for (size_t i = 0; i < piece->edge_count; i++, lot += golden_step) {
        const struct capacity_edge edge = piece->edges[i];
        weigh_arc(&state->clusters[edge.from], edge.to, edge.capacity, lot);
        weigh_arc(&state->clusters[edge.to], edge.from, edge.capacity, lot);
    }
}

// Gives clusters to the owners at the far ends of their heaviest edges, and returns how many. An
// edge stays dominant while its ends take in other clusters, so the order does not matter.
static vertex_t choose_owners(struct cluster_growth *state, bool only_dominant, size_t most_size) {
    const vertex_t count = coarsest_piece(state->coarsening)->vertex_count;
    vertex_t merged = 0;
    sets_reset(state->owners, count);
    for (vertex_t v = 0; v < count; v++) {
        const struct heavy_cluster *own = &state->clusters[v];
        if (only_dominant && 2 * own->heaviest < own->degree)
            continue;
        const vertex_t owner = sets_find(state->owners, own->head);
        struct heavy_cluster *other = &state->clusters[owner];
        const bool loses_terminals = other->size == 0 && own->size > 0;
        if (owner == v || other->size + own->size > most_size || loses_terminals)
            continue;
        state->owners[v] = owner;
        other->size += own->size;
        other->enclosed += own->enclosed;
        other->hold = MAX(other->hold, own->hold);
        merged++;
    }
    return merged;
}

static enum status merge_clusters(struct cluster_growth *state) {
    const vertex_t count = coarsest_piece(state->coarsening)->vertex_count;
    for (vertex_t v = 0, kept = 0; v < count; v++) {
        const struct heavy_cluster old = state->clusters[v];
        state->owners[v] = sets_find(state->owners, v);
        if (state->owners[v] == v)
            state->clusters[kept++] = (struct heavy_cluster){
                .size = old.size, .enclosed = old.enclosed, .hold = old.hold};
    }
    return merge_into_owners(state->coarsening, state->owners);
}

static bool many_edges_dominate(const struct heavy_cluster *clusters, vertex_t count) {
    vertex_t found = 0;
    for (const struct heavy_cluster *own = clusters; own < clusters + count; own++) {
        const capacity_t gain = 2 * own->heaviest - own->degree;
        found += gain > 0 && gain > clusters[own->head].degree / MANY;
    }
    return found > count / MANY;
}

static enum status merge_dominated(struct cluster_growth *state, struct pool *pool) {
    const struct coarsening *coarsening = state->coarsening;
    const vertex_t most_size = coarsening->fine->terminal_count / LARGEST_SET_SHARE;
    TRY(start_clustering(state, pool));
    for (;;) {
        const vertex_t count = coarsest_piece(coarsening)->vertex_count;
        weigh_edges(state);
        if (!coarsening->coarse && !many_edges_dominate(state->clusters, count))
            return STATUS_OK;
        if (choose_owners(state, true, most_size) <= count / FEW)
            return STATUS_OK;
        TRY(merge_clusters(state));
    }
}

enum status contract_dominant_edges(struct coarsening *coarsening) {
    struct pool pool = {0};
    const enum status status =
        merge_dominated(&(struct cluster_growth){.coarsening = coarsening}, &pool);
    pool_release(&pool);
    return status;
}

// Makes candidates of the present clusters, or only of those with clearly lighter cuts, under
// numbers from `first` on. Returns how many terminals have lain in one of the latter so far.
static vertex_t nominate(struct cluster_growth *state, bool takes_all, uint32_t first,
                         uint32_t *candidates) {
    const struct coarsening *coarsening = state->coarsening;
    vertex_t *numbers = state->owners, enclosed = 0;
    for (vertex_t v = 0; v < coarsest_piece(coarsening)->vertex_count; v++) {
        struct heavy_cluster *cluster = &state->clusters[v];
        const bool is_light = cluster->degree < cluster->hold - cluster->hold / CLEARLY_LIGHTER;
        numbers[v] = cluster->size > 1 && (is_light || takes_all) ? first + v : NO_CANDIDATE;
        cluster->enclosed = cluster->size > 1 && is_light ? cluster->size : cluster->enclosed;
        cluster->hold = coarsening->coarse ? MIN(cluster->hold, cluster->degree) : cluster->degree;
        enclosed += cluster->enclosed;
    }
    for (vertex_t v = 0; v < coarsening->fine->vertex_count; v++) {
        const uint32_t number = numbers[coarse_image(coarsening, v)];
        if (number != NO_CANDIDATE || !coarsening->coarse)
            candidates[v] = number;
    }
    return enclosed;
}

// `size` is the limit under which the present clusters grew.
static enum status grow_candidates(struct cluster_growth *state, vertex_t usual_size,
                                   struct pool *pool, uint32_t *candidates) {
    const vertex_t terminals = state->coarsening->fine->terminal_count;
    const vertex_t largest = terminals / LARGEST_SET_SHARE;
    TRY(start_clustering(state, pool));
    uint32_t first = NO_CANDIDATE + 1;
    for (size_t size = FIRST_SIZE / SIZE_GROWTH;;
         size = MIN(size * SIZE_GROWTH, (size_t)terminals)) {
        const vertex_t count = coarsest_piece(state->coarsening)->vertex_count;
        weigh_edges(state);
        const vertex_t enclosed = nominate(state, size <= usual_size, first, candidates);
        first += count;
        if ((size >= AMPLE_SIZE && enclosed > terminals / 2) || first > UINT32_MAX - count)
            return STATUS_OK;
        const vertex_t merged =
            choose_owners(state, false, MIN(size * SIZE_GROWTH, (size_t)largest));
        if (merged == 0 || (size * SIZE_GROWTH > largest && merged <= count / MANY))
            return STATUS_OK;
        TRY(merge_clusters(state));
    }
}

enum status find_candidate_sets(const struct piece *piece, vertex_t usual_size,
                                uint32_t *candidates) {
    struct pool pool = {0};
    struct coarsening clusters = {.fine = piece};
    clusters.images = pool_array(&pool, piece->vertex_count, sizeof *clusters.images);
    const enum status status = grow_candidates(&(struct cluster_growth){.coarsening = &clusters},
                                               usual_size, &pool, candidates);
    pieces_free(clusters.coarse);
    pool_release(&pool);
    return status;
}
