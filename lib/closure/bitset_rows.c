// Lists the closure from sweeps. Each sweep of the crew takes one block; its result, a set of lanes
// for each component, is transposed into a set of components for each lane; and the sink gets the
// rows of all those blocks before the next are begun.
#include "base/threads.h"
#include "closure/bitsets.h"

// One block's rows. Only the words of components that the sweep touched are kept.
struct block_rows {
    uint32_t *words; // their indexes
    size_t word_count;
    uint64_t *bits; // word_count for each lane
    uint64_t lengths[LANES];
};

struct listing {
    const struct reach *reach;
    struct crew crew;
    struct block_rows *blocks;
    uint64_t *single, *several; // a bit for each component, by the number of its targets
    uint32_t *lane_of_row;      // counted through the blocks
    uint64_t *starts;
    size_t first_origin, origin_count; // of the blocks at hand
};

// Transposes LANE_WORDS squares of bits side by side, by swapping the off-diagonal quarters of ever
// smaller squares.
static void transpose(struct lanes square[WORD_BITS]) {
    uint64_t low_columns = UINT32_MAX;
    for (unsigned half = WORD_BITS / 2; half > 0; half /= 2, low_columns ^= low_columns << half)
        for (unsigned row = 0; row < WORD_BITS; row = (row + half + 1) & ~half) {
            struct lanes upper = square[row], lower = square[row + half];
            for (size_t i = 0; i < LANE_WORDS; i++) {
                const uint64_t change = (upper.words[i] >> half ^ lower.words[i]) & low_columns;
                upper.words[i] ^= change << half;
                lower.words[i] ^= change;
            }
            square[row] = upper;
            square[row + half] = lower;
        }
}

static inline vertex_t lowest_component(size_t word, uint64_t bits) {
    return (vertex_t)(word * WORD_BITS + (unsigned)__builtin_ctzll(bits));
}

static inline size_t targets_in(const struct listing *listing, size_t word, uint64_t bits) {
    size_t count = bit_count(bits & listing->single[word]);
    for (bits &= listing->several[word]; bits; bits &= bits - 1)
        count += group_size(listing->reach->targets, lowest_component(word, bits));
    return count;
}

static void fill_block(void *context, size_t index, unsigned worker) {
    (void)worker;
    const struct listing *listing = context;
    struct sweep *sweep = &listing->crew.sweeps[index];
    struct block_rows *block = &listing->blocks[index];
    const size_t lane_count = MIN(listing->origin_count - index * LANES, (size_t)LANES);
    sweep_from_origins(listing->reach, sweep,
                       listing->reach->origins + listing->first_origin + index * LANES, lane_count);

    block->word_count = 0;
    for (uint32_t word = 0; word < sweep->word_count; word++)
        if (sweep->touched[word] & (listing->single[word] | listing->several[word]))
            block->words[block->word_count++] = word;
    memset(block->lengths, 0, sizeof block->lengths);
    for (size_t kept = 0; kept < block->word_count; kept++) {
        const size_t word = block->words[kept];
        struct lanes square[WORD_BITS] = {0};
        uint64_t wanted = sweep->touched[word] & (listing->single[word] | listing->several[word]);
        for (; wanted; wanted &= wanted - 1)
            square[__builtin_ctzll(wanted)] = sweep->arrived[lowest_component(word, wanted)];
        transpose(square);
        for (size_t lane = 0; lane < lane_count; lane++) {
            const uint64_t bits = square[lane % WORD_BITS].words[lane / WORD_BITS];
            block->bits[lane * block->word_count + kept] = bits;
            block->lengths[lane] += bits ? targets_in(listing, word, bits) : 0;
        }
    }
}

static inline void take_word(const struct listing *listing, size_t word, uint64_t bits,
                             struct row_window *window) {
    const struct grouping targets = listing->reach->targets;
    if (window->skip == 0 && window->left >= WORD_BITS && !(bits & listing->several[word])) {
        vertex_t *out = window->out;
        for (; bits; bits &= bits - 1)
            *out++ = targets.members[targets.first[lowest_component(word, bits)]];
        window->left -= (size_t)(out - window->out);
        window->out = out;
        return;
    }
    for (; bits; bits &= bits - 1) {
        const vertex_t component = lowest_component(word, bits);
        window_take(window, targets.members + targets.first[component],
                    group_size(targets, component));
    }
}

static void fetch_row(const void *context, size_t row, struct row_window window) {
    const struct listing *listing = context;
    const struct block_rows *block = &listing->blocks[listing->lane_of_row[row] / LANES];
    const uint64_t *bits = block->bits + listing->lane_of_row[row] % LANES * block->word_count;
    size_t kept = 0;
    for (size_t count; (count = targets_in(listing, block->words[kept], bits[kept])) <= window.skip;
         kept++)
        window.skip -= count;
    for (; window.left > 0; kept++)
        take_word(listing, block->words[kept], bits[kept], &window);
}

static enum status list_blocks(struct listing *listing, struct pair_sink *sink) {
    const struct grouping sources = listing->reach->sources;
    const vertex_t *origins = listing->reach->origins + listing->first_origin;
    parallel_for(divide_up(listing->origin_count, LANES), fill_block, listing);
    size_t row = 0;
    for (uint32_t lane = 0; lane < listing->origin_count; lane++)
        for (uint32_t left = group_size(sources, origins[lane]); left > 0; left--, row++) {
            listing->lane_of_row[row] = lane;
            listing->starts[row + 1] =
                listing->starts[row] + listing->blocks[lane / LANES].lengths[lane % LANES];
        }
    const vertex_t *owners = sources.members + sources.first[origins[0]];
    return sink->accept(sink,
                        &(struct pair_rows){row, owners, listing->starts, fetch_row, listing});
}

static enum status allocate_listing(struct reach *reach, struct listing *listing) {
    struct pool *pool = &reach->pool;
    const vertex_t component_count = reach->graph.dag.vertex_count;
    const size_t word_count = word_count_for(component_count);
    const size_t row_count = reach->sources.first[component_count];
    const size_t lane_count = MIN(reach->origin_count, (vertex_t)LANES);
    TRY(crew_create(reach, LANES, &listing->crew));
    listing->single = pool_zeroed(pool, word_count, sizeof *listing->single);
    listing->several = pool_zeroed(pool, word_count, sizeof *listing->several);
    listing->lane_of_row = pool_array(pool, row_count, sizeof *listing->lane_of_row);
    listing->starts = pool_zeroed(pool, row_count + 1, sizeof *listing->starts);
    listing->blocks = pool_array(pool, listing->crew.count, sizeof *listing->blocks);
    for (size_t index = 0; index < listing->crew.count && !pool->failed; index++) {
        struct block_rows *block = &listing->blocks[index];
        block->words = pool_array(pool, word_count, sizeof *block->words);
        block->bits = pool_array(pool, word_count * lane_count, sizeof *block->bits);
    }
    return pool->failed ? STATUS_NO_MEMORY : STATUS_OK;
}

enum status bitsets_list(struct reach *reach, struct pair_sink *sink) {
    struct listing listing = {.reach = reach};
    TRY(allocate_listing(reach, &listing));
    for (vertex_t component = 0; component < reach->graph.dag.vertex_count; component++) {
        const uint32_t size = group_size(reach->targets, component);
        if (size > 0)
            bit_set(size == 1 ? listing.single : listing.several, component);
    }
    for (; listing.first_origin < reach->origin_count;
         listing.first_origin += listing.origin_count) {
        listing.origin_count =
            MIN(reach->origin_count - listing.first_origin, listing.crew.count * LANES);
        TRY(list_blocks(&listing, sink));
    }
    return STATUS_OK;
}
