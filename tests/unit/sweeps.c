// The shortcuts of `auto` start at some thousands of components, beyond the reach of a brute-force
// closure. So they are checked against plain blocks, which closure.c checks against that.
#include "closure/closure.h"
#include "closure/sweeps/open_questions.h"
#include "support/check.h"
#include "support/statistics.h"

#include <stdlib.h>

enum shape {
    HISTORY,   // branches that merge now and then
    CITATIONS, // of recent and of famous papers
    PACKAGES,  // most depend on a popular few
    GRID,
    SHAPES,
};

struct arc_list {
    vertex_t vertex_count;
    size_t count;
    struct vertex_pair arcs[1 << 20];
};

static struct arc_list graph;

static void add_arc(vertex_t from, vertex_t to) {
    CHECK(graph.count < COUNT_OF(graph.arcs));
    graph.arcs[graph.count++] = (struct vertex_pair){from, to};
}

static vertex_t below(struct random *random, size_t bound) {
    return (vertex_t)random_below(random, bound);
}

static void add_piece(struct random *random, enum shape shape, vertex_t size, vertex_t width) {
    const vertex_t base = graph.vertex_count, merge_interval = 1U << between(random, 1, 9);
    const size_t first_arc = graph.count;
    graph.vertex_count += size;
    for (vertex_t index = 1, vertex = base + 1; index < size; index++, vertex++) {
        const vertex_t recent = vertex - 1 - below(random, MIN(index, width));
        if ((shape == HISTORY || shape == GRID) && index >= width)
            add_arc(vertex, vertex - width);
        if (shape == GRID && index % width > 0)
            add_arc(vertex, vertex - 1);
        if (shape == CITATIONS || (shape == HISTORY && below(random, merge_interval) == 0))
            add_arc(vertex, recent);
        for (int arc = 0; shape == CITATIONS && arc < 2; arc++)
            add_arc(vertex, graph.arcs[first_arc + below(random, graph.count - first_arc)].to);
        for (int arc = 0; shape == PACKAGES && arc < 2; arc++)
            add_arc(vertex, base + below(random, 1 + below(random, 1 + below(random, index))));
    }
}

static void reverse_arcs(void) {
    for (size_t arc = 0; arc < graph.count; arc++)
        graph.arcs[arc] = (struct vertex_pair){graph.arcs[arc].to, graph.arcs[arc].from};
}

static struct closure_job job_for(enum closure_method method, struct closure_job job) {
    job.method = method;
    job.vertex_count = graph.vertex_count;
    job.arcs = graph.arcs;
    job.arc_count = graph.count;
    job.monitor = fresh_monitor();
    return job;
}

static void check_count(struct closure_job job) {
    uint64_t want, got;
    job = job_for(CLOSURE_BITSETS, job);
    CHECK_OK(closure_count(&job, &want));
    job = job_for(CLOSURE_AUTO, job);
    CHECK_OK(closure_count(&job, &got));
    CHECK(got == want);
}

static void check_queries(struct random *random, struct closure_job job) {
    const size_t count = 2 * (size_t)graph.vertex_count;
    struct vertex_pair *pairs = calloc(count, sizeof *pairs);
    bool *want = calloc(count, sizeof *want), *got = calloc(count, sizeof *got);
    CHECK(pairs && want && got);
    for (size_t query = 0; query < count; query++)
        pairs[query] = (struct vertex_pair){below(random, graph.vertex_count),
                                            below(random, graph.vertex_count)};
    job = job_for(CLOSURE_BITSETS, job);
    CHECK_OK(closure_query(&job, (struct queries){pairs, count, want}));
    job = job_for(CLOSURE_AUTO, job);
    CHECK_OK(closure_query(&job, (struct queries){pairs, count, got}));
    CHECK(memcmp(got, want, count) == 0);
    free(pairs);
    free(want);
    free(got);
}

static void check_reduction(struct closure_job job) {
    bool *want = calloc(graph.count, sizeof *want), *got = calloc(graph.count, sizeof *got);
    CHECK(want && got);
    job = job_for(CLOSURE_BITSETS, job);
    CHECK_OK(closure_mark_needed(&job, want));
    job = job_for(CLOSURE_AUTO, job);
    CHECK_OK(closure_mark_needed(&job, got));
    CHECK(memcmp(got, want, graph.count) == 0);
    free(want);
    free(got);
}

static void pick_cpu(struct random *random) {
    const char *const levels[] = {"portable", "avx2", "avx512"};
    setenv("EDGEKIT_CPU", levels[below(random, COUNT_OF(levels))], 1);
}

static void auto_is_right_on_mixed_graphs(struct random *random) {
    graph.vertex_count = graph.count = 0;
    pick_cpu(random);
    for (int64_t pieces = between(random, 1, 3), left = pieces; left > 0; left--)
        add_piece(random, below(random, SHAPES), (vertex_t)(60000 / pieces),
                  1U << between(random, 0, 7));
    for (int64_t left = between(random, 0, 1) << between(random, 0, 13); left > 0; left--) {
        const vertex_t from = below(random, graph.vertex_count);
        add_arc(from, below(random, from + 1));
    }
    for (int64_t left = between(random, 0, 1) * 300; left > 0; left--) {
        const struct vertex_pair arc = graph.arcs[below(random, graph.count)];
        add_arc(arc.from, arc.to);
        if (arc.from - arc.to < 50)
            add_arc(arc.to, arc.from);
    }
    if (between(random, 0, 1))
        reverse_arcs();
    struct closure_job job = {.reflexive = between(random, 0, 1)};
    check_count(job);
    check_queries(random, job);
    check_reduction(job);

    static bool marks[2][60000];
    for (vertex_t vertex = 0; vertex < graph.vertex_count; vertex++) {
        marks[0][vertex] = between(random, 0, 1);
        marks[1][vertex] = between(random, 0, 1);
    }
    job.is_source = marks[0];
    job.is_target = marks[1];
    check_count(job);
}

static void a_large_grid_is_counted_by_chains(struct random *random) {
    const uint64_t side = 700, corners = side * (side + 1) / 2;
    graph.vertex_count = graph.count = 0;
    pick_cpu(random);
    add_piece(random, GRID, (vertex_t)(side * side), (vertex_t)side);
    const struct closure_job job = job_for(CLOSURE_AUTO, (struct closure_job){.reflexive = true});
    uint64_t count;
    CHECK_OK(closure_count(&job, &count));
    CHECK(count == corners * corners && recorded("chains") > 0);
}

struct forced_chains {
    struct open_questions open;
    struct sweep_schedule schedule;
    struct question_buffer buffers[3];
};

static void answer(void *context, unsigned worker, struct source_batch batch) {
    struct forced_chains *run = context;
    CHECK_OK(answer_batch(&run->open, batch, &run->schedule.sweeps[worker], &run->buffers[worker]));
}

// Tells the schedule that blocks would take for ever. Returns the number of chains.
static uint64_t answer_by_chains(const struct condensation *condensed, struct open_questions open,
                                 const struct vertex_pair *pairs, size_t count) {
    struct pool pool = {0};
    struct forced_chains run = {open, .schedule = {&condensed->dag, NULL, answer, .context = &run}};
    struct source_list sources = {pool_array(&pool, graph.vertex_count, sizeof(vertex_t)), 0};
    CHECK(sources.vertices);
    for (vertex_t vertex = 0; vertex < condensed->dag.vertex_count; vertex++)
        if (is_asking(&open, vertex))
            sources.vertices[sources.count++] = vertex;
    CHECK_OK(number_questions(condensed, pairs, count, &run.open));
    CHECK_OK(schedule_start(&run.schedule, sources.count, &pool));
    CHECK_OK(schedule_finish(&run.schedule,
                             run_chains_and_blocks(&run.schedule, sources, UINT64_MAX / 2)));
    for (size_t worker = 0; worker < COUNT_OF(run.buffers); worker++)
        memory_free(run.buffers[worker].items);
    memory_free(run.open.pair_of);
    pool_release(&pool);
    return run.schedule.chains_run;
}

// The same pairs serve as queries, and then as added arcs to be reduced. A width of 1 makes a path
// with more sources than a lane has ranks.
static void chains_answer_queries_and_reduce(struct random *random) {
    static struct vertex_pair pairs[80000], components[COUNT_OF(pairs)];
    static bool want[COUNT_OF(graph.arcs)], got[COUNT_OF(graph.arcs)];
    const vertex_t width = between(random, 0, 2) ? (vertex_t)between(random, 2, 100) : 1;
    const size_t count = width == 1 ? COUNT_OF(pairs) : 8000;
    graph.vertex_count = graph.count = 0;
    pick_cpu(random);
    add_piece(random, between(random, 0, 1) ? GRID : HISTORY, (vertex_t)count, width);
    struct closure_job job = job_for(CLOSURE_BITSETS, (struct closure_job){0});
    struct condensation condensed;
    CHECK_OK(condense(&job, ARCS_AS_GIVEN, &condensed));
    size_t asked_count = 0;
    for (size_t pair = 0; pair < count; pair++) {
        const vertex_t from = below(random, count);
        pairs[pair] = (struct vertex_pair){from, from - below(random, MIN(from, 20 * width) + 1)};
        components[asked_count] = components_of(&condensed, pairs[pair]);
        asked_count += components[asked_count].from < components[asked_count].to;
        got[pair] = false;
    }
    struct digraph asked;
    CHECK_OK(digraph_build(graph.vertex_count, components, asked_count, &asked));
    CHECK_OK(closure_query(&job, (struct queries){pairs, count, want}));
    CHECK(answer_by_chains(&condensed, (struct open_questions){false, &asked, NULL, got}, pairs,
                           count) > 0);
    CHECK(memcmp(got, want, count) == 0);
    digraph_free(&asked);
    condensation_free(&condensed);

    for (size_t pair = 0; pair < count; pair++)
        if (pairs[pair].from != pairs[pair].to)
            add_arc(pairs[pair].from, pairs[pair].to);
    job = job_for(CLOSURE_BITSETS, job);
    CHECK_OK(closure_mark_needed(&job, want));
    CHECK_OK(condense(&job, ARCS_AS_GIVEN, &condensed));
    CHECK(answer_by_chains(&condensed, (struct open_questions){true, &condensed.dag, NULL, got},
                           graph.arcs, graph.count) > 0);
    CHECK(memcmp(got, want, graph.count) == 0);
    condensation_free(&condensed);
}

int main(void) {
    RUN(auto_is_right_on_mixed_graphs, 9);
    RUN(a_large_grid_is_counted_by_chains, 1);
    RUN(chains_answer_queries_and_reduce, 9);
    return 0;
}
