// A query asks whether a source reaches a target. The reduction asks the same of each arc's ends,
// but without that arc. Neither needs the closure: a sweep from 1024 sources answers their
// questions as it passes the targets, and stops at the last. That is `bitsets`.
//
// `auto` keeps the sweeps short. Components are numbered by depth, so a target stands just after
// its deepest parent, and sources whose last targets are close share a block. If a sample shows
// that much work is left, the labels of a spine settle the distant pairs in constant time each.
// That is repeated while it pays, each spine running through the questions that the last left open.
// For the rest, the sources may be regrouped by the descent forest, and sweep_schedule.c tries
// chains.
#include "closure/sweeps/questions.h"

#include "closure/sweeps/descent_forest.h"
#include "closure/sweeps/open_questions.h"

enum {
    // A spine takes as long as about 10 full sweeps, and a forest 5, on graphs of 4 million arcs.
    // A forest seldom saves more than a third of the work.
    FULL_SWEEPS_WORTH_A_SPINE = 10,
    FULL_SWEEPS_WORTH_A_FOREST = 20,
};

struct questioning {
    const struct closure_job *job;
    const struct condensation *graph;
    struct open_questions open;
    struct source_list sources;
    struct spine spine;
    struct descent_forest forest;
    struct sweep_schedule schedule;
    struct question_buffer *buffers;
    struct pool pool;
};

static void run_batch(void *context, unsigned worker, struct source_batch batch) {
    struct questioning *questions = context;
    struct lane_sweep *sweep = &questions->schedule.sweeps[worker];
    if (answer_batch(&questions->open, batch, sweep, &questions->buffers[worker]) != STATUS_OK)
        sweep->is_out_of_memory = true;
}

static void list_sources(struct questioning *questions, const vertex_t *order) {
    struct source_list *sources = &questions->sources;
    sources->count = 0;
    for (vertex_t place = 0; place < questions->graph->dag.vertex_count; place++) {
        const vertex_t vertex = sources->vertices[sources->count] = order ? order[place] : place;
        sources->count += is_asking(&questions->open, vertex);
    }
}

static enum status list_by_last_target(struct questioning *questions) {
    list_sources(questions, NULL);
    const struct source_list sources = questions->sources;
    struct keyed *items = memory_array(sources.count, sizeof *items);
    if (!items)
        return STATUS_NO_MEMORY;
    for (size_t index = 0; index < sources.count; index++)
        items[index] = (struct keyed){last_target(&questions->open, sources.vertices[index]),
                                      sources.vertices[index]};
    const enum status status = sort_keyed(items, sources.count);
    for (size_t index = 0; index < sources.count; index++)
        sources.vertices[index] = (vertex_t)items[index].value;
    memory_free(items);
    return status;
}

// The length of the sweeps that the open questions would each need alone.
static uint64_t total_span(const struct digraph *asked) {
    uint64_t span = 0;
    for (uint32_t question = 0; question < digraph_arc_count(asked); question++)
        span += asked->heads[question];
    for (vertex_t source = 0; source < asked->vertex_count; source++)
        span -= (uint64_t)source * digraph_degree(asked, source);
    return span;
}

// A source weighs the distance to its last target, so that the spine runs where most is to gain.
static void use_new_spine(struct questioning *questions) {
    const struct open_questions *open = &questions->open;
    monitor_progress(questions->job->monitor, "labelling along a longest path");
    for (vertex_t vertex = 0; vertex < open->asked->vertex_count; vertex++)
        questions->spine.labels[vertex].height =
            1 + (is_asking(open, vertex) ? last_target(open, vertex) - vertex : 0);
    spine_find(&questions->graph->dag, questions->spine);
    settle_by_spine(&questions->open, questions->spine.labels);
}

// Orders the sources by last target or by the descent forest, whichever is less work.
static enum status choose_order(struct questioning *questions, uint64_t *estimate) {
    const struct digraph *dag = &questions->graph->dag;
    TRY(list_by_last_target(questions));
    *estimate = estimate_blocks(&questions->schedule, questions->sources, UINT64_MAX);
    if (*estimate <= FULL_SWEEPS_WORTH_A_FOREST * full_sweep_work(dag))
        return STATUS_OK;
    if (!questions->forest.preorder)
        TRY(descent_forest_build(dag, questions->spine, &questions->pool, &questions->forest));
    list_sources(questions, questions->forest.preorder);
    const uint64_t work = estimate_blocks(&questions->schedule, questions->sources, *estimate);
    if (work >= *estimate)
        return list_by_last_target(questions);
    *estimate = work;
    return STATUS_OK;
}

// Settles what is cheap to settle, orders the sources, and estimates the work of their blocks.
static enum status plan(struct questioning *questions, uint64_t *estimate) {
    const uint64_t spine_work = FULL_SWEEPS_WORTH_A_SPINE * full_sweep_work(&questions->graph->dag);
    TRY(list_by_last_target(questions));
    if (estimate_blocks(&questions->schedule, questions->sources, spine_work) <= spine_work)
        return STATUS_OK;
    const vertex_t count = questions->graph->dag.vertex_count;
    questions->spine.labels = pool_array(&questions->pool, count, sizeof(struct spine_label));
    questions->spine.holds = pool_array(&questions->pool, count, sizeof(bool));
    if (questions->pool.failed)
        return STATUS_NO_MEMORY;
    // The next spine is expected to settle the same share as the last.
    double share_settled;
    uint64_t span = total_span(questions->open.asked);
    do {
        use_new_spine(questions);
        TRY(choose_order(questions, estimate));
        const uint64_t span_left = total_span(questions->open.asked);
        share_settled = 1 - (double)span_left / (double)span;
        span = span_left;
    } while (share_settled * (double)*estimate > (double)spine_work);
    return STATUS_OK;
}

static enum status answer_all(struct questioning *questions) {
    uint64_t estimate = 0;
    if (questions->job->method == CLOSURE_AUTO)
        TRY(plan(questions, &estimate));
    else
        list_sources(questions, NULL);
    return run_chains_and_blocks(&questions->schedule, questions->sources, estimate);
}

static enum status start_workers(struct questioning *questions) {
    struct sweep_schedule *schedule = &questions->schedule;
    *schedule = (struct sweep_schedule){&questions->graph->dag, questions->job->monitor, run_batch,
                                        .context = questions};
    const struct digraph *asked = questions->open.asked;
    const size_t most_sources = MIN(asked->vertex_count, digraph_arc_count(asked));
    TRY(schedule_start(schedule, most_sources, &questions->pool));
    questions->sources.vertices = pool_array(&questions->pool, most_sources + 1, sizeof(vertex_t));
    questions->buffers =
        pool_zeroed(&questions->pool, schedule->worker_count, sizeof *questions->buffers);
    return questions->pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
}

static enum status ask(struct questioning *questions, const struct vertex_pair *pairs,
                       size_t pair_count) {
    enum status status = number_questions(questions->graph, pairs, pair_count, &questions->open);
    if (status == STATUS_OK)
        status = start_workers(questions);
    if (status == STATUS_OK)
        status = answer_all(questions);
    for (unsigned worker = 0; questions->buffers && worker < questions->schedule.worker_count;
         worker++)
        memory_free(questions->buffers[worker].items);
    status = schedule_finish(&questions->schedule, status);
    memory_free(questions->open.pair_of);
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
        const struct vertex_pair ends = pairs[count] = components_of(graph, queries.pairs[query]);
        queries.answers[query] = ends.from == ends.to && reaches_itself(job, graph, ends.from);
        count += ends.from < ends.to;
    }
    struct digraph asked;
    enum status status = digraph_build(graph->dag.vertex_count, pairs, count, &asked);
    memory_free(pairs);
    struct questioning questions = {job, graph,
                                    .open = {false, &asked, .results = queries.answers}};
    if (status == STATUS_OK)
        status = ask(&questions, queries.pairs, queries.count);
    digraph_free(&asked);
    return status;
}

enum status reduce_by_sweeps(const struct closure_job *job, struct condensation *graph,
                             bool *needed) {
    struct questioning questions = {job, graph, .open = {true, .asked = &graph->dag}};
    questions.open.results = needed;
    return ask(&questions, job->arcs, job->arc_count);
}
