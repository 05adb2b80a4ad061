// A query asks whether a source reaches a target. The reduction asks the same of each arc's ends,
// but without that arc. Neither needs the closure: a sweep from 512 sources answers their questions
// as it passes the targets, and stops at the last. That is `bitsets`.
//
// `auto` keeps the sweeps short. Components are numbered by depth, so a target stands just after
// its deepest parent, and sources whose last targets are close share a block. If a sample shows
// that much work is left, the labels of a spine settle the distant pairs in constant time each.
// That is repeated while it pays, each spine running through the questions that the last left open.
// For the rest, the sources may be regrouped by the descent forest, and schedule.c tries chains.
#include "closure/sweeps/questions.h"

#include "base/sort.h"
#include "closure/sweeps/descent_forest.h"
#include "closure/sweeps/schedule.h"

#include <stdatomic.h>

enum {
    // A spine or a forest takes as long as about 5 full sweeps, on graphs of 4 million arcs, and is
    // tried where the work left is some times that.
    FULL_SWEEPS_WORTH_A_SPINE = 12,
    FULL_SWEEPS_WORTH_A_FOREST = 32,
};

// One worker's questions of a batch, to be sorted by target.
struct question_buffer {
    _Alignas(64) struct keyed *items;
    size_t capacity;
};

struct questioning {
    const struct closure_job *job;
    const struct condensation *graph;
    const struct vertex_pair *pairs; // the queries or the arcs
    size_t pair_count;
    bool *results;        // for each pair; turned over if a path is found
    bool is_reduction;    // then `open` is the condensation itself
    struct digraph *open; // an arc from source to target for each question not yet settled
    uint32_t *pair_of;    // for each of those
    struct source_list sources;
    struct spine spine;
    struct sweep_schedule schedule;
    struct question_buffer *buffers;
    atomic_bool is_out_of_memory;
    struct pool pool;
};

static void note_path(const struct questioning *questions, uint32_t question) {
    questions->results[questions->pair_of[question]] = !questions->is_reduction;
}

// An only arc is needed.
static bool is_asking(const struct questioning *questions, vertex_t vertex) {
    return digraph_degree(questions->open, vertex) > questions->is_reduction;
}

static vertex_t last_target(const struct digraph *open, vertex_t source) {
    vertex_t last = source;
    for (uint32_t question = open->first[source]; question < open->first[source + 1]; question++)
        last = MAX(last, open->heads[question]);
    return last;
}

// Sorts the batch's questions by target, and returns their number, or 0 if memory runs out. Of a
// chain's arcs to one target the last source's comes first, since it implies the others.
static size_t sort_questions(const struct digraph *open, struct source_batch batch,
                             struct question_buffer *buffer) {
    size_t count = 0;
    for (size_t index = 0; index < batch.count; index++)
        count += digraph_degree(open, batch.sources[index].vertex);
    if (!memory_reserve(&buffer->items, &buffer->capacity, 2 * count, sizeof *buffer->items))
        return 0;
    struct keyed *item = buffer->items;
    for (size_t index = batch.count; index-- > 0;) {
        const vertex_t source = batch.sources[index].vertex;
        for (uint32_t question = open->first[source]; question < open->first[source + 1];
             question++)
            *item++ = (struct keyed){open->heads[question], index << 32 | question};
    }
    sort_keyed_using(buffer->items, count, item);
    return count;
}

// In a reduction a source's search starts at each of its children, just after the question whether
// it has come there by another way.
static void answer_batch(void *context, unsigned worker, struct source_batch batch) {
    struct questioning *questions = context;
    struct sweep *sweep = &questions->schedule.sweeps[worker];
    const size_t count = sort_questions(questions->open, batch, &questions->buffers[worker]);
    if (count == 0) {
        atomic_store(&questions->is_out_of_memory, true);
        return;
    }
    const struct keyed *sorted = questions->buffers[worker].items;
    sweep_begin(sweep, batch.kind, (vertex_t)sorted[count - 1].key + 1);
    for (size_t index = 0; !questions->is_reduction && index < batch.count; index++)
        sweep_add(sweep, batch.sources[index], batch.sources[index].vertex);
    vertex_t horizon = 0;
    for (size_t index = 0; index < count; index++) {
        const vertex_t target = (vertex_t)sorted[index].key;
        const struct sweep_source source = batch.sources[sorted[index].value >> 32];
        if (target >= horizon)
            horizon = sweep_advance(sweep, target);
        if (sweep_has_reached(sweep, source, target))
            note_path(questions, (uint32_t)sorted[index].value);
        else if (questions->is_reduction)
            sweep_add(sweep, source, target);
    }
    sweep_advance(sweep, sweep->end);
}

static void list_sources(struct questioning *questions, const vertex_t *order) {
    struct source_list *sources = &questions->sources;
    sources->count = 0;
    for (vertex_t place = 0; place < questions->open->vertex_count; place++) {
        const vertex_t vertex = sources->vertices[sources->count] = order ? order[place] : place;
        sources->count += is_asking(questions, vertex);
    }
}

static enum status list_by_last_target(struct questioning *questions) {
    list_sources(questions, NULL);
    const struct source_list sources = questions->sources;
    struct keyed *items = memory_array(sources.count, sizeof *items);
    if (!items)
        return STATUS_NO_MEMORY;
    for (size_t index = 0; index < sources.count; index++)
        items[index] = (struct keyed){last_target(questions->open, sources.vertices[index]),
                                      sources.vertices[index]};
    const enum status status = sort_keyed(items, sources.count);
    for (size_t index = 0; index < sources.count; index++)
        sources.vertices[index] = (vertex_t)items[index].value;
    memory_free(items);
    return status;
}

// The length of the sweeps that the sources would each need alone.
static uint64_t total_span(const struct questioning *questions) {
    uint64_t span = 0;
    for (vertex_t vertex = 0; vertex < questions->open->vertex_count; vertex++)
        if (is_asking(questions, vertex))
            span += last_target(questions->open, vertex) - vertex;
    return span;
}

// A source weighs the distance to its last target, so that the spine runs where most is to gain.
static void settle_by_spine(struct questioning *questions) {
    struct digraph *open = questions->open;
    struct spine_label *labels = questions->spine.labels;
    monitor_progress(questions->job->monitor, "labelling along a longest path");
    for (vertex_t vertex = 0; vertex < open->vertex_count; vertex++)
        labels[vertex].height =
            1 + (is_asking(questions, vertex) ? last_target(open, vertex) - vertex : 0);
    spine_find(&questions->graph->dag, questions->spine);
    uint32_t kept = 0, question = 0;
    for (vertex_t source = 0; source < open->vertex_count; source++) {
        for (; question < open->first[source + 1]; question++) {
            const vertex_t target = open->heads[question];
            if (spine_joins(labels[source], labels[target])) {
                note_path(questions, question);
            } else if (!spine_parts(labels[source], labels[target])) {
                open->heads[kept] = target;
                questions->pair_of[kept++] = questions->pair_of[question];
            }
        }
        open->first[source + 1] = kept;
    }
}

static enum status allocate_spine(struct questioning *questions) {
    const vertex_t count = questions->open->vertex_count;
    questions->spine.labels = pool_array(&questions->pool, count, sizeof(struct spine_label));
    questions->spine.holds = pool_array(&questions->pool, count, sizeof(bool));
    return questions->pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
}

// Keeps whichever order of the sources is less work.
static enum status try_forest_order(struct questioning *questions, uint64_t *estimate) {
    struct descent_forest forest;
    TRY(descent_forest_build(&questions->graph->dag, questions->spine, &questions->pool, &forest));
    const struct source_list before = questions->sources;
    questions->sources.vertices = pool_array(&questions->pool, before.count + 1, sizeof(vertex_t));
    if (questions->pool.failed)
        return STATUS_NO_MEMORY;
    list_sources(questions, forest.preorder);
    const uint64_t work = estimate_blocks(&questions->schedule, questions->sources, *estimate);
    if (work < *estimate)
        *estimate = work;
    else
        questions->sources = before;
    return STATUS_OK;
}

// Settles what is cheap to settle, orders the sources, and estimates the work of their blocks.
static enum status plan(struct questioning *questions, uint64_t *estimate) {
    const uint64_t full_sweep = full_sweep_work(&questions->graph->dag);
    const uint64_t spine_work = FULL_SWEEPS_WORTH_A_SPINE * full_sweep;
    TRY(list_by_last_target(questions));
    if (questions->sources.count <= (size_t)FULL_SWEEPS_WORTH_A_SPINE * BIT_LANES ||
        estimate_blocks(&questions->schedule, questions->sources, spine_work) <= spine_work)
        return STATUS_OK;
    TRY(allocate_spine(questions));
    uint64_t span = total_span(questions);
    double saved;
    do {
        settle_by_spine(questions);
        TRY(list_by_last_target(questions));
        *estimate = estimate_blocks(&questions->schedule, questions->sources, UINT64_MAX);
        const uint64_t span_left = total_span(questions);
        saved = (double)*estimate * (double)(span - span_left) / (double)span;
        span = span_left;
    } while (saved > (double)spine_work);
    if (*estimate > FULL_SWEEPS_WORTH_A_FOREST * full_sweep)
        TRY(try_forest_order(questions, estimate));
    return STATUS_OK;
}

static enum status answer_all(struct questioning *questions) {
    struct sweep_schedule *schedule = &questions->schedule;
    uint64_t estimate = 0;
    if (questions->job->method == CLOSURE_AUTO)
        TRY(plan(questions, &estimate));
    else
        list_sources(questions, NULL);
    TRY(run_chains_and_blocks(schedule, questions->sources, estimate));
    schedule_report(schedule);
    return atomic_load(&questions->is_out_of_memory) ? STATUS_NO_MEMORY : STATUS_OK;
}

// Answers the open questions, once `open` and `pair_of` are filled in.
static enum status answer(struct questioning *questions) {
    struct sweep_schedule *schedule = &questions->schedule;
    *schedule = (struct sweep_schedule){&questions->graph->dag, questions->job->monitor,
                                        answer_batch, .context = questions};
    const size_t most_sources =
        MIN(questions->open->vertex_count, digraph_arc_count(questions->open));
    TRY(schedule_start(schedule, most_sources, &questions->pool));
    questions->sources.vertices = pool_array(&questions->pool, most_sources + 1, sizeof(vertex_t));
    questions->buffers =
        pool_zeroed(&questions->pool, schedule->worker_count, sizeof *questions->buffers);
    if (questions->pool.failed)
        return STATUS_NO_MEMORY;
    const enum status status = answer_all(questions);
    for (unsigned worker = 0; worker < schedule->worker_count; worker++)
        memory_free(questions->buffers[worker].items);
    return status;
}

// The pairs that lead to a later component are the questions, and the arcs of `open` in their
// order.
static enum status number_questions(struct questioning *questions) {
    if (questions->pair_count > UINT32_MAX)
        return STATUS_TOO_LARGE;
    struct digraph numbers;
    struct vertex_pair *pairs = memory_array(questions->pair_count, sizeof *pairs);
    if (!pairs)
        return STATUS_NO_MEMORY;
    const vertex_t *component = questions->graph->component;
    size_t count = 0;
    for (uint32_t pair = 0; pair < questions->pair_count; pair++) {
        const vertex_t source = component[questions->pairs[pair].from];
        const bool is_open = source < component[questions->pairs[pair].to];
        pairs[count] = (struct vertex_pair){source, pair};
        count += is_open;
        if (questions->is_reduction)
            questions->results[pair] = is_open;
    }
    const enum status status = digraph_build(questions->open->vertex_count, pairs, count, &numbers);
    memory_free(pairs);
    memory_free(numbers.first);
    questions->pair_of = numbers.heads;
    return status;
}

static enum status ask(struct questioning *questions) {
    enum status status = number_questions(questions);
    if (status == STATUS_OK)
        status = answer(questions);
    memory_free(questions->pair_of);
    pool_release(&questions->pool);
    return status;
}

enum status query_by_sweeps(const struct closure_job *job, const struct condensation *graph,
                            struct queries queries) {
    struct vertex_pair *pairs = memory_array(queries.count, sizeof *pairs);
    if (!pairs)
        return STATUS_NO_MEMORY;
    size_t count = 0;
    for (size_t query = 0; query < queries.count; query++) {
        const struct vertex_pair ends = pairs[count] = (struct vertex_pair){
            graph->component[queries.pairs[query].from], graph->component[queries.pairs[query].to]};
        queries.answers[query] = ends.from == ends.to && reaches_itself(job, graph, ends.from);
        count += ends.from < ends.to;
    }
    struct digraph open;
    enum status status = digraph_build(graph->dag.vertex_count, pairs, count, &open);
    memory_free(pairs);
    if (status == STATUS_OK)
        status = ask(&(struct questioning){job, graph, queries.pairs, queries.count,
                                           queries.answers, .open = &open});
    digraph_free(&open);
    return status;
}

enum status reduce_by_sweeps(const struct closure_job *job, struct condensation *graph,
                             bool *needed) {
    return ask(&(struct questioning){job, graph, job->arcs, job->arc_count, needed,
                                     .is_reduction = true, .open = &graph->dag});
}
