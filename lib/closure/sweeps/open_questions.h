// Questions whether one component reaches another, and the sweep that answers them.
#ifndef EDGEKIT_CLOSURE_SWEEPS_OPEN_QUESTIONS_H
#define EDGEKIT_CLOSURE_SWEEPS_OPEN_QUESTIONS_H

#include "base/sort.h"
#include "closure/condensation.h"
#include "closure/sweeps/spine.h"
#include "closure/sweeps/sweep_schedule.h"

struct open_questions {
    // Then the questions are the condensation's own arcs, and ask for a path that avoids the arc.
    bool is_reduction;
    struct digraph *asked; // an arc from source to target for each question
    uint32_t *pair_of;     // for each of those, the query or input arc that it stands for
    bool *results;         // by pair: a query's is set if it has a path, and an arc's cleared
};

// Given the other fields, fills in `pair_of`, to be freed with memory_free, and the results so far.
// `asked` must hold, in their order, the pairs that lead to a later component.
enum status number_questions(const struct condensation *graph, const struct vertex_pair *pairs,
                             size_t pair_count, struct open_questions *open);

// A vertex's only arc is needed in any case.
static inline bool is_asking(const struct open_questions *open, vertex_t vertex) {
    return digraph_degree(open->asked, vertex) > open->is_reduction;
}

static inline vertex_t last_target(const struct open_questions *open, vertex_t source) {
    vertex_t last = source;
    for (uint32_t at = open->asked->first[source]; at < open->asked->first[source + 1]; at++)
        last = MAX(last, open->asked->heads[at]);
    return last;
}

// Answers and drops the questions that the labels decide.
void settle_by_spine(struct open_questions *open, const struct spine_label *labels);

// One worker's scratch. Start from {0}, and free `items`.
struct question_buffer {
    _Alignas(64) struct keyed *items;
    size_t capacity;
};

// Answers the questions of the batch's sources, which must all be asking. They stay open.
enum status answer_batch(const struct open_questions *open, struct source_batch batch,
                         struct lane_sweep *sweep, struct question_buffer *buffer);

#endif
