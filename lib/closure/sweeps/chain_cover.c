// A cover by few paths is a large matching between the tails and the heads of the arcs. The greedy
// rule of Karp and Sipser (1981) finds a nearly largest one: an end that has only one free partner
// left takes it, which is never a mistake, and only when there is no such end is an arc guessed.
// The sources on each path are a chain.
#include "closure/sweeps/chain_cover.h"

#include "base/sort.h"

enum {
    // Shorter chains serve fewer sources in a sweep than a block does.
    SHORTEST_CHAIN = BIT_LANES / RANK_LANES,
};

enum arc_end {
    TAIL,
    HEAD,
    ARC_ENDS,
};

// The vertices as tails, or as heads.
struct matching_side {
    struct digraph partners;
    vertex_t *mate;       // NO_VERTEX while it is free
    uint32_t *free_count; // of its partners
    vertex_t *forced;     // a stack of those whose count has come down to 1
    size_t forced_count;
};

static void withdraw(struct matching_side sides[ARC_ENDS], enum arc_end end, vertex_t vertex) {
    const struct digraph *partners = &sides[end].partners;
    struct matching_side *other = &sides[!end];
    for (uint32_t arc = partners->first[vertex]; arc < partners->first[vertex + 1]; arc++)
        if (--other->free_count[partners->heads[arc]] == 1)
            other->forced[other->forced_count++] = partners->heads[arc];
}

// Takes the free partner that has the fewest other choices.
static void match(struct matching_side sides[ARC_ENDS], enum arc_end end, vertex_t vertex) {
    struct matching_side *own = &sides[end], *other = &sides[!end];
    if (own->mate[vertex] != NO_VERTEX || own->free_count[vertex] == 0)
        return;
    vertex_t best = NO_VERTEX;
    for (uint32_t arc = own->partners.first[vertex]; arc < own->partners.first[vertex + 1]; arc++) {
        const vertex_t partner = own->partners.heads[arc];
        if (other->mate[partner] == NO_VERTEX &&
            (best == NO_VERTEX || other->free_count[partner] < other->free_count[best]))
            best = partner;
    }
    own->mate[vertex] = best;
    other->mate[best] = vertex;
    withdraw(sides, end, vertex);
    withdraw(sides, !end, best);
}

static void match_all(struct matching_side sides[ARC_ENDS], vertex_t vertex_count) {
    for (struct matching_side *side = sides; side < sides + ARC_ENDS; side++)
        for (vertex_t vertex = vertex_count; vertex-- > 0;) {
            side->mate[vertex] = NO_VERTEX;
            side->free_count[vertex] = digraph_degree(&side->partners, vertex);
            if (side->free_count[vertex] == 1)
                side->forced[side->forced_count++] = vertex;
        }
    for (vertex_t guessed = 0; guessed < vertex_count;) {
        const enum arc_end end = sides[TAIL].forced_count > 0 ? TAIL : HEAD;
        if (sides[end].forced_count > 0)
            match(sides, end, sides[end].forced[--sides[end].forced_count]);
        else
            match(sides, TAIL, guessed++);
    }
}

// Fills in the vertex before each on its path, or NO_VERTEX.
static enum status cover_with_paths(const struct digraph *dag, vertex_t *previous) {
    struct matching_side sides[ARC_ENDS] = {[TAIL].partners = *dag};
    TRY(digraph_reverse(dag, &sides[HEAD].partners));
    struct pool pool = {0};
    sides[TAIL].mate = pool_array(&pool, dag->vertex_count, sizeof(vertex_t));
    sides[HEAD].mate = previous;
    for (struct matching_side *side = sides; side < sides + ARC_ENDS; side++) {
        side->free_count = pool_array(&pool, dag->vertex_count, sizeof *side->free_count);
        side->forced = pool_array(&pool, dag->vertex_count, sizeof *side->forced);
    }
    const enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    if (status == STATUS_OK)
        match_all(sides, dag->vertex_count);
    pool_release(&pool);
    digraph_free(&sides[HEAD].partners);
    return status;
}

// Turns each vertex's predecessor into the number of its chain, and returns how many there are. A
// path has several if the ranks run out.
static size_t number_chains(vertex_t vertex_count, const bool *is_source, vertex_t *chain_of,
                            uint32_t *lengths) {
    uint32_t count = 0;
    for (vertex_t vertex = 0; vertex < vertex_count; vertex++) {
        const vertex_t previous = chain_of[vertex];
        const bool goes_on = previous != NO_VERTEX && lengths[chain_of[previous]] < HIGHEST_RANK;
        chain_of[vertex] = goes_on ? chain_of[previous] : count++;
        lengths[chain_of[vertex]] += is_source[vertex];
    }
    return count;
}

// Fills in chains->first, and replaces each length by the chain's place there, or NO_VERTEX.
static enum status order_chains(uint32_t *lengths, size_t count, struct pool *pool,
                                struct chain_set *chains) {
    struct keyed *longest = pool_array(pool, count, sizeof *longest);
    chains->first = pool_zeroed(pool, count + 1, sizeof *chains->first);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    for (size_t chain = 0; chain < count; chain++) {
        if (lengths[chain] >= SHORTEST_CHAIN)
            longest[chains->count++] = (struct keyed){HIGHEST_RANK - lengths[chain], chain};
        lengths[chain] = NO_VERTEX;
    }
    TRY(sort_keyed(longest, chains->count));
    for (uint32_t place = 0; place < chains->count; place++) {
        chains->first[place + 1] =
            chains->first[place] + HIGHEST_RANK - (uint32_t)longest[place].key;
        lengths[longest[place].value] = place;
    }
    return STATUS_OK;
}

enum status find_chains(const struct digraph *dag, const bool *is_source, struct pool *pool,
                        struct chain_set *chains) {
    *chains = (struct chain_set){0};
    vertex_t *chain_of = pool_array(pool, dag->vertex_count, sizeof *chain_of);
    uint32_t *place_of = pool_zeroed(pool, dag->vertex_count, sizeof *place_of);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    TRY(cover_with_paths(dag, chain_of));
    TRY(order_chains(place_of, number_chains(dag->vertex_count, is_source, chain_of, place_of),
                     pool, chains));
    int16_t *ranks = pool_zeroed(pool, chains->count, sizeof *ranks);
    uint32_t *filled = pool_zeroed(pool, divide_up(chains->count, RANK_LANES), sizeof *filled);
    chains->sources = pool_array(pool, chains->first[chains->count], sizeof *chains->sources);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    for (vertex_t vertex = 0; vertex < dag->vertex_count; vertex++) {
        const uint32_t place = place_of[chain_of[vertex]];
        if (!is_source[vertex] || place == NO_VERTEX)
            continue;
        const uint16_t lane = place % RANK_LANES;
        chains->sources[chains->first[place - lane] + filled[place / RANK_LANES]++] =
            (struct sweep_source){vertex, lane, ++ranks[place]};
    }
    return STATUS_OK;
}
