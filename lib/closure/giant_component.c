// A depth-first search through a large graph waits for memory at every step. Passes over the list
// of arcs with a bit for each vertex do not, and on a graph of small diameter a few of them spread
// marks from a pivot, forwards and backwards, to nearly all that it reaches. The vertices with both
// marks lie in its strong component. They need not be all of it, so the passes stop as soon as the
// marks no longer multiply, after O(log n) at most.
#include "closure/giant_component.h"

#include "base/bit_array.h"
#include "base/memory.h"
#include "base/threads.h"

enum {
    FEWEST_VERTICES = 1 << 16, // a smaller graph is searched within the cache
    CANDIDATE_SPACING = 256,   // between the vertices that may be the pivot
    LEAST_GROWTH_SHARE = 2,    // a pass must add half as many marks as there were
    LEAST_GIANT_SHARE = 8, // contracting under an eighth of the vertices would not repay its pass
};

enum direction {
    FORWARDS,
    BACKWARDS,
    DIRECTIONS,
};

struct pivot_degrees {
    uint32_t in, out;
};

struct mark_spreading {
    vertex_t vertex_count, pivot;
    const struct vertex_pair *arcs, *arcs_end;
    uint64_t *marks[DIRECTIONS];
};

// The candidate with the most paths of two arcs through it.
static vertex_t choose_pivot(const struct mark_spreading *work, struct pivot_degrees *degrees) {
    for (const struct vertex_pair *arc = work->arcs; arc < work->arcs_end; arc++) {
        if (arc->from % CANDIDATE_SPACING == 0)
            degrees[arc->from / CANDIDATE_SPACING].out++;
        if (arc->to % CANDIDATE_SPACING == 0)
            degrees[arc->to / CANDIDATE_SPACING].in++;
    }
    size_t best = 0;
    for (size_t index = 0; index < divide_up(work->vertex_count, CANDIDATE_SPACING); index++)
        if ((uint64_t)degrees[index].in * degrees[index].out >
            (uint64_t)degrees[best].in * degrees[best].out)
            best = index;
    return (vertex_t)(best * CANDIDATE_SPACING);
}

// Returns how many marks it added.
static ALWAYS_INLINE size_t pass_marks(const struct mark_spreading *work,
                                       enum direction direction) {
    uint64_t *marks = work->marks[direction];
    size_t added = 0;
    for (const struct vertex_pair *arc = work->arcs; arc < work->arcs_end; arc++) {
        const vertex_t giver = direction == FORWARDS ? arc->from : arc->to;
        const vertex_t taker = direction == FORWARDS ? arc->to : arc->from;
        if (UNLIKELY(bit_at(marks, giver) > bit_at(marks, taker))) {
            bit_set(marks, taker);
            added++;
        }
    }
    return added;
}

static void spread(void *context, size_t direction, unsigned worker) {
    (void)worker;
    const struct mark_spreading work = *(const struct mark_spreading *)context;
    bit_set(work.marks[direction], work.pivot);
    for (size_t count = 0, added = 1; added > count / LEAST_GROWTH_SHARE;) {
        count += added;
        added = direction == FORWARDS ? pass_marks(&work, FORWARDS) : pass_marks(&work, BACKWARDS);
    }
}

static vertex_t label_by_marks(const struct mark_spreading *work, vertex_t *labels) {
    uint64_t *giant = work->marks[FORWARDS];
    size_t size = 0;
    for (size_t word = 0; word < word_count_for(work->vertex_count); word++)
        size += bit_count(giant[word] &= work->marks[BACKWARDS][word]);
    if (size < work->vertex_count / LEAST_GIANT_SHARE)
        return work->vertex_count;
    vertex_t count = 1;
    for (vertex_t vertex = 0; vertex < work->vertex_count; vertex++) {
        const vertex_t outside = !bit_at(giant, vertex);
        labels[vertex] = count & -outside;
        count += outside;
    }
    return count;
}

enum status label_giant_component(vertex_t vertex_count, const struct vertex_pair *arcs,
                                  size_t arc_count, vertex_t *labels, vertex_t *label_count) {
    for (vertex_t vertex = 0; vertex < vertex_count; vertex++)
        labels[vertex] = vertex;
    *label_count = vertex_count;
    if (vertex_count < FEWEST_VERTICES || arc_count <= vertex_count)
        return STATUS_OK;
    struct pool pool = {0};
    struct mark_spreading work = {vertex_count, .arcs = arcs, .arcs_end = arcs + arc_count};
    struct pivot_degrees *degrees =
        pool_zeroed(&pool, divide_up(vertex_count, CANDIDATE_SPACING), sizeof *degrees);
    work.marks[FORWARDS] = pool_zeroed(&pool, word_count_for(vertex_count), sizeof(uint64_t));
    work.marks[BACKWARDS] = pool_zeroed(&pool, word_count_for(vertex_count), sizeof(uint64_t));
    const bool failed = pool.failed;
    if (!failed) {
        work.pivot = choose_pivot(&work, degrees);
        parallel_for(DIRECTIONS, spread, &work);
        *label_count = label_by_marks(&work, labels);
    }
    pool_release(&pool);
    return failed ? STATUS_NO_MEMORY : STATUS_OK;
}
