// The problem is #P-complete (Provan and Ball, 1983), so this does as model counters do: it
// multiplies the counts of independent parts, adds those of a pivot's two branches (pivots.h), and
// remembers the parts that it has counted. Chains, trees and narrow graphs then take little more
// than linear time. A large part that is both wide and sparse takes exponential time.
#include "cut/terminal/closed_sets.h"

#include "base/random.h"
#include "cut/terminal/pivots.h"

#include <inttypes.h>

enum {
    // The memo has this many slots for each vertex, within these limits. More slots save
    // recounting; the most take 200 MB when all hold a count.
    MEMO_SLOTS_PER_VERTEX = 1 << 12,
    MOST_MEMO_SLOTS = 1 << 20,
    PIVOTS_PER_REPORT = 1 << 12,
};

// A part is known by the sum of its vertices' 128-bit hashes. A newer part takes an older's slot.
struct counted_part {
    uint128 hash;
    struct big_count count;
};

// A part that is being counted.
struct count_frame {
    struct stretch part;
    uint128 hash;
    vertex_t pivot;
    enum pivot_branch branch;
    vertex_t next; // where the next of the branch's smaller parts begins
    struct big_count earlier_branch;
    // The counts of the smaller parts so far make product x small_product. Gathering small factors
    // saves passes over a long product.
    struct big_count product;
    uint32_t small_product;
};

struct set_counter {
    struct part_divider divider;
    struct count_frame *frames; // a stack; those above `depth` keep their arrays for reuse
    size_t depth, frame_count, frame_capacity;
    struct counted_part *memo;
    size_t memo_slots;
    uint64_t pivots;
    const struct monitor *monitor;
};

static uint128 hash_part(const struct set_counter *counter, struct stretch part) {
    uint128 hash = 0;
    for (vertex_t at = part.begin; at < part.end; at++) {
        struct random random = {counter->divider.order[at]};
        hash += random_next(&random);
        hash += (uint128)random_next(&random) << 64;
    }
    return hash;
}

static struct counted_part *memo_slot(const struct set_counter *counter, uint128 hash) {
    return &counter->memo[(uint64_t)hash % counter->memo_slots];
}

static enum status flush_small_product(struct count_frame *frame) {
    uint32_t limb = frame->small_product;
    frame->small_product = 1;
    return big_count_multiply(&frame->product, &(struct big_count){&limb, 1, 1});
}

static enum status multiply_in(struct count_frame *frame, const struct big_count *factor) {
    if (factor->length > 1)
        return big_count_multiply(&frame->product, factor);
    if ((uint64_t)frame->small_product * factor->limbs[0] >= LIMB_BASE)
        TRY(flush_small_product(frame));
    frame->small_product *= factor->limbs[0];
    return STATUS_OK;
}

static enum status start_branch(const struct set_counter *counter, struct count_frame *frame,
                                enum pivot_branch branch) {
    frame->branch = branch;
    frame->next = divide_at_pivot(&counter->divider, frame->part, frame->pivot, branch);
    frame->small_product = 1;
    return big_count_set(&frame->product, 1);
}

static enum status push_frame(struct set_counter *counter, struct stretch part, uint128 hash,
                              vertex_t pivot) {
    if (counter->depth == counter->frame_count) {
        if (!memory_reserve(&counter->frames, &counter->frame_capacity, counter->depth + 1,
                            sizeof *counter->frames))
            return STATUS_NO_MEMORY;
        counter->frames[counter->frame_count++] = (struct count_frame){0};
    }
    struct count_frame *frame = &counter->frames[counter->depth++];
    frame->part = part;
    frame->hash = hash;
    frame->pivot = pivot;
    return start_branch(counter, frame, PIVOT_HELD);
}

static enum status take_next_part(struct set_counter *counter, struct count_frame *frame) {
    const struct stretch part = {frame->next, counter->divider.part_end[frame->next]};
    frame->next = part.end;
    // One vertex has two closed sets, and two joined vertices have three.
    uint32_t chain_count = part.end - part.begin + 1;
    if (chain_count <= 3)
        return multiply_in(frame, &(struct big_count){&chain_count, 1, 1});
    const uint128 hash = hash_part(counter, part);
    const struct counted_part *known = memo_slot(counter, hash);
    if (known->hash == hash && known->count.length > 0)
        return multiply_in(frame, &known->count);
    if (counter->pivots++ % PIVOTS_PER_REPORT == 0)
        monitor_progress(counter->monitor, "counting: %" PRIu64 " pivots so far, %zu deep",
                         counter->pivots, counter->depth);
    return push_frame(counter, part, hash, choose_pivot(&counter->divider, part));
}

static void swap_counts(struct big_count *a, struct big_count *b) {
    const struct big_count held = *a;
    *a = *b;
    *b = held;
}

static enum status finish_branch(struct set_counter *counter, struct count_frame *frame) {
    TRY(flush_small_product(frame));
    if (frame->branch == PIVOT_HELD) {
        swap_counts(&frame->earlier_branch, &frame->product);
        return start_branch(counter, frame, PIVOT_LACKING);
    }
    TRY(big_count_add(&frame->product, &frame->earlier_branch));
    struct counted_part *slot = memo_slot(counter, frame->hash);
    slot->hash = frame->hash;
    swap_counts(&slot->count, &frame->product);
    counter->depth--;
    return multiply_in(frame - 1, &slot->count);
}

// The whole graph has a frame without a pivot, and so with one branch.
static enum status count_all(struct set_counter *counter, vertex_t vertex_count,
                             struct big_count *count) {
    TRY(push_frame(counter, (struct stretch){0, vertex_count}, 0, NO_VERTEX));
    while (counter->depth > 1 || counter->frames->next < vertex_count) {
        struct count_frame *frame = &counter->frames[counter->depth - 1];
        TRY(frame->next < frame->part.end ? take_next_part(counter, frame)
                                          : finish_branch(counter, frame));
    }
    TRY(flush_small_product(counter->frames));
    swap_counts(count, &counter->frames->product);
    return STATUS_OK;
}

enum status count_closed_sets(const struct digraph *graph, const struct monitor *monitor,
                              struct big_count *count) {
    struct digraph reversed;
    TRY(digraph_reverse(graph, &reversed));
    struct pool pool = {0};
    struct set_counter counter = {divider_new(&pool, graph, &reversed), .monitor = monitor};
    counter.memo_slots =
        MIN((size_t)graph->vertex_count * MEMO_SLOTS_PER_VERTEX + 1, (size_t)MOST_MEMO_SLOTS);
    counter.memo = pool_zeroed(&pool, counter.memo_slots, sizeof *counter.memo);
    const enum status status =
        pool.failed ? STATUS_NO_MEMORY : count_all(&counter, graph->vertex_count, count);
    for (size_t slot = 0; counter.pivots > 0 && slot < counter.memo_slots; slot++)
        memory_free(counter.memo[slot].count.limbs);
    for (size_t depth = 0; depth < counter.frame_count; depth++) {
        big_count_free(&counter.frames[depth].earlier_branch);
        big_count_free(&counter.frames[depth].product);
    }
    memory_free(counter.frames);
    pool_release(&pool);
    digraph_free(&reversed);
    monitor_count(monitor, "pivots", counter.pivots);
    return status;
}
