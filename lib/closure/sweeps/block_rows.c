// Each worker sweeps one block of origins. The result, a set of lanes for each component, is
// transposed into a set of components for each lane; and the sink gets the rows of all those blocks
// before the next are begun.
#include "closure/sweeps/block_rows.h"

#include "base/threads.h"
#include "closure/sweeps/sweep_schedule.h"

enum {
    CACHE_LINE_WORDS = 8
};

// One block's rows. Only the words of components that the sweep reached are kept.
struct block_rows {
    uint32_t *words; // their indexes
    size_t word_count;
    uint64_t *bits; // row_words for each lane
    uint64_t lengths[BIT_LANES];
};

struct block_listing {
    const struct pair_ends *ends;
    struct sweep_schedule schedule;
    struct block_rows *blocks;
    size_t row_words;
    uint64_t *single, *several; // a bit for each component, by the number of its targets
    uint32_t *lane_of_row;      // counted through the blocks
    uint64_t *starts;
    size_t first_origin, origin_count; // of the blocks at hand
};

// Transposes LANE_WORDS squares of bits side by side, by swapping the off-diagonal quarters of ever
// smaller squares.
static void transpose(union lanes square[WORD_BITS]) {
    uint64_t low_columns = UINT32_MAX;
    for (unsigned half = WORD_BITS / 2; half > 0; half /= 2, low_columns ^= low_columns << half)
        for (unsigned row = 0; row < WORD_BITS; row = (row + half + 1) & ~half) {
            union lanes upper = square[row], lower = square[row + half];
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

static inline size_t targets_in(const struct block_listing *listing, size_t word, uint64_t bits) {
    size_t count = bit_count(bits & listing->single[word]);
    for (bits &= listing->several[word]; bits; bits &= bits - 1)
        count += member_count(listing->ends->targets, lowest_component(word, bits));
    return count;
}

static void start_searches(const struct pair_ends *ends, struct lane_sweep *sweep,
                           const vertex_t *origins, size_t count) {
    const struct digraph *dag = &ends->graph->dag;
    sweep_begin(sweep, LANES_OF_BITS, dag->vertex_count);
    for (size_t lane = 0; lane < count; lane++) {
        const struct sweep_source source = {origins[lane], (uint16_t)lane, 0};
        if (reaches_itself(ends->job, ends->graph, source.vertex))
            sweep_add(sweep, source, source.vertex);
        for (uint32_t arc = dag->first[source.vertex]; arc < dag->first[source.vertex + 1]; arc++)
            sweep_add(sweep, source, dag->heads[arc]);
    }
}

static void fill_block(void *context, size_t index, unsigned worker) {
    (void)worker;
    const struct block_listing *listing = context;
    struct lane_sweep *sweep = &listing->schedule.sweeps[index];
    struct block_rows *block = &listing->blocks[index];
    const size_t lane_count = MIN(listing->origin_count - index * BIT_LANES, (size_t)BIT_LANES);
    start_searches(listing->ends, sweep,
                   listing->ends->origins + listing->first_origin + index * BIT_LANES, lane_count);
    block->word_count = 0;
    memset(block->lengths, 0, sizeof block->lengths);
    while (sweep->pending_count > 0) {
        union lanes square[WORD_BITS] = {0};
        const size_t word = sweep_next_word(sweep, square);
        const uint64_t wanted = listing->single[word] | listing->several[word];
        if (!wanted)
            continue;
        transpose(square);
        for (size_t lane = 0; lane < lane_count; lane++) {
            const uint64_t bits = square[lane % WORD_BITS].words[lane / WORD_BITS] & wanted;
            block->bits[lane * listing->row_words + block->word_count] = bits;
            block->lengths[lane] += bits ? targets_in(listing, word, bits) : 0;
        }
        block->words[block->word_count++] = (uint32_t)word;
    }
}

static inline void take_word(const struct block_listing *listing, size_t word, uint64_t bits,
                             struct row_window *window) {
    const struct component_members targets = listing->ends->targets;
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
                    member_count(targets, component));
    }
}

static void fetch_row(const void *context, size_t row, struct row_window window) {
    const struct block_listing *listing = context;
    const struct block_rows *block = &listing->blocks[listing->lane_of_row[row] / BIT_LANES];
    const uint64_t *bits = block->bits + listing->lane_of_row[row] % BIT_LANES * listing->row_words;
    size_t kept = 0;
    for (size_t count; (count = targets_in(listing, block->words[kept], bits[kept])) <= window.skip;
         kept++)
        window.skip -= count;
    for (; window.left > 0; kept++)
        take_word(listing, block->words[kept], bits[kept], &window);
}

static enum status list_blocks(struct block_listing *listing, struct pair_sink *sink) {
    const struct component_members sources = listing->ends->sources;
    const vertex_t *origins = listing->ends->origins + listing->first_origin;
    parallel_for(divide_up(listing->origin_count, BIT_LANES), fill_block, listing);
    size_t row = 0;
    for (uint32_t lane = 0; lane < listing->origin_count; lane++)
        for (uint32_t left = member_count(sources, origins[lane]); left > 0; left--, row++) {
            listing->lane_of_row[row] = lane;
            listing->starts[row + 1] =
                listing->starts[row] + listing->blocks[lane / BIT_LANES].lengths[lane % BIT_LANES];
        }
    const vertex_t *owners = sources.members + sources.first[origins[0]];
    return sink->accept(sink,
                        &(struct pair_rows){row, owners, listing->starts, fetch_row, listing});
}

static enum status allocate_listing(struct block_listing *listing, struct pool *pool) {
    const struct pair_ends *ends = listing->ends;
    const vertex_t component_count = ends->graph->dag.vertex_count;
    const size_t word_count = word_count_for(component_count);
    const size_t row_count = ends->sources.first[component_count];
    const size_t lane_count = MIN(ends->origin_count, (vertex_t)BIT_LANES);
    // An odd number of cache lines keeps the rows in different cache sets.
    listing->row_words = (divide_up(word_count, CACHE_LINE_WORDS) | 1) * CACHE_LINE_WORDS;
    TRY(schedule_start(&listing->schedule, ends->origin_count, pool));
    listing->single = pool_zeroed(pool, word_count, sizeof *listing->single);
    listing->several = pool_zeroed(pool, word_count, sizeof *listing->several);
    listing->lane_of_row = pool_array(pool, row_count, sizeof *listing->lane_of_row);
    listing->starts = pool_zeroed(pool, row_count + 1, sizeof *listing->starts);
    listing->blocks = pool_array(pool, listing->schedule.worker_count, sizeof *listing->blocks);
    const size_t block_words = listing->row_words * lane_count;
    uint64_t *bits = pool_array(pool, listing->schedule.worker_count * block_words, sizeof *bits);
    for (size_t index = 0; index < listing->schedule.worker_count && !pool->failed; index++) {
        // The sink is promised that nothing fails once it has rows.
        if (!sweep_reserve(&listing->schedule.sweeps[index], component_count))
            return STATUS_NO_MEMORY;
        struct block_rows *block = &listing->blocks[index];
        block->words = pool_array(pool, word_count, sizeof *block->words);
        block->bits = bits + index * block_words;
    }
    return pool->failed ? STATUS_NO_MEMORY : STATUS_OK;
}

static enum status list_all(struct block_listing *listing, struct pair_sink *sink) {
    const struct pair_ends *ends = listing->ends;
    for (vertex_t component = 0; component < ends->graph->dag.vertex_count; component++) {
        const uint32_t size = member_count(ends->targets, component);
        if (size > 0)
            bit_set(size == 1 ? listing->single : listing->several, component);
    }
    listing->schedule.blocks_run = divide_up(ends->origin_count, BIT_LANES);
    for (; listing->first_origin < ends->origin_count;
         listing->first_origin += listing->origin_count) {
        listing->origin_count = MIN(ends->origin_count - listing->first_origin,
                                    (size_t)listing->schedule.worker_count * BIT_LANES);
        TRY(list_blocks(listing, sink));
    }
    return STATUS_OK;
}

enum status list_by_sweeps(const struct pair_ends *ends, struct pair_sink *sink) {
    struct pool pool = {0};
    struct block_listing listing = {ends,
                                    .schedule = {&ends->graph->dag, .monitor = ends->job->monitor}};
    enum status status = allocate_listing(&listing, &pool);
    if (status == STATUS_OK)
        status = list_all(&listing, sink);
    status = schedule_finish(&listing.schedule, status);
    pool_release(&pool);
    return status;
}
